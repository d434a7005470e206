//! Works out how far back a script can undo. A step of undo may hold a whole scene, so a replay
//! keeps only the steps that the rest of its script can reach.

use std::iter;

use crate::{
    formats::script::{Action, Command, Script, ScriptStep},
    limits,
};

/// Returns, for each of the script's steps, the most steps of undo that the rest of the script can
/// take. Any press or edit may be refused, and then leaves nothing to undo, so only a `reset` is
/// sure to use an `undo` up.
pub(super) fn after_each_step(script: &Script) -> Vec<u16> {
    let mut reaches: Vec<u16> = Vec::with_capacity(script.steps.len());
    let mut reach: usize = 0;
    for run in script.steps.chunk_by(|one, next| !is_edit(one) && !is_edit(next)).rev() {
        reaches.extend(iter::repeat_n(reach as u16, run.len()));
        reach = reach_before(run, reach).min(limits::UNDO_STEPS);
    }
    reaches.reverse();
    reaches
}

/// Returns the most steps of undo that the script can take from any point.
pub(crate) fn furthest(script: &Script) -> usize {
    after_each_step(script).into_iter().max().map_or(0, usize::from)
}

fn is_edit(step: &ScriptStep) -> bool {
    matches!(&step.command, Command::Do(action, _) if !matches!(action, Action::Undo | Action::Redo))
}

/// Returns how far back undo can reach from just before `run`, given its reach just after. `run` is
/// either one edit, or steps that have no edit.
fn reach_before(run: &[ScriptStep], reach_after: usize) -> usize {
    let mut back: usize = 0;
    let mut furthest: usize = 0;
    for step in run {
        match step.command {
            Command::Do(Action::Reset, _) => return reach_after.saturating_sub(1),
            Command::Do(Action::Undo, _) => back += 1,
            Command::Do(Action::Redo, _) => back = back.saturating_sub(1),
            _ => {}
        }
        furthest = furthest.max(back);
    }
    furthest.max(back + reach_after)
}

#[cfg(test)]
mod tests {
    use capsule_widgets::{Direction, Id};

    use super::*;

    #[test]
    fn only_what_can_be_undone_is_kept() {
        use Action::{Redo, Reset, Undo};
        let press = || Action::Press(Id::new("A"), Direction::Left);
        let first = |actions: &[Action]| after_each_step(&Script::of(actions.to_vec()))[0];
        assert_eq!(after_each_step(&Script::of([press(), press(), Undo, press()])), [1, 1, 0, 0]);
        assert_eq!(first(&[press(), Undo, Redo, Undo, Redo, Undo]), 1);
        assert_eq!(first(&[press(), Reset, Undo, Reset, Undo]), 0);
        assert_eq!(first(&[press(), Undo, press(), Undo]), 2);
        assert_eq!(first(&[vec![press()], vec![Undo; 999]].concat()), 200);
    }
}
