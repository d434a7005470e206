//! Numbers of checks, split by phase and by cause.

use std::{array, fmt};

use capsule_protocol::{Encapsulated, Moment};
use num_bigint::BigUint;

/// How a count was obtained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub enum Method {
    /// The invariant was evaluated that many times.
    Measured,
    /// Each new or changed box was evaluated once, and its cost reused.
    Predicted,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Measured => "measured",
            Self::Predicted => "predicted",
        })
    }
}

/// The kind of work in which a check was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Phase {
    Construct,
    /// A press or an edit.
    Dispatch,
    Draw,
}

impl Phase {
    pub(crate) const ALL: [Self; 3] = [Self::Construct, Self::Dispatch, Self::Draw];

    pub(crate) fn name(self) -> &'static str {
        ["construct", "dispatch", "draw"][self as usize]
    }
}

/// A number for each `Phase`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Encapsulated)]
pub struct ByPhase(#[encapsulated(unsafe(trust))] pub [BigUint; 3]);

impl ByPhase {
    pub fn total(&self) -> BigUint {
        self.0.iter().sum()
    }

    /// Returns the total and then each phase's count, with their names. These are the columns of
    /// every report.
    pub(crate) fn named(&self) -> impl Iterator<Item = (&'static str, BigUint)> {
        let phases = Phase::ALL.into_iter().map(Phase::name).zip(self.0.iter().cloned());
        [("checks", self.total())].into_iter().chain(phases)
    }
}

pub(crate) const MOMENTS: [Moment; 3] = [Moment::Construction, Moment::Entry, Moment::Exit];

/// Why a check was made: at which moment of a call, and whether within another check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cause {
    moment: Moment,
    /// Whether another check set this check off.
    pub(crate) nested: bool,
}

impl Cause {
    /// Every possible cause. No invariant here constructs anything, so there is no nested
    /// construction.
    pub(crate) const ALL: [Self; 5] = [
        Self { moment: Moment::Construction, nested: false },
        Self { moment: Moment::Entry, nested: false },
        Self { moment: Moment::Exit, nested: false },
        Self { moment: Moment::Entry, nested: true },
        Self { moment: Moment::Exit, nested: true },
    ];

    pub(crate) fn name(self) -> &'static str {
        ["construction", "method entry", "method exit"][self.moment as usize]
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.name(), if self.nested { "nested" } else { "direct" })
    }
}

/// The numbers of direct and of nested checks, at each of `MOMENTS`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Causes {
    pub(super) direct: [BigUint; 3],
    pub(super) nested: [BigUint; 3],
}

impl Causes {
    pub(super) fn add(&mut self, more: &Self) {
        let direct = self.direct.iter_mut().zip(&more.direct);
        for (count, more) in direct.chain(self.nested.iter_mut().zip(&more.nested)) {
            *count += more;
        }
    }

    pub(crate) fn total(&self) -> BigUint {
        self.direct.iter().chain(&self.nested).sum()
    }
}

/// All the checks of a run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counts([Causes; 3]);

impl Counts {
    pub(crate) fn add(&mut self, phase: Phase, more: &Causes) {
        self.0[phase as usize].add(more);
    }

    pub fn by_phase(&self) -> ByPhase {
        ByPhase(self.0.each_ref().map(Causes::total))
    }

    pub(crate) fn of(&self, cause: Cause) -> ByPhase {
        ByPhase(array::from_fn(|phase| {
            let Causes { direct, nested } = &self.0[phase];
            (if cause.nested { nested } else { direct })[cause.moment as usize].clone()
        }))
    }
}
