//! A fingerprint of what a file means, whatever its encoding, spacing and comments.

use std::fmt::{self, Display, Formatter, Write};

use sha2::{Digest as _, Sha256};

/// A SHA-256 hash. Reports from different versions are compared by their digests, so what is hashed
/// must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Digest([u8; 32]);

impl Digest {
    /// Hashes the text that `canonical` displays, without holding all of that text in memory.
    pub(crate) fn of(canonical: impl Display) -> Self {
        let mut hasher = HashWriter(Sha256::new());
        write!(hasher, "{canonical}").expect("hashing cannot fail");
        Self(hasher.0.finalize().into())
    }

    /// Returns the first twelve hex digits, which are enough for a reader to compare.
    pub(crate) fn short_prefix(self) -> String {
        self.0[..6].iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

impl Display for Digest {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("sha256:")?;
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

struct HashWriter(Sha256);

impl Write for HashWriter {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.update(text);
        Ok(())
    }
}
