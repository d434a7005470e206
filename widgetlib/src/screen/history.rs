//! Undo and redo, by snapshots.

use std::{collections::VecDeque, mem};

/// Older steps are forgotten.
const MOST_STEPS: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Travel {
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
    /// Notes a step, by what there was before it.
    pub(crate) fn record(&mut self, before: T) {
        self.future.clear();
        self.past.push_back(before);
        if self.past.len() > MOST_STEPS {
            self.past.pop_front();
        }
    }

    /// What a step that way would lead to.
    pub(crate) fn peek(&self, travel: Travel) -> Option<&T> {
        match travel {
            Travel::Undo => self.past.back(),
            Travel::Redo => self.future.last(),
        }
    }

    /// Takes `present` a step that way, and says whether there was one.
    pub(crate) fn travel(&mut self, travel: Travel, present: &mut T) -> bool {
        let goal = match travel {
            Travel::Undo => self.past.pop_back(),
            Travel::Redo => self.future.pop(),
        };
        let Some(left) = goal.map(|goal| mem::replace(present, goal)) else { return false };
        match travel {
            Travel::Undo => self.future.push(left),
            Travel::Redo => self.past.push_back(left),
        }
        true
    }
}
