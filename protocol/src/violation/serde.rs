//! Serialises violations and their errors.

use serde::{Serialize, Serializer, ser::SerializeStruct};

use super::{BrokenPart, Violation};
use crate::violation::{BrokenRules, Errors};

/// Writes `message`, `error` and `parts`, as the methods of those names return them, and leaves out
/// the type and the location. It also writes `fields`, unless they are empty or only repeat the
/// parts.
impl<E: Serialize + core::fmt::Display> Serialize for Violation<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let parts = self.parts();
        let by_field = self.fields();
        let has_fields = !by_field.is_empty() && by_field != parts;
        let mut fields = serializer.serialize_struct("Violation", 3 + usize::from(has_fields))?;
        fields.serialize_field("message", self.message().as_str())?;
        fields.serialize_field("error", &self.error())?;
        fields.serialize_field("parts", parts.as_slice())?;
        if has_fields {
            fields.serialize_field("fields", by_field.as_slice())?;
        } else {
            fields.skip_field("fields")?;
        }
        fields.end()
    }
}

impl Serialize for BrokenPart {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("BrokenPart", 2)?;
        fields.serialize_field("path", self.path())?;
        fields.serialize_field("message", self.message())?;
        fields.end()
    }
}

/// Writes a list of messages.
impl Serialize for BrokenRules {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Some formats need the length first.
        self.iter().collect::<alloc::vec::Vec<&str>>().as_slice().serialize(serializer)
    }
}

/// Writes a list of errors.
impl<E: Serialize> Serialize for Errors<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        <[E]>::serialize(self, serializer)
    }
}
