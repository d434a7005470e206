//! The element that holds the mirror, and the state that its listeners share.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use wasm_bindgen::{JsCast, convert::FromWasmAbi};
use web_sys::{Document, Event, EventTarget, HtmlCanvasElement, HtmlElement, Node};
use winit::event_loop::EventLoopProxy;

use crate::{
    browser::{capture, listen},
    gui::user_event::UserEvent,
    screen::AccessAction,
};

/// Some screen readers skip elements that have no opacity, so the text is hidden by its colour
/// instead.
const STYLE: &str = "position: fixed; inset: 0; contain: strict; color: transparent; \
    forced-color-adjust: none; -webkit-user-select: none; user-select: none; \
    -webkit-tap-highlight-color: transparent";

pub(super) struct MirrorOverlay {
    pub(super) document: Document,
    pub(super) canvas: HtmlElement,
    pub(super) root: HtmlElement,
    proxy: EventLoopProxy<UserEvent>,
    /// The element of the widget that has the toolkit's focus.
    pub(super) focused: RefCell<Option<HtmlElement>>,
    /// Whether the mirror must be updated from the screen before the next frame.
    pub(super) is_stale: Cell<bool>,
    /// Whether a finger or the primary button is down.
    pub(super) is_pressed: Cell<bool>,
    /// The time stamp of the event that ended the last such press.
    pub(super) released_at: Cell<Option<f64>>,
    /// Whether a screen reader has moved the document's focus, and the user has done nothing since.
    pub(super) is_reader_exploring: Cell<bool>,
    /// Whether a screen reader has just clicked, and so expects the focus to come to the page.
    pub(super) is_focus_requested: Cell<bool>,
    pub(super) is_composing: Cell<bool>,
    /// The selection that the browser and the toolkit last agreed on.
    pub(super) agreed_selection: Cell<Option<FieldSelection>>,
    /// Whether the events that come now are caused by the mirror's own changes.
    is_changing: Cell<bool>,
}

/// A field's selection, whose offsets are in UTF-16 units, as the browser counts them.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct FieldSelection {
    pub(super) field: u64,
    pub(super) anchor: u32,
    pub(super) caret: u32,
}

impl MirrorOverlay {
    pub(super) fn over(
        canvas: HtmlCanvasElement,
        proxy: EventLoopProxy<UserEvent>,
    ) -> Option<Self> {
        let document = canvas.owner_document()?;
        let root: HtmlElement = document.create_element("div").ok()?.unchecked_into();
        root.style().set_css_text(STYLE);
        canvas.after_with_node_1(&root).ok()?;
        Some(Self {
            document,
            canvas: canvas.into(),
            root,
            proxy,
            focused: RefCell::default(),
            is_stale: Cell::default(),
            is_pressed: Cell::default(),
            released_at: Cell::default(),
            is_reader_exploring: Cell::default(),
            is_focus_requested: Cell::default(),
            is_composing: Cell::default(),
            agreed_selection: Cell::default(),
            is_changing: Cell::default(),
        })
    }

    /// Listens to the events of the mirror's elements.
    pub(super) fn listen<E: FromWasmAbi + 'static>(
        self: &Rc<Self>,
        kind: &str,
        respond: impl Fn(&Self, E) + 'static,
    ) {
        let overlay = Rc::clone(self);
        listen(&self.root, kind, move |event| respond(&overlay, event));
    }

    /// Listens to the whole document in the capture phase, before any of its elements get the
    /// event.
    pub(super) fn capture<E: FromWasmAbi + 'static>(
        self: &Rc<Self>,
        kind: &str,
        respond: impl Fn(&Self, E) + 'static,
    ) {
        let overlay = Rc::clone(self);
        capture(&self.document, kind, move |event| respond(&overlay, event));
    }

    /// Asks the screen to act on a node. The screen acts as soon as the current listener has
    /// returned.
    pub(super) fn report(&self, key: u64, action: AccessAction) {
        if !self.is_changing.get() {
            self.is_stale.set(true);
            _ = self.proxy.send_event(UserEvent::Access(key, action));
        }
    }

    /// Runs `change`, and keeps the events that it causes from being reported as the user's.
    pub(super) fn without_reports(&self, change: impl FnOnce()) {
        let was_changing = self.is_changing.replace(true);
        change();
        self.is_changing.set(was_changing);
    }

    pub(super) fn is_changing(&self) -> bool {
        self.is_changing.get()
    }

    /// Gives the canvas a copy of an event, and cancels the event if the copy is cancelled.
    pub(super) fn forward(&self, event: &Event, copy: &Event) {
        if self.canvas.dispatch_event(copy) == Ok(false) {
            event.prevent_default();
        }
    }

    /// Whether the target is the canvas or a part of the mirror.
    pub(super) fn owns(&self, target: Option<EventTarget>) -> bool {
        let node = target.and_then(|target| target.dyn_into::<Node>().ok());
        self.canvas.is_same_node(node.as_ref()) || self.root.contains(node.as_ref())
    }

    /// Copies the cursor and the allowed gestures to the mirror. They are set on the canvas, but
    /// the pointer is over the mirror.
    pub(super) fn copy_pointer_styles(&self) {
        for property in ["cursor", "touch-action"] {
            let value = self.canvas.style().get_property_value(property).unwrap_or_default();
            _ = self.root.style().set_property(property, &value);
        }
    }
}
