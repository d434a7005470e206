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
mod summary;
mod trace;
mod tracer;
mod tracing;
mod uncounted;

pub use cascade::{Branch, Cascade, Subtree};
pub use counts::{ByPhase, Counts, Method, Phase};
pub(crate) use counts::{Cause, Causes};
pub(crate) use ledger::Ledger;
pub use ledger::Span;
pub(crate) use measure::Measure;
pub(crate) use recorder::{Recorder, Recording, constructing};
pub(crate) use summary::CheckSummary;
pub(crate) use tracer::Tracer;
pub(crate) use uncounted::Uncounted;
