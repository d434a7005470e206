use std::{collections::VecDeque, mem};

/// States to undo and redo to.
#[derive(Debug)]
pub(crate) struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
    most: usize,
}

impl<T> History<T> {
    pub(crate) fn new(most: usize) -> Self {
        Self { past: VecDeque::new(), future: Vec::new(), most }
    }

    /// Takes effect at the next `push`.
    pub(crate) fn set_most(&mut self, most: usize) {
        self.most = most;
    }

    /// Notes the state that an edit has just replaced.
    pub(crate) fn push(&mut self, replaced: T) {
        self.future.clear();
        self.past.push_back(replaced);
        while self.past.len() > self.most {
            self.past.pop_front();
        }
    }

    pub(crate) fn undo(&mut self, current: &mut T) -> Option<()> {
        self.future.push(mem::replace(current, self.past.pop_back()?));
        Some(())
    }

    pub(crate) fn redo(&mut self, current: &mut T) -> Option<()> {
        self.past.push_back(mem::replace(current, self.future.pop()?));
        Some(())
    }

    pub(crate) fn clear(&mut self) {
        *self = Self::new(self.most);
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
