//! Builds the path from a capsule's value to one of its parts.

use alloc::string::String;
use core::fmt::{self, Write};

/// One step from an owner to a part.
#[derive(Clone, Copy, Debug)]
pub enum PathStep {
    /// A field, by name or number. A newtype's field has an empty name.
    Field(&'static str),
    /// A field, with its name in Rust and its path in a document. The path is empty if serde
    /// flattens the field.
    Renamed(&'static (&'static str, &'static str)),
    /// An element of a sequence.
    Index(usize),
    /// The key of a map's entry. An entry is named by its position, because a key may be a secret.
    Key(usize),
    /// The value of a map's entry.
    Value(usize),
    /// The only thing that a wrapper holds.
    Inside,
}

/// Whether a path names fields as Rust does, or as a serde document does.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum NameStyle {
    #[default]
    Rust,
    #[cfg(feature = "serde")]
    Document,
}

/// Returns a path such as `orders[2].lines[0]`. The innermost of `steps` comes first.
pub(super) fn path(steps: &[PathStep], names: NameStyle) -> String {
    let mut path = String::new();
    for step in steps.iter().rev() {
        // Writing to a `String` cannot fail.
        let _ = match step {
            PathStep::Field(name) => write_field(&mut path, name),
            PathStep::Renamed(both) => match names {
                NameStyle::Rust => write_field(&mut path, both.0),
                #[cfg(feature = "serde")]
                NameStyle::Document => write_field(&mut path, both.1),
            },
            PathStep::Index(index) => write!(path, "[{index}]"),
            PathStep::Key(position) => write!(path, "[key #{position}]"),
            PathStep::Value(position) => write!(path, "[#{position}]"),
            PathStep::Inside => Ok(()),
        };
    }
    path
}

fn write_field(path: &mut String, name: &str) -> fmt::Result {
    let dot = if path.is_empty() || name.is_empty() { "" } else { "." };
    write!(path, "{dot}{name}")
}
