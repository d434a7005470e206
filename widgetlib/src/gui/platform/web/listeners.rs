//! Event listeners that last as long as the page does.

use wasm_bindgen::{JsCast, closure::Closure, convert::FromWasmAbi};
use web_sys::EventTarget;

pub(super) fn listen<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    kind: &str,
    respond: impl Fn(E) + 'static,
) {
    let listener = Closure::<dyn Fn(E)>::new(respond).into_js_value();
    _ = target.add_event_listener_with_callback(kind, listener.unchecked_ref());
}

/// Hears an event on its way down, before winit does.
pub(super) fn capture<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    kind: &str,
    respond: impl Fn(E) + 'static,
) {
    let listener = Closure::<dyn Fn(E)>::new(respond).into_js_value();
    _ = target.add_event_listener_with_callback_and_bool(kind, listener.unchecked_ref(), true);
}
