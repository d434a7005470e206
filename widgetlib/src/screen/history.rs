//! Undo and redo, by snapshots.

use std::{collections::VecDeque, mem};

/// The most steps that can be undone. Older steps are forgotten.
const MAX_STEPS: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UndoDirection {
    Undo,
    Redo,
}

pub(crate) struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: VecDeque::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    /// Records a step, given the value from before it.
    pub(crate) fn record(&mut self, before: T) {
        self.future.clear();
        self.past.push_back(before);
        if self.past.len() > MAX_STEPS {
            self.past.pop_front();
        }
    }

    /// Returns the value that an undo or a redo would restore.
    pub(crate) fn peek(&self, direction: UndoDirection) -> Option<&T> {
        match direction {
            UndoDirection::Undo => self.past.back(),
            UndoDirection::Redo => self.future.last(),
        }
    }

    /// Undoes or redoes one step by replacing `present`, and returns whether there was a step.
    pub(crate) fn undo_or_redo(&mut self, direction: UndoDirection, present: &mut T) -> bool {
        let goal = match direction {
            UndoDirection::Undo => self.past.pop_back(),
            UndoDirection::Redo => self.future.pop(),
        };
        let Some(left) = goal.map(|goal| mem::replace(present, goal)) else { return false };
        match direction {
            UndoDirection::Undo => self.future.push(left),
            UndoDirection::Redo => self.past.push_back(left),
        }
        true
    }
}
