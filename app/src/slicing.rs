//! Slow work, done a slice at a time so that the window can take input in between.
//!
//! Such work is an `async` function that tells a `Pacer` what each part of it costs, in the steps
//! of `cost`. A command runs the function with `run_to_completion`, and the window runs it as a
//! `Sliced` job.

use std::{
    cell::Cell,
    future,
    pin::{Pin, pin},
    rc::Rc,
    task::{Context, Poll, Waker},
};

use crate::cost::SECOND;

/// The steps in one slice. They are few enough that a slower machine, which also has a frame to
/// paint, still takes input in time.
pub(crate) const SLICE: u64 = SECOND / 25;

/// Ends a slice when its steps are used up, and knows how far the work has got.
#[derive(Debug)]
pub(crate) struct Pacer {
    slice: u64,
    /// The steps taken in this slice.
    used: Cell<u64>,
    /// The fraction of the work that is done, from 0 to 1.
    progress: Cell<f64>,
    progress_per_step: Cell<f64>,
    /// The progress at the end of this stage.
    stage_end: Cell<f64>,
}

impl Pacer {
    fn new(slice: u64) -> Self {
        Self {
            slice,
            used: Cell::new(0),
            progress: Cell::new(0.0),
            progress_per_step: Cell::new(0.0),
            stage_end: Cell::new(1.0),
        }
    }

    /// Starts a stage, which takes the progress up to `end`. Work that never calls this is one
    /// stage.
    pub(crate) fn stage(&self, end: f64) {
        self.stage_end.set(end);
        self.progress_per_step.set(0.0);
    }

    /// Sets the estimate of how many steps are left in this stage.
    pub(crate) fn expect(&self, steps: u64) {
        let room = self.stage_end.get() - self.progress.get();
        self.progress_per_step.set(room / steps.max(1) as f64);
    }

    /// Accounts for work of this cost that is about to be done. If the work does not fit in this
    /// slice, this first waits for the next.
    pub(crate) async fn spend(&self, steps: u64) {
        if self.used.get().saturating_add(steps) > self.slice {
            pause().await;
        }
        self.used.set(self.used.get().saturating_add(steps));
        let progress = self.progress.get() + self.progress_per_step.get() * steps as f64;
        self.progress.set(progress.min(self.stage_end.get()));
    }
}

/// Returns `Pending` once, which ends the current slice.
async fn pause() {
    let mut has_paused = false;
    future::poll_fn(|_| match std::mem::replace(&mut has_paused, true) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    })
    .await;
}

/// Does all of the work, with no pause.
pub(crate) fn run_to_completion<T>(work: impl AsyncFnOnce(&Pacer) -> T) -> T {
    let pacer = Pacer::new(u64::MAX);
    match pin!(work(&pacer)).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => unreachable!("a slice with no limit never ends"),
    }
}

/// Work that is under way. To cancel it, drop it.
pub(crate) struct Sliced<'a, T> {
    pacer: Rc<Pacer>,
    work: Pin<Box<dyn Future<Output = T> + 'a>>,
}

impl<'a, T> Sliced<'a, T> {
    /// Creates the job. None of the work is done until `advance` is called.
    pub(crate) fn new(work: impl AsyncFnOnce(&Pacer) -> T + 'a) -> Self {
        Self::with_slice(SLICE, work)
    }

    pub(crate) fn with_slice(steps: u64, work: impl AsyncFnOnce(&Pacer) -> T + 'a) -> Self {
        let pacer = Rc::new(Pacer::new(steps));
        let lent = Rc::clone(&pacer);
        Self { pacer, work: Box::pin(async move { work(&lent).await }) }
    }

    /// Does one slice of the work, and returns the result if that slice was the last.
    pub(crate) fn advance(&mut self) -> Option<T> {
        self.pacer.used.set(0);
        match self.work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }

    /// The fraction of the work that is done, from 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        self.pacer.progress.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_holds_what_fits_and_a_costly_part_has_its_own() {
        let done = Cell::new(0);
        let mut job = Sliced::new(async |pacer| {
            pacer.expect(8 * SLICE);
            for steps in [SLICE / 2, SLICE / 2, SLICE / 2, 6 * SLICE, SLICE / 2] {
                pacer.spend(steps).await;
                done.set(done.get() + 1);
            }
        });
        let mut seen = Vec::new();
        while job.advance().is_none() {
            seen.push((done.get(), (job.progress() * 16.0).round() as u32));
        }
        assert_eq!(seen, [(2, 2), (3, 3), (4, 15)]);
    }
}
