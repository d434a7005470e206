//! Siblings may share an edge where their container says so.

use capsule_widgets::{Child, Flow, Label, Mode, Rect, Refusal};

use crate::boxed;

fn tile(number: usize, place: Rect) -> Child {
    Label::new(number.to_string(), place, "").into()
}

#[test]
fn only_an_overlap_is_refused_in_either_mode_and_at_any_size() {
    let overlap = |a: &Rect, b: &Rect| {
        a.right() > b.left.into()
            && b.right() > a.left.into()
            && a.bottom() > b.top.into()
            && b.bottom() > a.top.into()
    };
    let mut random = fastrand::Rng::with_seed(19);
    let mut verdicts = [0, 0];
    for _ in 0..600 {
        let mut places: Vec<Rect> =
            (0..random.i32(2..64)).map(|n| Rect::new(n % 8 * 2, n / 8 * 2, 2, 2)).collect();
        let moved = random.usize(..places.len());
        places[moved] = Rect::new(random.i32(0..15), random.i32(0..15), random.i32(1..3), 1);
        let is_apart = places.iter().filter(|place| overlap(place, &places[moved])).count() == 1;

        let mode = if random.bool() { Mode::Paper } else { Mode::Fast };
        let tiles = places.iter().enumerate().map(|(number, place)| tile(number, *place));
        let floor = boxed("floor", [0, 0, 16, 16]).mode(mode).children_may_touch().children(tiles);
        assert_eq!(floor.build().is_ok(), is_apart, "{places:?}");
        verdicts[usize::from(is_apart)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn a_flow_has_no_gap_only_if_it_says_so() {
    let row = Flow::row("row").gap(0).children([0, 1].map(|n| tile(n, Rect::new(0, 0, 10, 10))));
    assert!(matches!(row.clone().build(), Err(Refusal::Overlap(..))));
    assert_eq!(Child::new(row.children_may_touch().build().unwrap()).width(), 20);
}
