//! Describes the parts of a value that failed their invariants.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::{any::Any, fmt};

/// A part of a value that failed its own invariant. It prints as `people[0]: the name is empty`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrokenPart {
    path: String,
    message: String,
}

impl BrokenPart {
    pub(crate) fn new(path: String, message: String) -> Self {
        Self { path, message }
    }

    /// Returns this field with the path `owner` in front of its own. Returns `None` if both paths
    /// are empty, as they are for the field of a newtype that is the whole value.
    pub(crate) fn inside(&self, owner: &str) -> Option<Self> {
        let dot = if owner.is_empty() || self.path.is_empty() { "" } else { "." };
        let path = format!("{owner}{dot}{}", self.path);
        (!path.is_empty()).then(|| Self::new(path, self.message.clone()))
    }

    /// Returns the path from the capsule's value to the part, such as `orders[2].lines[0]`.
    ///
    /// A map's entry is named by its position, as in `stock[#3]` or `stock[key #3]`, and never by
    /// its key. Pointers, options and newtypes add nothing to a path.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Returns the message of the part's invariant.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for BrokenPart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        f.write_str(&self.message)
    }
}

/// The broken parts that one check found.
#[derive(Debug)]
pub(crate) struct WalkReport {
    /// The broken parts. The list has `MAX_PARTS + 1` entries if there are too many to report.
    pub(crate) parts: Vec<BrokenPart>,
    pub(crate) fields: Vec<BrokenPart>,
    pub(crate) first_error: Option<Box<dyn Any>>,
}

impl WalkReport {
    pub(crate) const MAX_PARTS: usize = 16;
}
