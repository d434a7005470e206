//! What a window and its contents say to each other. None of it knows a window system.

mod desktop;
mod dialog;
mod editor;
mod extension;
mod harness;
mod history;
mod outline;
mod stage;

use std::{path::Path, time::Duration};

pub use crate::tree::{Key, Modifiers};
use crate::{
    geometry::{Area, Point},
    render::Canvas,
    tree::{Child, Id, Seal, TextInput},
};
pub(crate) use desktop::{Desktop, DesktopEvent};
pub use dialog::Dialog;
pub use editor::{Change, Edit, Editable, Editor, Undoable};
pub(crate) use editor::{EditorCore, Previews, Reaction};
pub use extension::{Extended, Extension};
pub use harness::Harness;
pub(crate) use history::{History, Travel};
pub use outline::Role;
pub(crate) use outline::{AccessAction, AccessNode, Detail, TextSelection};
pub use stage::Stage;

/// How much one notch of the wheel magnifies, and so how many notches a pinch is worth.
pub(crate) const ZOOM_PER_NOTCH: f64 = 1.25;

/// The contents of a window. [`Stage`](crate::Stage) is one; write your own for more control.
pub trait Screen {
    /// Takes one input. The first is always [`Input::Resized`].
    fn input(&mut self, input: Input) -> Response;

    /// Takes the auto-repeat of a key that is held down. By default, it is an input like a press.
    fn key_repeated(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.input(Input::Key(key, modifiers))
    }

    /// Takes text from an input method, which is on only while there is a
    /// [caret](Self::input_method_caret).
    fn input_method_text(&mut self, _: TextInput<'_>) -> Response {
        Response::Unchanged
    }

    /// Where text is being entered, if it is. An input method opens its list beside this.
    fn input_method_caret(&self) -> Option<Area> {
        None
    }

    /// Takes a file that was dropped on the window. Wayland reports none.
    fn file_dropped(&mut self, _: &Path) -> Response {
        Response::Unchanged
    }

    /// Paints the whole canvas.
    fn paint(&mut self, canvas: &mut Canvas);

    /// The window's title.
    fn title(&self) -> String {
        String::new()
    }

    /// The window's icon: a widget, which is scaled to fit. Wayland takes the icon from the desktop
    /// entry that is named after the program.
    fn icon(&self) -> Option<Child> {
        None
    }

    /// The window's first width and height, in logical pixels.
    fn preferred_size(&self) -> (u32, u32) {
        (800, 600)
    }

    /// The least that the user can shrink it to, in logical pixels.
    fn minimum_size(&self) -> (u32, u32) {
        (1, 1)
    }

    /// The pointer's shape.
    fn cursor(&self) -> Cursor {
        Cursor::Default
    }

    /// How soon to send [`Input::Tick`]. With `None`, an idle window sleeps.
    fn tick_interval(&self) -> Option<Duration> {
        None
    }

    /// Where a widget is on screen, so that a [`Harness`](crate::Harness) can click it.
    fn locate(&self, _: &Id) -> Option<Area> {
        None
    }

    /// Gives it the desktop, before its window opens.
    #[doc(hidden)]
    fn sealed_attach(&mut self, _: Box<dyn Desktop>, _: Seal) {}

    /// Whether its window should fill the screen.
    #[doc(hidden)]
    fn sealed_is_full_screen(&self, _: Seal) -> bool {
        false
    }

    /// Takes what the desktop has to say.
    #[doc(hidden)]
    fn sealed_desktop_event(&mut self, _: DesktopEvent, _: Seal) -> Response {
        Response::Unchanged
    }

    /// Whether it needs [`Input::DarkModeChanged`].
    #[doc(hidden)]
    fn sealed_follows_dark_mode(&self, _: Seal) -> bool {
        false
    }

    /// Says whether the pointer's next inputs are a finger's.
    #[doc(hidden)]
    fn sealed_note_touch(&mut self, _: bool, _: Seal) {}

    /// What a screen reader is to know of it, in reading order.
    #[doc(hidden)]
    fn sealed_outline(&self, _: Seal) -> Vec<AccessNode> {
        Vec::new()
    }

    /// Does what a screen reader asks of the thing with this key.
    #[doc(hidden)]
    fn sealed_access_action(&mut self, _: u64, _: AccessAction, _: Seal) -> Response {
        Response::Unchanged
    }

    /// Scrolls to a widget as a user would, and says where a click can reach it.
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
    /// The user asked to close the window. It closes only on [`Response::Close`].
    CloseRequested,
    /// The held buttons were taken away, as when the window loses the focus. Abandon any drag.
    /// `PointerLeft` follows, and then a `PointerUp` for each.
    PointerCancelled,
    /// Follows a [`Key::Char`] of another alphabet, with what that key types on a US keyboard.
    /// Take shortcuts from both, and they work in any layout.
    LatinKey(char, Modifiers),
    /// These modifier keys are now held, and so go with the pointer's next inputs.
    ModifiersChanged(Modifiers),
    /// A touchpad or a tilted wheel scrolled sideways by this many notches, towards the left.
    WheelAcross(f64),
    /// The system now prefers dark colours, or light. Only an application that has asked for the
    /// [system's theme](crate::forms::system_theme) is told.
    DarkModeChanged(bool),
}

/// A button of the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointerButton {
    /// Usually the left.
    Primary,
    /// Usually the right.
    Secondary,
    /// The middle, or the wheel.
    Middle,
}

/// What the window should do after an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response {
    /// Nothing.
    Unchanged,
    /// Paint again.
    Repaint,
    /// Close.
    Close,
}

/// A shape of the pointer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cursor {
    /// The usual arrow.
    #[default]
    Default,
    /// Over something that can be dragged.
    Move,
    /// Over a bottom right corner that can be dragged.
    Resize,
    /// Over text that can be edited.
    Text,
    /// Over an edge that can be dragged left and right.
    ResizeAcross,
    /// Over an edge that can be dragged up and down.
    ResizeDown,
}
