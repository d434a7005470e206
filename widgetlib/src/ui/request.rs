//! A request whose type has been erased, on its way to its handler.

use std::any::{Any, type_name};

/// Something that an application asks of a handler outside its model.
pub(crate) struct Request {
    pub(super) value: Box<dyn Any>,
    pub(super) type_name: &'static str,
}

impl Request {
    pub(crate) fn new<R: 'static>(value: R) -> Self {
        Self { value: Box::new(value), type_name: type_name::<R>() }
    }
}
