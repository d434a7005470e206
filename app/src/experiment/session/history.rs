//! The states that undo and redo lead to, within a limit on their number and their memory.

use std::{collections::VecDeque, mem};

use crate::cost::Footprint;

#[derive(Clone, Debug)]
pub(super) struct UndoHistory<T> {
    past: VecDeque<HistoryEntry<T>>,
    future: Vec<HistoryEntry<T>>,
    max_steps: usize,
    memory_limit: Option<MemoryLimit>,
    /// Whether undo ends early, because steps were dropped to save memory.
    is_cut_short: bool,
}

/// A state, and the boxes in which it differs from the one that is a step nearer to the present.
#[derive(Clone, Debug)]
struct HistoryEntry<T> {
    state: T,
    footprint: Footprint,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct MemoryLimit {
    pub(super) bytes: u64,
    /// The number of steps that are kept however much memory they hold.
    pub(super) least_steps: usize,
}

impl<T> UndoHistory<T> {
    pub(super) fn new(max_steps: usize) -> Self {
        Self {
            past: VecDeque::new(),
            future: Vec::new(),
            max_steps,
            memory_limit: None,
            is_cut_short: false,
        }
    }

    /// The new limit takes effect at the next `push`.
    pub(super) fn set_max_steps(&mut self, max_steps: usize) {
        self.max_steps = max_steps;
    }

    /// The new limit takes effect at the next `push`.
    pub(super) fn limit_memory(&mut self, limit: MemoryLimit) {
        self.memory_limit = Some(limit);
    }

    /// Notes the state that an edit has just replaced.
    pub(super) fn push(&mut self, state: T, footprint: Footprint) {
        self.future.clear();
        self.past.push_back(HistoryEntry { state, footprint });
        while self.past.len() > self.max_steps {
            self.past.pop_front();
            self.is_cut_short = false;
        }
        let Some(limit) = self.memory_limit else { return };
        let mut bytes: u64 = self.past.iter().map(|entry| entry.footprint.undo_bytes()).sum();
        while bytes > limit.bytes && self.past.len() > limit.least_steps.max(1) {
            bytes -= self.past.pop_front().map_or(0, |oldest| oldest.footprint.undo_bytes());
            self.is_cut_short = true;
        }
    }

    pub(super) fn undo(&mut self, current: &mut T) -> Option<()> {
        let mut entry = self.past.pop_back()?;
        mem::swap(current, &mut entry.state);
        self.future.push(entry);
        Some(())
    }

    pub(super) fn redo(&mut self, current: &mut T) -> Option<()> {
        let mut entry = self.future.pop()?;
        mem::swap(current, &mut entry.state);
        self.past.push_back(entry);
        Some(())
    }

    pub(super) fn next_undo(&self) -> Footprint {
        self.past.back().map(|entry| entry.footprint).unwrap_or_default()
    }

    pub(super) fn next_redo(&self) -> Footprint {
        self.future.last().map(|entry| entry.footprint).unwrap_or_default()
    }

    pub(super) fn clear(&mut self) {
        *self = Self { memory_limit: self.memory_limit, ..Self::new(self.max_steps) };
    }

    pub(super) fn undo_steps(&self) -> usize {
        self.past.len()
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    pub(super) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
