//! Converts JavaScript exceptions to I/O errors.

use std::io;

use wasm_bindgen::{JsCast, JsValue};

/// Converts an exception to an error whose message is fit to show a user.
pub(super) fn io_error(exception: JsValue) -> io::Error {
    let Some(error) = exception.dyn_ref::<js_sys::Error>() else {
        return io::Error::other("the browser refused");
    };
    match &*String::from(error.name()) {
        "QuotaExceededError" => io::Error::other("the browser's storage is full"),
        _ => io::Error::other(String::from(error.message())),
    }
}
