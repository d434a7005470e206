//! The source of a box's invariant, for a program that shows how it works.
//!
//! ```
//! use capsule_widgets::{Mode, Rect, SafeMovable, layout_rule};
//!
//! let child = SafeMovable::builder("child", Rect::new(-5, 0, 10, 10)).build()?;
//! let parent = SafeMovable::builder("parent", Rect::new(0, 0, 50, 50)).child(child);
//! let refusal = parent.build().unwrap_err();
//!
//! let source = layout_rule::source(Mode::Fast);
//! let failed = layout_rule::failed_lines(Mode::Fast, &refusal);
//! assert_eq!(source[failed[0]].trim(), "if start() < 0 {");
//! # Ok::<(), capsule_widgets::Refusal>(())
//! ```

use crate::{geometry::Direction, tree::Refusal, widgets::Mode};

const SHARED: &str = include_str!("widgets/layout.rs");
const PAPER: &str = include_str!("widgets/layout/paper.rs");
const FAST: &str = include_str!("widgets/layout/fast.rs");

/// Returns the source lines of the functions that a check runs in this mode. The lines may change
/// in any release.
pub fn source(mode: Mode) -> Vec<&'static str> {
    let own = if mode == Mode::Paper { PAPER } else { FAST };
    let from_first_function =
        |text: &'static str| text.lines().skip_while(|line| *line != "#[pure]");
    from_first_function(own).chain([""]).chain(from_first_function(SHARED)).collect()
}

/// Returns the indices in [`source`] of the conditions that give this refusal. The list is empty if
/// the refusal does not come from the layout invariant.
pub fn failed_lines(mode: Mode, refusal: &Refusal) -> Vec<usize> {
    let error = match refusal {
        Refusal::Outside { past: Direction::Left | Direction::Up, .. } => {
            "Err(Fault::Outside(index, before))"
        }
        Refusal::Outside { .. } => "Err(Fault::Outside(index, after))",
        Refusal::Overlap(..) => "Err(Fault::Overlap(",
        Refusal::DuplicateId(_) => "Err(Fault::SameId(",
        Refusal::OutOfRange(_) => "Err(Box::new(Refusal::OutOfRange(",
        _ => return Vec::new(),
    };
    let lines = source(mode).into_iter().enumerate().filter(|(_, line)| line.contains(error));
    // The condition of an early return is on the line above it.
    lines
        .map(|(place, line)| place - usize::from(line.trim_start().starts_with("return")))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{geometry::Rect, widgets::SafeMovable};

    #[test]
    fn each_refusal_leads_to_the_test_that_made_it() {
        let cases = [
            ("b", Rect::new(50, -1, 9, 9), ["start() < 0"; 2]),
            ("b", Rect::new(95, 50, 9, 9), ["> i64::from(room)"; 2]),
            ("b", Rect::new(5, 5, 9, 9), ["if apart", "touches("]),
            ("a", Rect::new(50, 50, 9, 9), ["ids.0 == ids.1", "id == other_id"]),
        ];
        for (name, bounds, tests) in cases {
            for (mode, test) in [Mode::Paper, Mode::Fast].into_iter().zip(tests) {
                let [a, b] = [("a", Rect::new(0, 0, 9, 9)), (name, bounds)]
                    .map(|(name, bounds)| SafeMovable::builder(name, bounds).build().unwrap());
                let parent = SafeMovable::builder("parent", Rect::new(0, 0, 100, 100)).mode(mode);
                let refusal = parent.child(a).child(b).build().unwrap_err();
                let line = source(mode)[failed_lines(mode, &refusal)[0]];
                assert!(line.contains(test), "{refusal}: {line}");
            }
        }
        let refusal = SafeMovable::builder("flat", Rect::new(0, 0, 0, 9)).build().unwrap_err();
        assert!(
            source(Mode::Fast)[failed_lines(Mode::Fast, &refusal)[0]].contains("is_size(width)")
        );
    }
}
