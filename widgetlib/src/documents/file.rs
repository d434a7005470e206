//! A file's contents, and the kind of file that an application keeps.

use std::{path::Path, rc::Rc};

/// What a file holds, and what to call it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Its name, fit to show a user.
    pub name: String,
    /// All of its contents.
    pub bytes: Rc<[u8]>,
}

impl File {
    /// A file with this name and these contents.
    pub fn new(name: impl Into<String>, bytes: impl Into<Rc<[u8]>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// A kind of file, as dialogs speak of it and list it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub(super) noun: &'static str,
    pub(super) extensions: &'static [&'static str],
    pub(super) most_bytes: u64,
}

impl Format {
    /// `noun` is what the user calls one, as in "Save the ledger as". Files with any of the
    /// `extensions`, which have no dot, are listed, and a new file gets the first.
    pub const fn new(noun: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { noun, extensions, most_bytes: 1 << 30 }
    }

    /// Refuses a longer file without reading it. The limit is 1 GiB by default.
    #[must_use]
    pub const fn at_most(self, bytes: u64) -> Self {
        Self { most_bytes: bytes, ..self }
    }

    /// Whether a file of this name is listed.
    pub(super) fn lists(self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default();
        self.extensions.is_empty()
            || self.extensions.iter().any(|listed| extension.eq_ignore_ascii_case(listed))
    }

    /// The extension of a new file, which is empty if the format has none.
    pub(super) fn extension(self) -> &'static str {
        self.extensions.first().copied().unwrap_or_default()
    }

    /// Says why a file of this length is not read, if it is not.
    pub(super) fn check_length(self, length: u64) -> Result<(), String> {
        const MIB: u64 = 1 << 20;
        match self.most_bytes {
            most if length <= most => Ok(()),
            most if most.is_multiple_of(MIB) => {
                Err(format!("it is over the limit of {} MiB", most / MIB))
            }
            most => Err(format!("it is over the limit of {most} bytes")),
        }
    }
}
