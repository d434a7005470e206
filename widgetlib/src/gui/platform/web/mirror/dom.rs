//! Small helpers for the document's elements and events.

use js_sys::{Array, Function, Object, Reflect};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, FocusOptions, HtmlElement};

/// The attribute that holds the key of an element's node.
pub(super) const KEY: &str = "data-key";

pub(super) fn target_of(event: &Event) -> Option<HtmlElement> {
    event.target()?.dyn_into().ok()
}

pub(super) fn key_of(element: &Element) -> Option<u64> {
    element.get_attribute(KEY)?.parse().ok()
}

/// Returns a new event of the same class, with the same position, buttons and modifiers.
pub(super) fn copy_of(event: &Event) -> Option<Event> {
    let arguments = Array::of2(&event.type_().into(), event);
    Reflect::construct(&event.constructor(), &arguments).ok().map(JsCast::unchecked_into)
}

/// Focuses an element without scrolling to it, because that would scroll any page that frames this
/// one.
pub(super) fn focus_in_place(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    // The method is taken from the prototype, because the canvas has been given a `focus` of its
    // own.
    if let Ok(focus) = Reflect::get(&Object::get_prototype_of(element), &"focus".into()) {
        _ = focus.unchecked_into::<Function>().call1(element, &options);
    }
}
