//! Enlarging keeps children inside, and departs from plain rounding only where that fails.

use capsule_widgets::*;
use fastrand::Rng;

use crate::{boxed, built, containers::Card, layout, unchecked::unchecked};

/// A tree as plain data, so that it can be rounded without `zoom`.
struct Plan {
    bounds: Rect,
    arrows: bool,
    children: Vec<Plan>,
}

impl Plan {
    /// Returns a random tree. The children are in a row or a column, often flush with their parent
    /// and often as close together as they may be.
    fn random(rng: &mut Rng, levels: u32, with_arrows: bool) -> Self {
        let slack = |rng: &mut Rng| rng.choice([0, 0, 0, 1, 1, 2, 7]).unwrap();
        let arrows = with_arrows && rng.u8(..4) == 0;
        let is_row = rng.bool();
        let mut next = 0;
        let mut width = rng.i32(1..4);
        let mut height = rng.i32(1..4);
        let mut children = Vec::new();
        for _ in 0..if levels == 0 { 0 } else { rng.u8(..4) } {
            let mut child = Self::random(rng, levels - 1, with_arrows);
            let along = next + slack(rng);
            let aside = slack(rng);
            let at = child.bounds;
            child.bounds = if is_row { at.at(along, aside) } else { at.at(aside, along) };
            next = along + 1 + if is_row { at.width } else { at.height };
            width = width.max(child.bounds.right() as i32);
            height = height.max(child.bounds.bottom() as i32);
            children.push(child);
        }
        // With arrows, the children are in the free corner.
        let spread = |size: i32| if arrows { size * 3 + 64 } else { size };
        let bounds = Rect::new(0, 0, spread(width + slack(rng)), spread(height + slack(rng)));
        Self { bounds, arrows, children }
    }

    /// Returns the tree scaled by plain rounding: each edge goes to the nearest unit, measured from
    /// its own parent's corner.
    fn rounded(&self, percent: u32) -> Self {
        let edge = |at: i64| ((at * i64::from(percent) + 50) / 100) as i32;
        let left = edge(self.bounds.left.into());
        let top = edge(self.bounds.top.into());
        let right = edge(self.bounds.right());
        let bottom = edge(self.bounds.bottom());
        let children = self.children.iter().map(|child| child.rounded(percent)).collect();
        Self { bounds: Rect::new(left, top, right - left, bottom - top), children, ..*self }
    }

    fn build(&self, number: usize) -> Result<Child, Refusal> {
        let mut builder = SafeMovable::builder(&*number.to_string(), self.bounds);
        for (number, child) in self.children.iter().enumerate() {
            builder = builder.child(child.build(number)?);
        }
        let body = if self.arrows { builder.arrows() } else { builder }.build()?;
        Ok(if number == 1 { Card { body }.into() } else { body.into() })
    }
}

fn any_enlargement(rng: &mut Rng) -> u32 {
    let most = rng.choice([110, 200, 1_000]).unwrap();
    rng.u32(100..=most)
}

#[test]
fn enlarging_a_tree_without_arrows_is_never_refused() {
    let mut rescued = 0;
    for seed in 0..3_000 {
        let mut rng = Rng::with_seed(seed);
        let plan = Plan::random(&mut rng, 5, false);
        let percent = any_enlargement(&mut rng);
        let mut root = plan.build(0).unwrap();
        assert_eq!(zoom(&mut root, percent), Ok(()), "seed {seed}");

        let rounded = plan.rounded(percent);
        assert_eq!(root.bounds(), rounded.bounds, "seed {seed}");
        rescued += u32::from(rounded.build(0).is_err());
    }
    assert!(rescued > 500, "too little variety: {rescued}");
}

#[test]
fn enlarging_a_tree_with_arrows_is_refused_only_for_an_arrow() {
    for seed in 0..2_000 {
        let mut rng = Rng::with_seed(seed);
        let Ok(mut root) = Plan::random(&mut rng, 4, true).build(0) else { continue };
        match zoom(&mut root, any_enlargement(&mut rng)) {
            Ok(()) => {}
            Err(Refusal::Overlap(_, hit)) => assert!(hit.arrow_direction().is_some(), "{seed}"),
            Err(refusal) => panic!("seed {seed}: {refusal}"),
        }
    }
}

#[test]
fn where_plain_rounding_is_valid_that_is_the_result() {
    let mut compared = 0;
    for seed in 0..6_000 {
        let mut rng = Rng::with_seed(seed);
        let plan = Plan::random(&mut rng, 3, true);
        let percent = if rng.u8(..4) == 0 { rng.u32(1..100) } else { any_enlargement(&mut rng) };
        let Ok(mut root) = plan.build(0) else { continue };
        let Ok(expected) = plan.rounded(percent).build(0) else { continue };
        assert_eq!(zoom(&mut root, percent), Ok(()), "seed {seed}");
        assert_eq!(layout(&root), layout(&expected), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 2_000, "too little variety: {compared}");
}

#[test]
fn rounding_does_not_add_up_along_a_chain() {
    // At 150%, each level's left edge rounds half a unit up, and its right edge is flush.
    let mut root = built(boxed("box", [1, 1, 1, 1]));
    for size in 2..100 {
        root = built(boxed("box", [1, 1, size, size]).child(root));
    }
    zoom(&mut root, 150).unwrap();
    assert_eq!(root.bounds(), Rect::new(1, 1, 149, 149));
}

#[test]
fn a_flush_child_of_a_stack_stays_flush() {
    let label = Label::new("label", Rect::new(0, 0, 101, 20), "");
    let row = Stack::row("row", 8, [label.into()]).unwrap().at(11, 20).unwrap();
    let mut root = built(boxed("room", [0, 0, 400, 200]).child(row));
    zoom(&mut root, 150).unwrap();
    let row = &root.children()[0];
    assert_eq!((row.width(), row.children()[0].width()), (151, 151));
}

#[test]
fn a_child_that_stuck_out_is_only_scaled() {
    let label = |width: i32| Child::new(Label::new("label", Rect::new(0, 0, width, 2), ""));
    let mut root = unchecked("card", Rect::new(0, 0, 10, 10), vec![label(10), label(50)]);
    zoom(&mut root, 150).unwrap();
    assert_eq!((root.children()[0].width(), root.children()[1].width()), (15, 75));
}
