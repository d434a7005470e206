//! What both the window and documents use of a web page. Each listener lasts as long as the page does.

use wasm_bindgen::{JsCast, closure::Closure, convert::FromWasmAbi};
use web_sys::EventTarget;

pub(crate) fn listen<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    kind: &str,
    respond: impl Fn(E) + 'static,
) {
    let listener = Closure::<dyn Fn(E)>::new(respond).into_js_value();
    _ = target.add_event_listener_with_callback(kind, listener.unchecked_ref());
}

/// Hears an event on its way down, before winit does.
pub(crate) fn capture<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    kind: &str,
    respond: impl Fn(E) + 'static,
) {
    let listener = Closure::<dyn Fn(E)>::new(respond).into_js_value();
    _ = target.add_event_listener_with_callback_and_bool(kind, listener.unchecked_ref(), true);
}

/// Whether the page is inside another.
pub(crate) fn is_in_frame() -> bool {
    web_sys::window().is_some_and(|page| page.parent().ok().flatten() != Some(page))
}
