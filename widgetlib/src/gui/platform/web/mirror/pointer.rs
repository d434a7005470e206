//! Forwards pointer events to the canvas, and handles a screen reader's clicks.
//!
//! The mirror cannot simply let the pointer through, because a screen reader on a phone finds
//! elements by touch, and a field needs the browser's own menu.

use std::rc::Rc;

use js_sys::{Array, Reflect};
use wasm_bindgen::closure::Closure;
use web_sys::{Element, Event, MouseEvent, PointerEvent};

use super::{dom, editing::is_for_a_field, overlay::MirrorOverlay};
use crate::screen::AccessAction;

const PRIMARY: i16 = 0;
const SECONDARY: i16 = 2;
/// A `click` belongs to a press that ended less than this many milliseconds before it.
const CLICK_DELAY: f64 = 400.0;

pub(super) fn listen(overlay: &Rc<MirrorOverlay>) {
    for kind in ["pointerup", "pointercancel", "wheel"] {
        overlay.listen(kind, |overlay, event: Event| forward(&event, overlay));
    }
    overlay.listen("pointermove", |overlay, event: Event| forward_move(&event, overlay));
    listen_for_presses(overlay);
    listen_for_crossings(overlay);

    // The browser must not place the focus and the caret, because the toolkit has placed them by
    // its own layout of the text.
    overlay.listen("mousedown", |_, event: Event| event.prevent_default());
    // A field keeps the browser's menu, and the tap that brings back a keyboard.
    overlay.listen("contextmenu", |overlay, event: Event| {
        if !is_for_a_field(&event) {
            forward(&event, overlay);
        }
    });
    overlay.listen("touchend", |_, event: Event| {
        if !is_for_a_field(&event) && event.cancelable() {
            event.prevent_default();
        }
    });
}

fn listen_for_presses(overlay: &Rc<MirrorOverlay>) {
    overlay.listen("pointerdown", |overlay, event: PointerEvent| press(&event, overlay));
    for kind in ["pointerup", "pointercancel"] {
        overlay.capture(kind, |overlay, event: Event| {
            if overlay.is_pressed.take() {
                overlay.released_at.set(Some(event.time_stamp()));
            }
        });
    }
    // A real press has already been forwarded to the canvas, so the `click` that follows it must
    // not count again.
    overlay.listen("click", |overlay, event: Event| {
        let delay = overlay.released_at.take().map(|time| event.time_stamp() - time);
        let follows_press = event.is_trusted() && delay.is_some_and(|delay| delay < CLICK_DELAY);
        if !follows_press {
            click(&event, overlay);
        }
    });
}

fn press(event: &PointerEvent, overlay: &MirrorOverlay) {
    let Some(element) = dom::target_of(event) else { return };
    if event.button() == SECONDARY && is_for_a_field(event) {
        dom::focus_in_place(&element);
        return;
    }
    // A screen reader's click comes with a synthetic press, which may be nowhere near its element.
    let is_synthetic =
        event.button() < 0 || event.width() == 0 || !is_over(&element, event, overlay);
    if is_synthetic && event.pointer_type() != "touch" {
        return;
    }
    overlay.is_reader_exploring.set(false);
    overlay.is_pressed.set(event.button() == PRIMARY);
    forward(event, overlay);
}

/// Whether the event happened over `element`. The event's position is rounded down, so the next
/// pixel in each direction is tried too.
fn is_over(element: &Element, event: &MouseEvent, overlay: &MirrorOverlay) -> bool {
    [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter().any(|(right, down)| {
        let x = (event.client_x() + right) as f32;
        let y = (event.client_y() + down) as f32;
        overlay.document.element_from_point(x, y).as_ref() == Some(element)
    })
}

/// Handles a click that no pointer made, as one from a screen reader.
pub(super) fn click(event: &Event, overlay: &MirrorOverlay) {
    let Some(key) = dom::target_of(event).and_then(|element| dom::key_of(&element)) else { return };
    overlay.is_reader_exploring.set(false);
    overlay.is_focus_requested.set(true);
    let action = if is_for_a_field(event) { AccessAction::Focus } else { AccessAction::Click };
    overlay.report(key, action);
}

/// Makes the mirror and the canvas look like one surface to winit, when the pointer enters or
/// leaves either.
fn listen_for_crossings(overlay: &Rc<MirrorOverlay>) {
    for kind in ["pointerover", "pointerout"] {
        overlay.capture(kind, |overlay, event: MouseEvent| {
            let target = dom::target_of(&event);
            let is_on_canvas = target.as_ref() == Some(&overlay.canvas);
            let is_inner = overlay.owns(event.related_target());
            if is_on_canvas && is_inner {
                event.stop_propagation();
            } else if !is_on_canvas && !is_inner && overlay.owns(event.target()) {
                forward(&event, overlay);
            }
        });
    }
}

fn forward(event: &Event, overlay: &MirrorOverlay) {
    if let Some(copy) = dom::copy_of(event) {
        overlay.forward(event, &copy);
    }
}

/// Forwards a move. winit reads only an event's coalesced moves, and a copy has none, so the copy
/// is made to list itself.
fn forward_move(event: &Event, overlay: &MirrorOverlay) {
    let Some(copy) = dom::copy_of(event) else { return };
    let moves = Array::of1(&copy);
    let list = Closure::<dyn Fn() -> Array>::new(move || moves.clone());
    _ = Reflect::set(&copy, &"getCoalescedEvents".into(), list.as_ref());
    overlay.forward(event, &copy);
}
