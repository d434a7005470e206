//! Runs slow work in slices between frames, and frees its garbage in slices too.

use std::cell::RefCell;

use capsule_widgets::{DisplayList, documents::Cancelled, stepwise::Garbage};

use super::tasks::Task;
use crate::{
    cost::BOX,
    slicing::{Pacer, SLICE, Sliced, run_to_completion},
    window::model::message::Message,
};

/// How many boxes are freed between two frames.
const BOXES_FREED_PER_FRAME: usize = (SLICE / BOX) as usize;

#[derive(Default)]
pub(super) struct SlowWork {
    garbage: RefCell<Garbage>,
    /// Large drawings that the screen is about to drop. They are held here because, as their last
    /// owner, the screen would free each in one go.
    replaced_drawings: RefCell<Vec<DisplayList>>,
}

impl SlowWork {
    /// Does `work` a slice at a time, and shows its progress if it takes more than one.
    pub(super) async fn in_slices<T>(
        &self,
        title: &str,
        task: &Task,
        work: impl AsyncFnOnce(&Pacer) -> T,
    ) -> Result<T, Cancelled> {
        let mut job = Sliced::new(work);
        let outcome = loop {
            if let Some(result) = self.collecting(|| job.advance()) {
                break Ok(result);
            }
            if let Err(cancelled) = task.progress(title, job.progress()).await {
                break Err(cancelled);
            }
        };
        self.discard(job, task);
        outcome
    }

    /// Does `work` in one go. The caller knows that it fits in one slice.
    pub(super) fn run_to_completion<T>(
        &self,
        task: &Task,
        work: impl AsyncFnOnce(&Pacer) -> T,
    ) -> T {
        let result = self.collecting(|| run_to_completion(work));
        self.schedule_freeing(task);
        result
    }

    /// Drops a value that may hold large trees, which are then freed in slices.
    pub(super) fn discard<T>(&self, value: T, task: &Task) {
        self.garbage.borrow_mut().collect(|| drop(value));
        self.garbage.borrow_mut().free(BOXES_FREED_PER_FRAME / 4);
        self.schedule_freeing(task);
    }

    /// Holds a large drawing until the screen has dropped it. `boxes` is how many boxes it has.
    pub(super) fn keep_until_redrawn(&self, drawing: &DisplayList, boxes: u64) {
        if boxes > BOXES_FREED_PER_FRAME as u64 {
            self.replaced_drawings.borrow_mut().push(drawing.clone());
        }
    }

    /// Frees one slice of the garbage.
    pub(super) fn free_some(&self, task: &Task) {
        self.collecting(|| drop(self.replaced_drawings.take()));
        self.schedule_freeing(task);
    }

    fn collecting<T>(&self, body: impl FnOnce() -> T) -> T {
        let mut garbage = self.garbage.borrow_mut();
        let result = garbage.collect(body);
        garbage.free(BOXES_FREED_PER_FRAME);
        result
    }

    fn schedule_freeing(&self, task: &Task) {
        if !self.garbage.borrow().is_empty() || !self.replaced_drawings.borrow().is_empty() {
            task.send(Message::GarbageLeft);
        }
    }
}
