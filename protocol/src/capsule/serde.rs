//! Serialises and deserialises a capsule as the value that it holds.

use alloc::{format, string::String, vec::Vec};
use core::marker::PhantomData;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::{Capsule, validate_with_names};
use crate::{
    protocol::{Moment, Protocol},
    traits::{Invariant, name_fields},
    violation::Violation,
    walk::NameStyle,
};

/// Writes only the value. Serialising a poisoned capsule is an error.
impl<T: Invariant + Serialize, P: Protocol> Serialize for Capsule<T, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.try_read().map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Reads a `T` and checks it. An error names the fields as the document names them.
impl<'de, T: Invariant + Deserialize<'de>, P: Protocol> Deserialize<'de> for Capsule<T, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = T::deserialize(deserializer)?;
        let validate = |value: &T| validate_with_names(value, NameStyle::Document);
        let note = Self::check_with(&value, Moment::Construction, None, validate)
            .map_err(|violation| de::Error::custom(describe(&value, &violation)))?;
        Ok(Self { value: Some(value), note, variance: PhantomData })
    }
}

/// Returns a message such as ``invalid `Drill`: must be positive (field `warmUp`)``.
///
/// The message leaves out the violation's location, which would be in this file. The position that
/// the format adds is more useful.
fn describe<T: Invariant>(value: &T, violation: &Violation<T::Error>) -> String {
    let parts = violation.parts();
    let mut fields = violation.fields();
    // The walk has already named the fields of any parts.
    if parts.is_empty() {
        fields = name_fields(value, fields, NameStyle::Document);
    }
    let mut paths: Vec<String> = Vec::new();
    for field in &fields {
        let path = format!("`{}`", field.path());
        let is_in_the_message = parts.iter().any(|part| part.path() == field.path());
        if !(field.path().is_empty() || is_in_the_message || paths.contains(&path)) {
            paths.push(path);
        }
    }
    let refusal = format!("invalid `{}`: {}", violation.type_name(), violation.message());
    match paths.as_slice() {
        [] => refusal,
        [path] => format!("{refusal} (field {path})"),
        _ => format!("{refusal} (fields {})", paths.join(", ")),
    }
}
