//! A JSON object whose long members are made one element at a time, as it is written.

use std::cell::RefCell;

use serde::{Serialize, Serializer};
use serde_json::Value;

/// An object that can be written only once, because writing uses up its iterators.
#[derive(Default)]
pub(super) struct Object<'a>(Vec<(String, JsonMember<'a>)>);

/// The elements that are still to be made. They are in a `RefCell` because `Serialize` takes
/// `&self`.
type LazyItems<'a, T> = RefCell<Box<dyn Iterator<Item = T> + 'a>>;

enum JsonMember<'a> {
    Value(Value),
    Object(Object<'a>),
    List(LazyItems<'a, Object<'a>>),
    Map(LazyItems<'a, (&'a str, Value)>),
}

impl<'a> Object<'a> {
    pub(super) fn add_object(&mut self, key: &str, object: Self) {
        self.0.push((key.into(), JsonMember::Object(object)));
    }

    pub(super) fn add_list(&mut self, key: &str, rows: impl Iterator<Item: Into<Self> + 'a> + 'a) {
        self.0.push((key.into(), JsonMember::List(RefCell::new(Box::new(rows.map(Into::into))))));
    }

    pub(super) fn add_map(
        &mut self,
        key: &str,
        pairs: impl Iterator<Item = (&'a str, Value)> + 'a,
    ) {
        self.0.push((key.into(), JsonMember::Map(RefCell::new(Box::new(pairs)))));
    }
}

/// Starts an object with the members of a `json!({ ... })`.
impl From<Value> for Object<'_> {
    fn from(value: Value) -> Self {
        let Value::Object(members) = value else { panic!("{value} is not an object") };
        Self(members.into_iter().map(|(key, value)| (key, JsonMember::Value(value))).collect())
    }
}

impl Serialize for Object<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, member)| (key, member)))
    }
}

impl Serialize for JsonMember<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Value(value) => value.serialize(serializer),
            Self::Object(object) => object.serialize(serializer),
            Self::List(rows) => serializer.collect_seq(&mut *rows.borrow_mut()),
            Self::Map(pairs) => serializer.collect_map(&mut *pairs.borrow_mut()),
        }
    }
}
