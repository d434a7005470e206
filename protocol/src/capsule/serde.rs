use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{capsule::Capsule, protocol::Protocol, traits::Invariant};

/// Writes the value alone. A poisoned capsule is an error.
impl<T: Invariant + Serialize, P: Protocol> Serialize for Capsule<T, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.try_read().map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Reads a `T` and checks it.
impl<'de, T: Invariant + Deserialize<'de>, P: Protocol> Deserialize<'de> for Capsule<T, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::with_protocol(T::deserialize(deserializer)?).map_err(|violation| {
            // Its location would be this line; the format's own position says more.
            let (name, message) = (violation.type_name(), violation.message());
            de::Error::custom(format_args!("invalid `{name}`: {message}"))
        })
    }
}
