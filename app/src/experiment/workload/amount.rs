//! An amount of work, and what each kind of step adds to it.

use capsule_widgets::Mode;

use crate::experiment::estimate::{VISIT, check_steps};

/// What constructing or scaling one box, with its buttons, costs.
pub(super) const BUILD: u64 = 120;

/// What running once, under one protocol, takes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Workload {
    pub(super) scenes: u64,
    pub(super) actions: u64,
    /// The most that there are at any time.
    pub(super) boxes: u64,
    pub(super) siblings: u64,
    pub(super) kept_for_undo: u64,
    /// The steps of `fast` mode, which visits only what changes.
    pub(super) fast: u64,
    /// The steps that `paper` mode adds, by visiting every box after every action.
    pub(super) paper: u64,
    /// The part of `paper` that is spent before the first action.
    pub(super) first_pass: u64,
}

impl Workload {
    /// One after the other.
    pub(crate) fn and(self, next: Self) -> Self {
        Self {
            scenes: self.scenes + next.scenes,
            actions: self.actions + next.actions,
            boxes: self.boxes.max(next.boxes),
            siblings: self.siblings.max(next.siblings),
            kept_for_undo: self.kept_for_undo.max(next.kept_for_undo),
            fast: self.fast.saturating_add(next.fast),
            paper: self.paper.saturating_add(next.paper),
            first_pass: self.first_pass.saturating_add(next.first_pass),
        }
    }

    pub(super) fn times(self, times: u64) -> Self {
        Self {
            actions: self.actions * times,
            fast: self.fast.saturating_mul(times),
            paper: self.paper.saturating_mul(times),
            first_pass: self.first_pass.saturating_mul(times),
            ..self
        }
    }
}

pub(super) fn build_steps(children: u64) -> u64 {
    check_steps(Mode::Fast, children) + BUILD
}

/// Copying, checking and drawing a box on the way to a change.
pub(super) fn change_steps(children: u64) -> u64 {
    check_steps(Mode::Fast, children) + VISIT
}

/// A box's part in one pass of `paper` mode over the scene.
pub(super) fn pass_steps(children: u64) -> u64 {
    check_steps(Mode::Paper, children) + VISIT * children
}
