//! The timers and the background work that are under way, and the clock that they go by.

use std::{collections::BTreeMap, time::Duration};

use web_time::Instant;

use super::work::Job;

/// How often background work is polled for a report.
pub(super) const POLL_INTERVAL: Duration = Duration::from_millis(33);

/// The application's clock. With no window, time passes only when a test says so.
pub(super) enum Clock {
    Simulated(Duration),
    Real(Instant),
}

pub(super) struct Schedule<M> {
    pub(super) clock: Clock,
    timers: BTreeMap<String, Timer<M>>,
    jobs: BTreeMap<String, Job<M>>,
}

struct Timer<M> {
    due: Duration,
    period: Option<Duration>,
    message: M,
}

impl<M: Clone> Schedule<M> {
    pub(super) fn new() -> Self {
        Self {
            clock: Clock::Simulated(Duration::ZERO),
            timers: BTreeMap::new(),
            jobs: BTreeMap::new(),
        }
    }

    pub(super) fn now(&self) -> Duration {
        match self.clock {
            Clock::Simulated(now) => now,
            Clock::Real(start) => start.elapsed(),
        }
    }

    pub(super) fn advance_clock(&mut self, time: Duration) {
        if let Clock::Simulated(now) = &mut self.clock {
            *now = now.saturating_add(time);
        }
    }

    pub(super) fn set_timer(&mut self, name: String, delay: Duration, repeats: bool, message: M) {
        self.cancel(&name);
        let due = self.now().saturating_add(delay);
        self.timers.insert(name, Timer { due, period: repeats.then_some(delay), message });
    }

    pub(super) fn add_job(&mut self, name: String, job: Job<M>) {
        self.cancel(&name);
        self.jobs.insert(name, job);
    }

    pub(super) fn cancel(&mut self, name: &str) {
        self.timers.remove(name);
        self.jobs.remove(name);
    }

    pub(super) fn has_work(&self) -> bool {
        !self.jobs.is_empty()
    }

    pub(super) fn time_to_next(&self) -> Option<Duration> {
        let timers = self.timers.values().map(|timer| timer.due.saturating_sub(self.now()));
        timers.chain(self.has_work().then_some(POLL_INTERVAL)).min()
    }

    /// Returns the names of the timers, soonest first, and then of the jobs. The caller polls them
    /// one at a time, because each message may cancel the rest.
    pub(super) fn names(&self) -> Vec<String> {
        let mut timers: Vec<_> = self.timers.iter().collect();
        timers.sort_by_key(|(_, timer)| timer.due);
        timers.into_iter().map(|(name, _)| name).chain(self.jobs.keys()).cloned().collect()
    }

    pub(super) fn poll_message(&mut self, name: &str) -> Option<M> {
        if let Some(job) = self.jobs.get_mut(name) {
            let polled = job.poll()?;
            if polled.is_last {
                self.jobs.remove(name);
            }
            return Some(polled.message);
        }
        let now = self.now();
        let timer = self.timers.get_mut(name).filter(|timer| timer.due <= now)?;
        let Some(period) = timer.period else {
            return self.timers.remove(name).map(|timer| timer.message);
        };
        timer.due = timer.due.saturating_add(period).max(now);
        Some(timer.message.clone())
    }
}
