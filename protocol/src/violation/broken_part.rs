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

    /// This field, in the part at `owner`. It gives `None` for the field of a newtype that is the
    /// whole value, as that has no path.
    pub(crate) fn inside(&self, owner: &str) -> Option<Self> {
        let dot = if owner.is_empty() || self.path.is_empty() { "" } else { "." };
        let path = format!("{owner}{dot}{}", self.path);
        (!path.is_empty()).then(|| Self::new(path, self.message.clone()))
    }

    /// The way from the capsule's value to the part, such as `orders[2].lines[0]`.
    ///
    /// A map's entry goes by its position, as in `stock[#3]` or `stock[key #3]`, and never by its
    /// key. Pointers, options and newtypes add nothing.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What the part's invariant said.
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
    /// One more than `MAX_PARTS`, if there are more.
    pub(crate) parts: Vec<BrokenPart>,
    pub(crate) fields: Vec<BrokenPart>,
    pub(crate) first_error: Option<Box<dyn Any>>,
}

impl WalkReport {
    pub(crate) const MAX_PARTS: usize = 16;
}
