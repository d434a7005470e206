//! Helpers for the page's `window` and its local storage.

use std::io;

use wasm_bindgen::convert::FromWasmAbi;

use super::errors::io_error;
use crate::browser;

pub(super) fn listen<E: FromWasmAbi + 'static>(kind: &str, respond: impl Fn(E) + 'static) {
    if let Some(window) = web_sys::window() {
        browser::listen(&window, kind, respond);
    }
}

pub(super) fn storage() -> io::Result<web_sys::Storage> {
    let storage = web_sys::window().and_then(|window| window.local_storage().ok().flatten());
    storage.ok_or_else(|| io::Error::other("the browser lets this page store nothing"))
}

pub(super) fn storage_keys() -> io::Result<Vec<String>> {
    let storage = storage()?;
    let count = storage.length().map_err(io_error)?;
    Ok((0..count).filter_map(|index| storage.key(index).ok().flatten()).collect())
}
