use alloc::string::String;
use core::fmt::Write;

/// One step from an owner to a part.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// A field, by name or number.
    Field(&'static str),
    /// An element of a sequence.
    Index(usize),
    /// The key of a map's entry. Entries go by position, as a key may be a secret.
    Key(usize),
    /// The value of a map's entry.
    Value(usize),
    /// The only thing that a wrapper holds.
    Inside,
}

/// Such as `orders[2].lines[0]`, from steps whose innermost is first.
pub(super) fn path(steps: &[Step]) -> String {
    let mut path = String::new();
    for step in steps.iter().rev() {
        // Writing to a `String` cannot fail.
        let _ = match step {
            Step::Field(name) if path.is_empty() => write!(path, "{name}"),
            Step::Field(name) => write!(path, ".{name}"),
            Step::Index(index) => write!(path, "[{index}]"),
            Step::Key(position) => write!(path, "[key #{position}]"),
            Step::Value(position) => write!(path, "[#{position}]"),
            Step::Inside => Ok(()),
        };
    }
    path
}
