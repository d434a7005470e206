use std::io;

use wasm_bindgen::{JsCast, JsValue};

/// The words of an exception.
pub(super) fn io_error(exception: JsValue) -> io::Error {
    let Some(error) = exception.dyn_ref::<js_sys::Error>() else {
        return io::Error::other("the browser refused");
    };
    match &*String::from(error.name()) {
        "QuotaExceededError" => io::Error::other("the browser's storage is full"),
        _ => io::Error::other(String::from(error.message())),
    }
}
