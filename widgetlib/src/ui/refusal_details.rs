//! The details of a refusal, which say where on screen to show it.

use std::{
    fmt::Display,
    panic::{AssertUnwindSafe, catch_unwind},
};

use capsule_protocol::{BrokenPart, Violation};

use super::work::panic_message;

/// Why a value or a message was not accepted.
pub(crate) struct RefusalDetails {
    pub(crate) reason: String,
    /// The broken rules that read one field each.
    pub(crate) fields: Vec<BrokenPart>,
    /// The parts whose rules are broken. If there are none, the reason is about the whole.
    pub(crate) parts: Vec<BrokenPart>,
    /// Whether the reason is a broken rule, and not the application's own refusal or a panic.
    pub(crate) is_violation: bool,
}

impl RefusalDetails {
    pub(crate) fn from_reason(reason: String) -> Self {
        Self { reason, fields: Vec::new(), parts: Vec::new(), is_violation: false }
    }

    pub(crate) fn from_violation<E: Display>(violation: &Violation<E>) -> Self {
        // A part's path is made of private fields, which mean nothing on a screen.
        let parts = violation.parts();
        let mut reasons: Vec<&str> = parts.iter().map(BrokenPart::message).collect();
        reasons.dedup();
        let reason = if reasons.is_empty() { violation.message() } else { reasons.join("; ") };
        Self { reason, fields: violation.fields(), parts, is_violation: true }
    }
}

/// Turns a panic in the application's code into a refusal.
pub(crate) fn catching_panics<R>(
    run: impl FnOnce() -> Result<R, RefusalDetails>,
) -> Result<R, RefusalDetails> {
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| {
        let message = panic_message(&*panic);
        Err(RefusalDetails::from_reason(format!(
            "nothing was changed, as the program failed: {message}"
        )))
    })
}
