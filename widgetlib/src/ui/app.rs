//! The trait that an application implements, and the events that its window reports.

use std::{any::type_name, path::PathBuf};

use capsule_protocol::Invariant;

use super::{effects::Effects, layout::Element, theme::Theme};
use crate::{geometry::Area, tree::Child};

/// A model, which the toolkit keeps in a capsule. Write `update` and `view`; the rest is optional.
///
/// A model with no rules takes a bare `#[invariant]`. It is cloned for each message, so keep what
/// is large in a [`List`](capsule_protocol::List), a [`Map`](capsule_protocol::Map) or an `Rc`.
pub trait App: Clone + Invariant + 'static {
    /// The type of the messages that the application's widgets and effects send.
    type Message: Clone + 'static;

    /// Applies one message to the model, as one transform that is checked once.
    ///
    /// If the update breaks a rule, [refuses](Effects::refuse) or panics, the model stays as it
    /// was, none of the effects happens, and the user is told why.
    fn update(&mut self, message: Self::Message, effects: &mut Effects<Self::Message>);

    /// Describes what is on screen. The toolkit only ever calls this on a valid model.
    fn view(&self) -> Element<Self::Message>;

    /// Returns the window's title. The default is the name of the model's type.
    fn title(&self) -> String {
        let path = type_name::<Self>().split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().into()
    }

    /// Returns the colours and the size of text.
    fn theme(&self) -> Theme {
        Theme::default()
    }

    /// Returns the window's initial size, in logical pixels. The default is the size that the first
    /// view needs.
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

    /// Returns the message to send for an event of the window, or `None` to send none.
    fn on_window(&self, _: WindowEvent) -> Option<Self::Message> {
        None
    }

    /// Whether a message makes a step that Control+Z or an [`undo_button`](super::undo_button) can
    /// undo. Return `true` to switch undo on. Uninterrupted typing, or one drag of a slider, is one
    /// step.
    fn is_undoable(_: &Self::Message) -> bool {
        false
    }

    /// Replaces the model with a snapshot, for an undo or a redo. Override this method to keep what
    /// is not the user's work, such as the theme. The result is checked as an update's is.
    fn restore(&mut self, snapshot: Self) {
        *self = snapshot;
    }
}

/// An event of the window, which is passed to [`App::on_window`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum WindowEvent {
    /// The window has opened. An application starts its first effects here.
    Opened,
    /// The window covers this area, in logical pixels. The first `Resized` comes before `Opened`.
    Resized(Area),
    /// The user asked to close the window. It closes if `on_window` returns no message, and
    /// otherwise stays open until [`Effects::quit`].
    CloseRequested,
    /// A file was dropped on the window. Wayland reports no dropped files.
    FileDropped(PathBuf),
    /// The window has entered or left full screen. The user may leave by the system's own key, and
    /// a browser may refuse to enter, so keep [`App::is_full_screen`] in step with this event.
    FullScreenChanged(bool),
    /// The window can never fill the screen, as on an iPhone or in most frames. This event comes
    /// once, after `Opened`, so that a menu can leave the command out.
    FullScreenUnavailable,
    /// A browser did not allow the last [copy](Effects::copy). If `on_window` returns no message,
    /// the window tells the user so.
    CopyFailed,
}
