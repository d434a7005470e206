//! The interface between a window and its contents. Nothing here depends on a window system.

mod access;
mod desktop;
mod dialog;
mod editor;
mod extension;
mod harness;
mod history;
mod stage;

use std::{path::Path, time::Duration};

pub use crate::tree::{Key, Modifiers};
use crate::{
    geometry::{Area, Point},
    render::Canvas,
    tree::{Child, Id, Seal, TextInput},
};
pub use access::Role;
pub(crate) use access::{AccessAction, AccessDetail, AccessNode, TextSelection};
pub(crate) use desktop::{Desktop, DesktopEvent};
pub use dialog::Dialog;
pub use editor::{Change, Edit, Editable, Editor, Undoable};
pub(crate) use editor::{EditorCore, EditorResponse, PreviewSource};
pub use extension::{Extended, Extension};
pub use harness::Harness;
pub(crate) use history::{History, UndoDirection};
pub use stage::Stage;

/// The factor by which one notch of the wheel magnifies. It also converts a pinch to notches.
pub(crate) const ZOOM_PER_NOTCH: f64 = 1.25;

/// The contents of a window. [`Stage`](crate::Stage) is one; write your own for more control.
pub trait Screen {
    /// Handles one input. The first is always [`Input::Resized`].
    fn input(&mut self, input: Input) -> Response;

    /// Handles the auto-repeat of a key that is held down. By default, a repeat is treated as a
    /// press.
    fn key_repeated(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.input(Input::Key(key, modifiers))
    }

    /// Handles text from an input method, which is on only while there is a
    /// [caret](Self::input_method_caret).
    fn input_method_text(&mut self, _: TextInput<'_>) -> Response {
        Response::Unchanged
    }

    /// Returns the caret's area while text is being entered. An input method opens its list of
    /// candidates beside it.
    fn input_method_caret(&self) -> Option<Area> {
        None
    }

    /// Handles a file that was dropped on the window. Wayland reports no dropped files.
    fn file_dropped(&mut self, _: &Path) -> Response {
        Response::Unchanged
    }

    /// Paints the whole canvas.
    fn paint(&mut self, canvas: &mut Canvas);

    /// Returns the window's title.
    fn title(&self) -> String {
        String::new()
    }

    /// Returns the window's icon as a widget, which is scaled to fit. Wayland ignores it, and takes
    /// the icon from the desktop entry that is named after the program.
    fn icon(&self) -> Option<Child> {
        None
    }

    /// Returns the window's initial width and height, in logical pixels.
    fn preferred_size(&self) -> (u32, u32) {
        (800, 600)
    }

    /// Returns the smallest size to which the user can shrink the window, in logical pixels.
    fn minimum_size(&self) -> (u32, u32) {
        (1, 1)
    }

    /// Returns the pointer's shape.
    fn cursor(&self) -> Cursor {
        Cursor::Default
    }

    /// Returns how soon the window should send [`Input::Tick`]. With `None`, an idle window sleeps.
    fn tick_interval(&self) -> Option<Duration> {
        None
    }

    /// Returns where a widget is on screen, so that a [`Harness`](crate::Harness) can click it.
    fn locate(&self, _: &Id) -> Option<Area> {
        None
    }

    /// Gives the screen access to the desktop, before its window opens.
    #[doc(hidden)]
    fn sealed_attach(&mut self, _: Box<dyn Desktop>, _: Seal) {}

    /// Returns whether the window should be full screen.
    #[doc(hidden)]
    fn sealed_is_full_screen(&self, _: Seal) -> bool {
        false
    }

    /// Handles an event from the desktop.
    #[doc(hidden)]
    fn sealed_desktop_event(&mut self, _: DesktopEvent, _: Seal) -> Response {
        Response::Unchanged
    }

    /// Returns whether the screen needs [`Input::DarkModeChanged`].
    #[doc(hidden)]
    fn sealed_follows_dark_mode(&self, _: Seal) -> bool {
        false
    }

    /// Tells the screen whether the next pointer inputs come from a finger.
    #[doc(hidden)]
    fn sealed_note_touch(&mut self, _: bool, _: Seal) {}

    /// Returns the nodes that describe the screen to a screen reader, in reading order.
    #[doc(hidden)]
    fn sealed_outline(&self, _: Seal) -> Vec<AccessNode> {
        Vec::new()
    }

    /// Performs a screen reader's action on the node with this key.
    #[doc(hidden)]
    fn sealed_access_action(&mut self, _: u64, _: AccessAction, _: Seal) -> Response {
        Response::Unchanged
    }

    /// Scrolls to a widget as a user would, and returns where a click can reach it.
    #[doc(hidden)]
    fn sealed_aim_at(&mut self, id: &Id, _: Seal) -> Option<Area> {
        self.locate(id)
    }
}

/// Something that the user or the window did. Positions are in logical pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Input {
    /// The window now covers this area.
    Resized(Area),
    /// The pointer is here, which may be outside the window during a drag.
    PointerMoved(Point),
    /// The pointer has left the window.
    PointerLeft,
    /// A pointer button went down.
    PointerDown(PointerButton),
    /// A pointer button came up.
    PointerUp(PointerButton),
    /// The wheel turned by this many notches, away from the user.
    Wheel(f64),
    /// A key went down, or [repeated](Screen::key_repeated).
    Key(Key, Modifiers),
    /// The [interval](Screen::tick_interval) has passed.
    Tick,
    /// The user asked to close the window. The window closes only on [`Response::Close`].
    CloseRequested,
    /// The held buttons were taken away, as when the window loses the focus, so any drag should be
    /// abandoned. `PointerLeft` follows, and then a `PointerUp` for each button.
    PointerCancelled,
    /// This input follows a [`Key::Char`] of another alphabet, and gives what that key types on a
    /// US keyboard. Shortcuts that are taken from both inputs work in any layout.
    LatinKey(char, Modifiers),
    /// These modifier keys are now held, and apply to the pointer's next inputs.
    ModifiersChanged(Modifiers),
    /// A touchpad or a tilted wheel scrolled sideways by this many notches, towards the left.
    WheelAcross(f64),
    /// The system now prefers dark colours (`true`) or light ones. Only an application that has
    /// asked for the [system's theme](crate::forms::system_theme) is told.
    DarkModeChanged(bool),
}

/// A button of the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointerButton {
    /// The primary button, which is usually the left one.
    Primary,
    /// The secondary button, which is usually the right one.
    Secondary,
    /// The middle button, or a click of the wheel.
    Middle,
}

/// What the window should do after an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response {
    /// The window need do nothing.
    Unchanged,
    /// The window should paint again.
    Repaint,
    /// The window should close.
    Close,
}

/// A shape of the pointer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cursor {
    /// The usual arrow.
    #[default]
    Default,
    /// The shape over something that can be dragged.
    Move,
    /// The shape over a bottom right corner that can be dragged.
    Resize,
    /// The shape over text that can be edited.
    Text,
    /// The shape over an edge that can be dragged left and right.
    ResizeAcross,
    /// The shape over an edge that can be dragged up and down.
    ResizeDown,
}
