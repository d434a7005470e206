//! Implements `JsonSchema`. A schema describes what serde reads and writes, but not the rules.

use alloc::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator};

use crate::{
    capsule::{Capsule, Shared},
    protocol::Protocol,
};

macro_rules! same_schema {
    ([$($parameters:tt)*] $ty:ty as $other:ty) => {
        impl<$($parameters)*> JsonSchema for $ty {
            fn inline_schema() -> bool {
                <$other>::inline_schema()
            }

            fn schema_name() -> Cow<'static, str> {
                <$other>::schema_name()
            }

            fn schema_id() -> Cow<'static, str> {
                <$other>::schema_id()
            }

            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                <$other>::json_schema(generator)
            }
        }
    };
}

same_schema!([T: JsonSchema, P: Protocol] Capsule<T, P> as T);
same_schema!([T: JsonSchema, P: Protocol] Shared<T, P> as T);
#[cfg(feature = "std")]
same_schema!([T: JsonSchema] crate::collections::List<T> as alloc::vec::Vec<T>);
#[cfg(feature = "std")]
same_schema!([K: JsonSchema, V: JsonSchema] crate::collections::Map<K, V> as alloc::collections::BTreeMap<K, V>);
