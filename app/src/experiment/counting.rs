//! Counting checks, by making them or by predicting them. Both watch the same protocols drive the
//! same invariant; neither knows the rules of either.

mod account;
mod counts;
mod measure;
mod predict;

use std::fmt;

pub(crate) use account::{Account, with_progress};
pub use counts::{ByPhase, Counts, Phase};
pub(crate) use counts::{Cause, Causes};
pub(crate) use measure::{Measure, take_changed};
pub(crate) use predict::Predict;

/// How a count was got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The invariant was evaluated that many times.
    Measured,
    /// Each new or changed box was evaluated once, and its cost reused.
    Predicted,
}

impl Method {
    /// Runs `body`, and counts its checks. The boxes are billed for them if there is a phase.
    pub(crate) fn record<R>(self, phase: Option<Phase>, body: impl FnOnce() -> R) -> (R, Causes) {
        account::bill_to(phase);
        match self {
            Self::Measured => measure::record(body),
            Self::Predicted => predict::record(body),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Measured => "measured",
            Self::Predicted => "predicted",
        })
    }
}
