use std::{any::type_name, path::PathBuf};

use capsule_protocol::Invariant;

use super::{effects::Effects, layout::Element, theme::Theme};
use crate::{geometry::Area, tree::Child};

/// A model, which the toolkit keeps in a capsule. Write `update` and `view`; the rest is optional.
///
/// A model with no rules takes a bare `#[invariant]`. It is cloned for each message, so keep what
/// is large in a [`List`](capsule_protocol::List), a [`Map`](capsule_protocol::Map) or an `Rc`.
pub trait App: Clone + Invariant + 'static {
    /// What its widgets and its effects can ask for.
    type Message: Clone + 'static;

    /// Takes one message, as one transform that is checked once.
    ///
    /// If it breaks a rule, [refuses](Effects::refuse) or panics, the model stays as it was, none
    /// of the effects happens, and the user is told why.
    fn update(&mut self, message: Self::Message, effects: &mut Effects<Self::Message>);

    /// Says what is on screen. It is only ever called on a valid model.
    fn view(&self) -> Element<Self::Message>;

    /// The window's title. By default, it is the model's type.
    fn title(&self) -> String {
        let path = type_name::<Self>().split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().into()
    }

    /// The colours, and the size of text.
    fn theme(&self) -> Theme {
        Theme::default()
    }

    /// The window's first size, in logical pixels. By default, it is what the first view needs.
    fn preferred_size(&self) -> Option<(u32, u32)> {
        None
    }

    /// Whether the window fills the screen, with no frame.
    fn is_full_screen(&self) -> bool {
        false
    }

    /// The window's icon, as for [`Screen::icon`](crate::Screen::icon).
    fn icon(&self) -> Option<Child> {
        None
    }

    /// The message for something that happened to the window, if it needs one.
    fn on_window(&self, _: WindowEvent) -> Option<Self::Message> {
        None
    }

    /// Whether a message is a step to undo, with Control+Z or an [`undo_button`](super::undo_button).
    /// Return `true` to switch undo on. A run of typing, or one drag of a slider, is one step.
    fn is_undoable(_: &Self::Message) -> bool {
        false
    }

    /// Goes back or forward to a snapshot. Override it to keep what is not the user's work, such
    /// as the theme. It is checked as an update is.
    fn restore(&mut self, snapshot: Self) {
        *self = snapshot;
    }
}

/// What [`App::on_window`] is told.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum WindowEvent {
    /// It has opened. This is the time for an application's first effects.
    Opened,
    /// It covers this area, in logical pixels. The first comes before `Opened`.
    Resized(Area),
    /// The user asked to close it. With no message it closes, and with one it waits for
    /// [`Effects::quit`].
    CloseRequested,
    /// A file was dropped on it. Wayland reports none.
    FileDropped(PathBuf),
    /// It now fills the screen, or does not: the user may leave by the system's own key, and a
    /// browser may refuse. Have [`App::is_full_screen`] follow this.
    FullScreenChanged(bool),
    /// It can never fill the screen, as on an iPhone or in most frames. This comes once, after
    /// `Opened`, so that a menu can leave the command out.
    FullScreenUnavailable,
    /// A browser did not allow the last [copy](Effects::copy). With no message, the window says so.
    CopyFailed,
}
