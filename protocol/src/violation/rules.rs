use core::{error::Error, fmt};

/// Every `#[invariant]` rule that a value failed. It allocates nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BrokenRules {
    rules: &'static [&'static str],
    failed: u64,
}

/// Bit `n` of `failed` says that `rules[n]` failed.
#[inline]
pub fn verdict(rules: &'static [&'static str], failed: u64) -> Result<(), BrokenRules> {
    if failed == 0 { Ok(()) } else { Err(BrokenRules { rules, failed }) }
}

impl BrokenRules {
    /// Each failed rule's message, or its condition if it has none, in the order written.
    pub fn iter(&self) -> impl Iterator<Item = &'static str> + use<> {
        failed_among(self.rules, self.failed).copied()
    }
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
