//! Counts checks, by making them or by predicting them. Both methods watch the same protocols drive
//! the same invariant, and neither knows the rules of a protocol or of the invariant.
//!
//! A `CheckRecorder` runs some code and returns its `RecordedChecks`. A `CheckLog` adds those up,
//! and can explain them as a `Cascade`.

mod calls;
mod cascade;
mod check_log;
mod counts;
mod measure;
mod recorder;
mod summary;
mod trace;
mod tracer;
mod tracing;
mod uncounted;

pub use cascade::{Branch, Cascade, Subtree};
pub(crate) use check_log::CheckLog;
pub use check_log::Span;
pub use counts::{ByPhase, Counts, Method, Phase};
pub(crate) use counts::{Cause, Causes};
pub(crate) use measure::Measure;
pub(crate) use recorder::{CheckRecorder, RecordedChecks, with_box_number};
pub(crate) use summary::CheckSummary;
pub(crate) use tracer::Tracer;
pub(crate) use uncounted::Uncounted;
