use std::{collections::VecDeque, mem};

/// States to undo and redo to.
#[derive(Debug)]
pub(super) struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
    most: usize,
}

impl<T> History<T> {
    pub(super) fn new(most: usize) -> Self {
        Self { past: VecDeque::new(), future: Vec::new(), most }
    }

    /// Takes effect at the next `push`.
    pub(super) fn set_most(&mut self, most: usize) {
        self.most = most;
    }

    /// Notes the state that an edit has just replaced.
    pub(super) fn push(&mut self, replaced: T) {
        self.future.clear();
        self.past.push_back(replaced);
        while self.past.len() > self.most {
            self.past.pop_front();
        }
    }

    pub(super) fn undo(&mut self, current: &mut T) -> Option<()> {
        self.future.push(mem::replace(current, self.past.pop_back()?));
        Some(())
    }

    pub(super) fn redo(&mut self, current: &mut T) -> Option<()> {
        self.past.push_back(mem::replace(current, self.future.pop()?));
        Some(())
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(super) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
