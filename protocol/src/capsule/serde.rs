use core::marker::PhantomData;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::{Capsule, judge_naming};
use crate::{
    protocol::{Moment, Protocol},
    traits::Invariant,
    walk::Names,
};

/// Writes the value alone. A poisoned capsule is an error.
impl<T: Invariant + Serialize, P: Protocol> Serialize for Capsule<T, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.try_read().map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Reads a `T` and checks it. The path of a broken part has the names that the document has.
impl<'de, T: Invariant + Deserialize<'de>, P: Protocol> Deserialize<'de> for Capsule<T, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = T::deserialize(deserializer)?;
        let judge = |value: &T| judge_naming(value, Names::Document);
        let note =
            Self::check_with(&value, Moment::Construction, None, judge).map_err(|violation| {
                // Its location would be this line; the format's own position says more.
                let (name, message) = (violation.type_name(), violation.message());
                de::Error::custom(format_args!("invalid `{name}`: {message}"))
            })?;
        Ok(Self { value: Some(value), note, variance: PhantomData })
    }
}
