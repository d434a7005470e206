//! `fast` mode decides exactly as `paper` mode does.

use capsule_widgets::{Child, Direction, Id, Label, Mode, Rect, Refusal, zoom};
use fastrand::Rng;

use crate::{boxed, layout};

/// Returns a grid, row or column of cells that fit, a few of which are then disturbed.
fn children(rng: &mut Rng) -> Vec<Child> {
    let count = rng.i32(0..120);
    let columns = rng.choice([1, 7, 120]).unwrap();
    let mut cells: Vec<_> = (0..count)
        .map(|n| (n, Rect::new(n % columns * 10, n / columns * 10, rng.i32(1..=9), rng.i32(1..=9))))
        .collect();
    for (name, cell) in &mut cells {
        match rng.i32(0..count * 4) {
            0 => *name = rng.i32(0..count),
            1 => *cell = cell.at(cell.left + rng.i32(-4..=4), cell.top + rng.i32(-4..=4)),
            2 => *cell = cell.sized(rng.i32(-1..40), rng.i32(-1..40)),
            3 => *cell = cell.at(rng.i32(0..80), rng.i32(0..80)),
            _ => {}
        }
    }
    rng.shuffle(&mut cells);
    cells.into_iter().map(|(name, cell)| Label::new(&*name.to_string(), cell, "").into()).collect()
}

#[test]
fn both_accept_the_same_children() {
    let mut accepted = 0;
    for seed in 0..5_000 {
        let parent =
            boxed("parent", [0, 0, 1200, 1200]).children(children(&mut Rng::with_seed(seed)));
        let [fast, paper] = [Mode::Fast, Mode::Paper].map(|mode| parent.clone().mode(mode).build());
        assert_eq!(fast.is_ok(), paper.is_ok(), "seed {seed}: {fast:?}, {paper:?}");
        accepted += u32::from(fast.is_ok());
    }
    assert!((1_000..4_000).contains(&accepted), "too little variety: {accepted}");
}

/// Returns a tree whose ids repeat between branches, so that only the whole route tells two boxes
/// apart.
fn tree(mode: Mode) -> Child {
    let inner = |n: i32| boxed(&n.to_string(), [50 + n * 50, 60, 40, 40]).mode(mode).arrows();
    let outer = |n: i32| {
        let builder =
            boxed(&n.to_string(), [n % 6 * 215, n / 6 * 215, 200, 200]).mode(mode).arrows();
        builder.children((0..2).map(|n| crate::built(inner(n))))
    };
    crate::built(
        boxed("root", [0, 0, 1300, 1100])
            .mode(mode)
            .children((0..30).map(|n| crate::built(outer(n)))),
    )
}

fn act(root: &mut Child, rng: &mut Rng) -> Result<(), Refusal> {
    let mut route = vec![Id::new("root"), Id::new(&rng.u8(..8).to_string())];
    if rng.bool() {
        route.push(Id::new(&rng.u8(..2).to_string()));
    }
    if rng.u8(..8) == 0 {
        let percent = rng.u32(80..120);
        return root.edit(&route, &mut |widget| zoom(widget, percent));
    }
    route.push(route.last().unwrap().arrow(rng.choice(Direction::ALL).unwrap()));
    root.press(&route).map(drop)
}

#[test]
fn both_refuse_the_same_actions_and_reach_the_same_layout() {
    let mut refused = 0;
    for seed in 0..20 {
        let [mut fast, mut paper] =
            [Mode::Fast, Mode::Paper].map(|mode| (tree(mode), Rng::with_seed(seed)));
        for step in 0..200 {
            let verdicts = [&mut fast, &mut paper].map(|(root, rng)| act(root, rng).is_ok());
            assert_eq!(verdicts[0], verdicts[1], "seed {seed}, step {step}");
            assert_eq!(layout(&fast.0), layout(&paper.0), "seed {seed}, step {step}");
            refused += u32::from(!verdicts[0]);
        }
    }
    assert!((300..3_000).contains(&refused), "too little variety: {refused}");
}

#[test]
fn a_widget_that_ignores_an_event_has_no_effect_in_either() {
    use capsule_widgets::{Event, EventContext, Handled, Widget};

    #[derive(Clone, capsule_protocol::Encapsulated)]
    struct Meddler(Id);

    impl Widget for Meddler {
        fn id(&self) -> &Id {
            &self.0
        }

        fn bounds(&self) -> Rect {
            Rect::new(0, 0, 1, 1)
        }

        fn set_bounds(&mut self, _: Rect) -> Result<(), Refusal> {
            unreachable!()
        }

        fn dispatch(
            &mut self,
            _: Event<'_>,
            context: &mut EventContext<'_>,
        ) -> Result<Handled, Refusal> {
            context.send(());
            context.parent_bounds().top += 7;
            Ok(Handled::No)
        }
    }

    for mode in [Mode::Fast, Mode::Paper] {
        let mut root = crate::built(
            boxed("box", [0, 0, 64, 64]).mode(mode).child(Meddler("meddler".into())).arrows(),
        );
        assert!(root.press(&crate::arrow(&["box"], Direction::Right)).unwrap().is_empty());
        assert_eq!(root.bounds(), Rect::new(5, 0, 64, 64));
    }
}
