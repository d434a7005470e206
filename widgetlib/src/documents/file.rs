//! A file's contents, and the kind of file that an application keeps.

use std::{path::Path, rc::Rc};

/// The name and the contents of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The file's name, in a form that is fit to show a user.
    pub name: String,
    /// The file's whole contents.
    pub bytes: Rc<[u8]>,
}

impl File {
    /// Creates a file with this name and these contents.
    pub fn new(name: impl Into<String>, bytes: impl Into<Rc<[u8]>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// A kind of file, with the noun that dialogs use for it and the extensions that they list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub(super) noun: &'static str,
    pub(super) extensions: &'static [&'static str],
    pub(super) most_bytes: u64,
}

impl Format {
    /// Creates a format. `noun` is what the user calls such a file, as in "Save the ledger as".
    /// Dialogs list the files with any of the `extensions`, which have no dot, and a new file gets
    /// the first of them.
    pub const fn new(noun: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { noun, extensions, most_bytes: 1 << 30 }
    }

    /// Limits a file's length to `bytes`. A longer file is refused without being read. The limit is
    /// 1 GiB by default.
    #[must_use]
    pub const fn at_most(self, bytes: u64) -> Self {
        Self { most_bytes: bytes, ..self }
    }

    /// Whether `path` has one of the format's extensions. Any path passes if the format has none.
    pub(super) fn matches_extension(self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default();
        self.extensions.is_empty()
            || self.extensions.iter().any(|listed| extension.eq_ignore_ascii_case(listed))
    }

    /// Returns the extension of a new file, which is empty if the format has none.
    pub(super) fn extension(self) -> &'static str {
        self.extensions.first().copied().unwrap_or_default()
    }

    /// Returns the reason as an error if a file of this length is over the limit.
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
