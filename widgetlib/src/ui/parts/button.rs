//! Buttons.

use super::label::label;
use crate::{
    screen::UndoDirection,
    ui::{
        layout::{Element, Place, Surface},
        listener::Reply,
    },
};

/// A button, which sends `message` on a click, Enter or Space. A click leaves the focus where it
/// is.
pub fn button<M: Clone + 'static>(text: impl Into<String>, message: M) -> Element<M> {
    button_with_reply(text, Reply::Send(message))
}

/// A button that undoes a step as Control+Z does, and is disabled when there is nothing to undo.
/// See [`App::is_undoable`](crate::ui::App::is_undoable).
pub fn undo_button<M: Clone + 'static>(text: impl Into<String>) -> Element<M> {
    button_with_reply(text, Reply::UndoOrRedo(UndoDirection::Undo))
}

/// A button that redoes a step as Control+Y does, and is disabled when there is nothing to redo.
pub fn redo_button<M: Clone + 'static>(text: impl Into<String>) -> Element<M> {
    button_with_reply(text, Reply::UndoOrRedo(UndoDirection::Redo))
}

pub(crate) fn button_with_reply<M: Clone + 'static>(
    text: impl Into<String>,
    reply: Reply<M>,
) -> Element<M> {
    label(text)
        .with_surface(Surface::Button)
        .align(Place::Center)
        .pressed_for(reply)
        .with(|options| options.fits_content = true)
}
