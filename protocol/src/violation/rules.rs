//! The error of an invariant whose rules have plain messages.

use alloc::{string::ToString, vec::Vec};
use core::{array, error::Error, fmt, iter};

use super::broken_part::BrokenPart;

/// The one field that a rule reads, if it reads just one.
pub(super) type FieldRead = Option<&'static str>;

/// Every `#[invariant]` rule that a value failed. It allocates nothing.
#[derive(Clone, Copy)]
pub struct BrokenRules {
    rules: &'static [(&'static str, FieldRead)],
    failed: u64,
}

/// Returns an error if any rule failed. Bit `n` of `failed` says that `rules[n]` failed.
#[inline]
pub fn verdict(
    rules: &'static [(&'static str, FieldRead)],
    failed: u64,
) -> Result<(), BrokenRules> {
    if failed == 0 { Ok(()) } else { Err(BrokenRules { rules, failed }) }
}

impl BrokenRules {
    /// Returns each failed rule's message, or its condition if it has none, in the order written.
    pub fn iter(&self) -> iter::Flatten<array::IntoIter<Option<&'static str>, 64>> {
        let mut failed = failed_among(self.rules, self.failed).map(|(message, _)| *message);
        array::from_fn(|_| failed.next()).into_iter().flatten()
    }

    pub(super) fn by_field(&self) -> Vec<BrokenPart> {
        by_field(failed_among(self.rules, self.failed).copied())
    }
}

impl PartialEq for BrokenRules {
    fn eq(&self, other: &Self) -> bool {
        let messages = |broken: &Self| broken.rules.iter().map(|(message, _)| message);
        self.failed == other.failed && messages(self).eq(messages(other))
    }
}

impl Eq for BrokenRules {}

pub(super) fn by_field(
    failures: impl Iterator<Item = (impl fmt::Display, FieldRead)>,
) -> Vec<BrokenPart> {
    failures
        .filter_map(|(failure, field)| Some(BrokenPart::new(field?.into(), failure.to_string())))
        .collect()
}

pub(super) fn failed_among<T>(rules: &[T], failed: u64) -> impl Iterator<Item = &T> {
    let numbered = rules.iter().zip(0..u64::BITS);
    numbered.filter(move |(_, bit)| failed >> bit & 1 == 1).map(|(rule, _)| rule)
}

pub(super) fn write_joined(
    f: &mut fmt::Formatter<'_>,
    failures: impl IntoIterator<Item: fmt::Display>,
) -> fmt::Result {
    for (index, failure) in failures.into_iter().enumerate() {
        write!(f, "{}{failure}", if index == 0 { "" } else { "; " })?;
    }
    Ok(())
}

impl fmt::Display for BrokenRules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, self.iter())
    }
}

impl fmt::Debug for BrokenRules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl Error for BrokenRules {}
