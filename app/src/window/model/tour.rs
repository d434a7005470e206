//! The tour. It runs the paper's experiment on a scene of its own, so what a stop shows never
//! depends on the user's work, and never changes it.

use std::{rc::Rc, time::Duration};

use capsule_protocol::{Encapsulated, invariant};

use super::demonstration::{Demonstration, DemonstrationFrame};

/// The time between two presses of the experiment.
pub(crate) const TOUR_INTERVAL: Duration = Duration::from_millis(120);

/// The stops of the tour. Links name a stop by its number, so a new stop must go at the end.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum TourStop {
    Refusal,
    Counts,
    Cause,
    Doubt,
    Cheat,
    Verdict,
    Restrictions,
}

impl TourStop {
    pub(crate) const ALL: [Self; 7] = [
        Self::Refusal,
        Self::Counts,
        Self::Cause,
        Self::Doubt,
        Self::Cheat,
        Self::Verdict,
        Self::Restrictions,
    ];

    /// Returns the stop's number, counting from 1.
    pub(crate) fn number(self) -> usize {
        self as usize + 1
    }

    pub(crate) fn numbered(number: usize) -> Option<Self> {
        Self::ALL.get(number.checked_sub(1)?).copied()
    }

    pub(crate) fn next(self) -> Option<Self> {
        Self::numbered(self.number() + 1)
    }

    pub(crate) fn previous(self) -> Option<Self> {
        Self::numbered(self.number() - 1)
    }
}

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.presses < self.demonstration.frames.len(), "the experiment has fewer presses")]
pub(crate) struct Tour {
    pub(crate) stop: TourStop,
    /// How many presses of the experiment the stop shows.
    pub(crate) presses: usize,
    pub(crate) demonstration: Rc<Demonstration>,
}

impl Tour {
    pub(crate) fn at(stop: TourStop) -> Self {
        let mut tour = Self { stop, presses: 0, demonstration: Rc::new(Demonstration::run()) };
        tour.go_to(stop);
        tour
    }

    pub(crate) fn go_to(&mut self, stop: TourStop) {
        self.stop = stop;
        self.presses = match stop {
            TourStop::Refusal | TourStop::Counts => 0,
            _ => self.all_presses(),
        };
    }

    pub(crate) fn all_presses(&self) -> usize {
        self.demonstration.frames.len() - 1
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.stop == TourStop::Counts && self.presses < self.all_presses()
    }

    pub(crate) fn tick(&mut self) {
        self.presses += usize::from(self.is_playing());
    }

    /// Returns the scene and the counts after the presses that the stop has shown.
    pub(crate) fn frame(&self) -> &DemonstrationFrame {
        &self.demonstration.frames[self.presses]
    }
}
