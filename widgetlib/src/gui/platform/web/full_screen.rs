//! Puts the whole document in full screen.
//!
//! winit's full screen is not used, because it calls a function that an iPhone lacks, and it
//! enlarges only the canvas, which puts every other element out of the keyboard's reach.

use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{Document, Event};

use crate::browser::listen;

/// Whether the page can enter full screen. A frame can do so only if its host page allows it.
pub(super) fn is_available(document: &Document) -> bool {
    let root = document.document_element();
    document.fullscreen_enabled()
        && root.is_some_and(|root| method(&root, "requestFullscreen").is_some())
}

pub(super) fn set(document: &Document, is_on: bool) {
    if is_on == document.fullscreen_element().is_some() {
        return;
    }
    if !is_on {
        call_ignoring_rejection(document, "exitFullscreen");
    } else if let Some(root) = document.document_element() {
        call_ignoring_rejection(&root, "requestFullscreen");
    }
}

/// Calls `report` with whether the page is in full screen, after each change and each refusal. A
/// browser refuses unless the user has just clicked or pressed a key.
pub(super) fn watch(document: &Document, report: impl Fn(bool) + Clone + 'static) {
    for kind in ["fullscreenchange", "fullscreenerror"] {
        let watched = document.clone();
        let report = report.clone();
        listen(document, kind, move |_: Event| report(watched.fullscreen_element().is_some()));
    }
}

fn method(object: &JsValue, name: &str) -> Option<Function> {
    Reflect::get(object, &name.into()).ok()?.dyn_into().ok()
}

/// Calls a method by its name, and ignores a rejection. web-sys drops the promise that these
/// methods return, so with its bindings a refusal would be an uncaught error.
fn call_ignoring_rejection(object: &JsValue, name: &str) {
    let answer = method(object, name).and_then(|method| method.call0(object).ok());
    if let Some(promise) = answer.and_then(|answer| answer.dyn_into::<Promise>().ok()) {
        let ignore = Closure::<dyn FnMut(JsValue)>::new(|_| {});
        _ = promise.catch(&ignore);
        ignore.forget();
    }
}
