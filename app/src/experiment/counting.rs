//! Counting checks, by making them or by predicting them. Both watch the same protocols drive the
//! same invariant; neither knows the rules of either.
//!
//! A `Recorder` runs some code and returns a `Recording` of its checks. A `Ledger` adds those up,
//! and can explain them as a `Cascade`.

mod calls;
mod cascade;
mod counts;
mod ledger;
mod measure;
mod recorder;
mod trace;
mod tracer;

use std::fmt;

pub use cascade::{Branch, Cascade, Subtree};
pub use counts::{ByPhase, Counts, Phase};
pub(crate) use counts::{Cause, Causes};
pub(crate) use ledger::Ledger;
pub use ledger::Span;
pub(crate) use measure::Measure;
pub(crate) use recorder::{Recorder, Recording, constructing};
pub(crate) use tracer::Tracer;

/// How a count was got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
