//! Copies text to the clipboard, in whichever way the browser allows.

use std::{cell::Cell, rc::Rc};

use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{ClipboardEvent, HtmlDocument, Window};

/// Puts text on the clipboard. If that fails, `on_failure` is called, perhaps after this function
/// has returned.
pub(super) fn copy(page: &Window, text: &str, on_failure: impl Fn() + 'static) {
    if copy_by_command(page, text) == Some(true) {
        return;
    }
    // Only a page that is served over https or from localhost has `navigator.clipboard`.
    let clipboard = page.navigator().clipboard();
    if clipboard.is_undefined() {
        return on_failure();
    }
    let on_rejection = Closure::<dyn FnMut(JsValue)>::new(move |_| on_failure());
    _ = clipboard.write_text(text).catch(&on_rejection);
    on_rejection.forget();
}

/// Copies with the older `execCommand`, which also works on plain http and in a frame, but only
/// just after a click or a key.
fn copy_by_command(page: &Window, text: &str) -> Option<bool> {
    let document: HtmlDocument = page.document()?.unchecked_into();
    let is_data_set = Rc::new(Cell::new(false));
    let on_copy = Closure::<dyn Fn(ClipboardEvent)>::new({
        let is_data_set = Rc::clone(&is_data_set);
        let text = text.to_owned();
        move |event: ClipboardEvent| {
            let data = event.clipboard_data();
            is_data_set.set(data.is_some_and(|data| data.set_data("text/plain", &text).is_ok()));
            event.prevent_default();
            event.stop_immediate_propagation();
        }
    });
    let listener = on_copy.as_ref().unchecked_ref();
    page.add_event_listener_with_callback_and_bool("copy", listener, true).ok()?;
    let is_allowed = document.exec_command("copy").unwrap_or(false);
    page.remove_event_listener_with_callback_and_bool("copy", listener, true).ok()?;
    Some(is_allowed && is_data_set.get())
}
