//! Lets a host page keep its scrolling and its Tab order when the application runs in one of its
//! frames.

use std::{cell::Cell, rc::Rc};

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent, WheelEvent};
use winit::{platform::web::WindowExtWebSys, window::Window};

use crate::browser::{capture, listen};

/// Shares the wheel with the host page. The wheel scrolls the host until the user has clicked in
/// the frame or tabbed to it. After that, it still scrolls the host wherever the application does
/// not [consume it](consume_wheel_event).
pub(super) fn share_wheel(window: &Rc<Window>) {
    let Some(canvas) = window.canvas() else { return };
    let Some(document) = canvas.owner_document() else { return };
    capture(&document.clone(), "wheel", move |event: WheelEvent| {
        if document.has_focus() != Ok(true) {
            event.stop_propagation();
        }
    });
    // winit's own listener runs between the next two, and would otherwise cancel every wheel event.
    let before = Rc::clone(window);
    capture(&canvas, "wheel", move |_: Event| before.set_prevent_default(false));
    let after = Rc::clone(window);
    listen(&canvas, "wheel", move |_: Event| after.set_prevent_default(true));
}

/// Keeps the wheel event that is being handled from scrolling the host page.
pub(super) fn consume_wheel_event() {
    if let Some(event) = web_sys::window().and_then(|page| page.event().dyn_into::<Event>().ok()) {
        event.prevent_default();
    }
}

/// Lets Tab leave the frame, once the focus has passed the application's last or first Tab stop.
#[derive(Clone, Default)]
pub(super) struct TabExit {
    /// Whether the focus may leave backwards or forwards, or `None` while it may not leave.
    direction: Rc<Cell<Option<bool>>>,
}

impl TabExit {
    pub(super) fn open(&self, is_backwards: bool) {
        self.direction.set(Some(is_backwards));
    }

    pub(super) fn listen(&self, page: &web_sys::Window) {
        let direction = Rc::clone(&self.direction);
        capture(page, "pointerdown", move |_: Event| direction.set(None));
        let direction = Rc::clone(&self.direction);
        capture(page, "keydown", move |event: KeyboardEvent| {
            if event.key() == "Shift" {
                return;
            }
            if direction.take() == Some(event.shift_key()) && event.key() == "Tab" {
                event.stop_propagation();
                focus_canvas();
            }
        });
    }
}

/// Focuses the canvas, which is the frame's only Tab stop, so that the browser's next step leaves
/// the frame.
fn focus_canvas() -> Option<()> {
    let canvas =
        web_sys::window()?.document()?.query_selector("canvas[data-raw-handle]").ok()??;
    canvas.unchecked_into::<HtmlElement>().focus().ok()
}
