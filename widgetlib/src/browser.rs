//! Helpers for a web page, which `gui` and `documents` share.
//!
//! A listener that is added here is never removed, so it lasts as long as the page does.

use wasm_bindgen::{JsCast, closure::Closure, convert::FromWasmAbi};
use web_sys::EventTarget;

/// Calls `respond` for each event of this kind that reaches `target`.
pub(crate) fn listen<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    kind: &str,
    respond: impl Fn(E) + 'static,
) {
    let listener = Closure::<dyn Fn(E)>::new(respond).into_js_value();
    _ = target.add_event_listener_with_callback(kind, listener.unchecked_ref());
}

/// Listens like [`listen`], but in the capture phase, so that `respond` runs before winit's
/// listener does.
pub(crate) fn capture<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    kind: &str,
    respond: impl Fn(E) + 'static,
) {
    let listener = Closure::<dyn Fn(E)>::new(respond).into_js_value();
    _ = target.add_event_listener_with_callback_and_bool(kind, listener.unchecked_ref(), true);
}

/// Whether the page is inside a frame of another page.
pub(crate) fn is_in_frame() -> bool {
    web_sys::window().is_some_and(|page| page.parent().ok().flatten() != Some(page))
}
