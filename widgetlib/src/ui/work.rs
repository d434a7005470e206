//! Slow work, on a thread of its own.

use std::{
    any::Any,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    thread::{self, JoinHandle},
};

use capsule_protocol::Encapsulated;

/// A report from [work](super::Effects::work). The last report is `Done` or `Failed`, unless the
/// work is cancelled.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub enum Report<T> {
    /// This fraction of the work is done, from 0 to 1.
    Progress(f64),
    /// The work returned this value.
    Done(T),
    /// The work panicked with this message, or no thread could be started.
    Failed(String),
}

/// The handle through which [work](super::Effects::work) reports its progress and learns that it is
/// cancelled.
#[derive(Debug)]
pub struct Worker {
    /// The fraction that is done, as the bits of an `f64`.
    progress: AtomicU64,
    is_cancelled: AtomicBool,
}

impl Worker {
    /// Reports how much is done, from 0 to 1. The call is cheap, and only the latest value becomes
    /// a message.
    pub fn progress(&self, fraction: f64) {
        self.progress.store(fraction.to_bits(), Relaxed);
    }

    /// Whether the result is no longer wanted. A thread cannot be stopped from outside, so ask often.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Relaxed)
    }
}

/// Work that has been started. Dropping a job cancels its work.
pub(super) struct Job<M> {
    worker: Arc<Worker>,
    poll: Box<dyn FnMut() -> Option<JobMessage<M>>>,
}

pub(super) struct JobMessage<M> {
    pub(super) message: M,
    pub(super) is_last: bool,
}

impl<M> Job<M> {
    pub(super) fn start<T: Send + 'static>(
        task: impl FnOnce(&Worker) -> T + Send + 'static,
        on_report: impl Fn(Report<T>) -> M + 'static,
    ) -> Self {
        let worker = Arc::new(Worker { progress: 0.into(), is_cancelled: false.into() });
        let task_worker = Arc::clone(&worker);
        let polled_worker = Arc::clone(&worker);
        let mut done = None;
        let mut thread = None;
        if cfg!(target_family = "wasm") {
            // A web page has no threads, so the work runs here, to its end.
            done = Some(task(&task_worker));
        } else {
            thread = Some(thread::Builder::new().spawn(move || task(&task_worker)));
        }
        let mut reported = 0;
        let poll = move || {
            let finished =
                thread.take_if(|spawned| spawned.as_ref().map_or(true, JoinHandle::is_finished));
            let report = match finished {
                Some(Ok(ended)) => ended
                    .join()
                    .map_or_else(|panic| Report::Failed(panic_message(&*panic)), Report::Done),
                Some(Err(error)) => Report::Failed(error.to_string()),
                None if let Some(result) = done.take() => Report::Done(result),
                None => {
                    let progress = polled_worker.progress.load(Relaxed);
                    let has_changed = std::mem::replace(&mut reported, progress) != progress;
                    has_changed.then_some(Report::Progress(f64::from_bits(progress)))?
                }
            };
            Some(JobMessage { message: on_report(report), is_last: thread.is_none() })
        };
        Self { worker, poll: Box::new(poll) }
    }

    pub(super) fn poll(&mut self) -> Option<JobMessage<M>> {
        (self.poll)()
    }
}

impl<M> Drop for Job<M> {
    fn drop(&mut self) {
        self.worker.is_cancelled.store(true, Relaxed);
    }
}

/// Returns the message that a panic carries.
pub(super) fn panic_message(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
    text.unwrap_or("it panicked").into()
}
