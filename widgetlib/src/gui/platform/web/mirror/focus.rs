//! Keeps the document's focus and the toolkit's focus on the same widget.

use std::rc::Rc;

use js_sys::Reflect;
use wasm_bindgen::closure::Closure;
use web_sys::{Event, FocusEvent};

use super::{dom, editing, overlay::MirrorOverlay};
use crate::{browser::is_in_frame, screen::AccessAction};

pub(super) fn listen(overlay: &Rc<MirrorOverlay>) {
    overlay.listen("focusin", |overlay, event: FocusEvent| {
        // The canvas leaves the Tab order, so that Shift+Tab leaves the page instead of stopping at
        // the canvas and being sent back.
        overlay.canvas.set_tab_index(-1);
        dispatch_to_canvas("focus", overlay);
        if !overlay.is_changing() {
            report_reader_focus(&event, overlay);
        }
    });
    overlay.listen("focusout", |overlay, event: FocusEvent| {
        overlay.canvas.set_tab_index(0);
        if !overlay.is_changing() && !overlay.owns(event.related_target()) {
            dispatch_to_canvas("blur", overlay);
        }
    });
    // winit would mistake a move from the canvas to the mirror for the loss of the window's focus.
    overlay.capture("blur", |overlay, event: FocusEvent| {
        if event.is_trusted()
            && overlay.owns(event.target())
            && overlay.owns(event.related_target())
        {
            event.stop_propagation();
        }
    });
    overlay.capture("focusin", |overlay, event: FocusEvent| {
        let is_canvas = dom::target_of(&event).as_ref() == Some(&overlay.canvas);
        if is_canvas && !overlay.is_pressed.get() {
            overlay.without_reports(|| sync(overlay));
        }
    });
    keep_focus_on_press(overlay);
}

/// Gives the canvas a `focus` method that does nothing while the application has the focus. winit
/// focuses the canvas at each press, which would close a phone's keyboard under a finger that only
/// moves the caret.
fn keep_focus_on_press(overlay: &Rc<MirrorOverlay>) {
    let shared = Rc::clone(overlay);
    let focus = Closure::<dyn Fn()>::new(move || {
        if !(has_active_element(&shared) && shared.document.has_focus() == Ok(true)) {
            dom::focus_in_place(&shared.canvas);
        }
    });
    _ = Reflect::set(&overlay.canvas, &"focus".into(), &focus.into_js_value());
}

fn dispatch_to_canvas(kind: &str, overlay: &MirrorOverlay) {
    if let Ok(event) = FocusEvent::new(kind) {
        _ = overlay.canvas.dispatch_event(&event);
    }
}

/// Tells the toolkit that a screen reader has moved the document's focus.
fn report_reader_focus(event: &Event, overlay: &MirrorOverlay) {
    let Some(element) = dom::target_of(event) else { return };
    // The browser gives the focus back to the same element when the user returns to the window.
    if overlay.focused.borrow().as_ref() == Some(&element) {
        return;
    }
    overlay.is_reader_exploring.set(true);
    if editing::is_for_a_field(event) {
        overlay.agreed_selection.set(None);
        editing::report_selection(overlay);
    } else if let Some(key) = dom::key_of(&element) {
        overlay.report(key, AccessAction::Focus);
    }
}

fn has_active_element(overlay: &MirrorOverlay) -> bool {
    overlay.owns(overlay.document.active_element().map(Into::into))
}

/// Whether the application may move the document's focus. In a frame, the focus belongs to the host
/// page until the user brings it in.
pub(super) fn may_move(overlay: &MirrorOverlay) -> bool {
    overlay.is_focus_requested.take()
        || has_active_element(overlay)
            && (overlay.document.has_focus() == Ok(true) || !is_in_frame())
}

/// Moves the document's focus to the widget that has the toolkit's focus, or else to the canvas. A
/// screen reader that is looking through the options of a list is left where it is.
pub(super) fn sync(overlay: &MirrorOverlay) {
    let active = overlay.document.active_element();
    let is_in_mirror = overlay.root.contains(active.as_deref());
    if is_in_mirror && overlay.is_reader_exploring.get() {
        return;
    }
    overlay.is_reader_exploring.set(false);
    let wanted = overlay.focused.borrow().clone().unwrap_or_else(|| overlay.canvas.clone());
    if active.as_ref() != Some(&*wanted) {
        dom::focus_in_place(&wanted);
    }
}
