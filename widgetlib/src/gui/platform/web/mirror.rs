//! The mirror: an invisible copy of the widgets as HTML elements, laid over the canvas.
//!
//! Screen readers read and operate the mirror's elements. A field is a real `<input>` or
//! `<textarea>`, so the browser does the typing, with its keyboards, input methods and clipboard.
//! Pointer events, and the keys that do not edit text, are forwarded to the canvas, where winit
//! listens.

mod aria;
mod dom;
mod editing;
mod elements;
mod focus;
mod keys;
mod overlay;
mod pointer;

use std::rc::Rc;

use winit::{
    event::{TouchPhase, WindowEvent},
    event_loop::{ActiveEventLoop, EventLoopProxy},
    platform::web::WindowExtWebSys,
    window::{Window, WindowAttributes},
};

use crate::{gui::user_event::UserEvent, screen::Screen, tree::Seal};
pub(super) use editing::is_for_a_field;
use elements::MirrorElements;
pub(super) use keys::{shortcut_key, types_with_alt};
use overlay::MirrorOverlay;

pub(in crate::gui) struct ScreenReaderBridge {
    proxy: EventLoopProxy<UserEvent>,
    mirror: Option<Mirror>,
}

struct Mirror {
    overlay: Rc<MirrorOverlay>,
    elements: MirrorElements,
}

impl ScreenReaderBridge {
    pub(in crate::gui) fn new(proxy: EventLoopProxy<UserEvent>) -> Self {
        Self { proxy, mirror: None }
    }

    pub(in crate::gui) fn prepare(attributes: WindowAttributes) -> WindowAttributes {
        attributes
    }

    pub(in crate::gui) fn attach(&mut self, _: &ActiveEventLoop, window: &Window) {
        let overlay =
            window.canvas().and_then(|canvas| MirrorOverlay::over(canvas, self.proxy.clone()));
        let Some(overlay) = overlay.map(Rc::new) else { return };
        editing::listen(&overlay);
        focus::listen(&overlay);
        keys::listen(&overlay);
        pointer::listen(&overlay);
        self.mirror = Some(Mirror { overlay, elements: MirrorElements::default() });
    }

    /// Marks the mirror as stale after an event that may move the focus, because such a move cannot
    /// wait for a frame. A phone shows its keyboard only if a field takes the focus during the
    /// user's own event, and the next key must also find the focus in its place.
    pub(in crate::gui) fn process_event(&mut self, _: &Window, event: &WindowEvent) {
        let may_move_focus = match event {
            WindowEvent::KeyboardInput { .. } => true,
            WindowEvent::MouseInput { state, .. } => !state.is_pressed(),
            WindowEvent::Touch(touch) => {
                matches!(touch.phase, TouchPhase::Ended | TouchPhase::Cancelled)
            }
            _ => false,
        };
        if may_move_focus && let Some(mirror) = &self.mirror {
            mirror.overlay.is_stale.set(true);
        }
    }

    /// Updates the mirror for a new frame, unless a drag is in progress.
    pub(in crate::gui) fn update(&mut self, screen: &dyn Screen, _: f64) {
        if let Some(mirror) = self.mirror.as_mut().filter(|mirror| !mirror.overlay.is_pressed.get())
        {
            mirror.show(screen);
        }
    }

    /// Updates the mirror for the events that the screen has just handled, before the browser's
    /// event is over.
    pub(in crate::gui) fn update_between_frames(&mut self, screen: &dyn Screen) {
        let Some(mirror) = &mut self.mirror else { return };
        mirror.overlay.copy_pointer_styles();
        if mirror.overlay.is_stale.get() {
            mirror.show(screen);
        }
    }
}

impl Mirror {
    fn show(&mut self, screen: &dyn Screen) {
        let overlay = &self.overlay;
        // The focus is checked first, because moving or removing an element takes the focus from
        // it.
        let may_focus = focus::may_move(overlay);
        overlay.is_stale.set(false);
        overlay.without_reports(|| {
            self.elements.show(screen.sealed_outline(Seal), overlay);
            let focused = self.elements.focused();
            if let Some((element, node)) = focused {
                editing::sync_focused(element, node, overlay);
            }
            overlay.focused.replace(focused.map(|(element, _)| element.clone()));
            if may_focus {
                focus::sync(overlay);
            }
        });
    }
}
