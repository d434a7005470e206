//! Keyboard shortcuts for buttons and for the items of menus.

use crate::ui::{chord::Chord, layout::Element};

/// Gives a button a shortcut, such as `"Ctrl+S"`, `"Ctrl+Shift+Z"`, `"F2"` or `"Delete"`.
///
/// In a [`menu`](super::menu()) the keys are shown beside the item, and work while the menu is
/// closed. They do nothing while the button is disabled or under a dialog, and the focused widget
/// gets them first. Keys that are held down press the button once.
///
/// # Panics
///
/// Panics unless `keys` is any number of `Ctrl`, `Alt` and `Shift`, followed by one character or
/// the name of a key.
#[track_caller]
pub fn shortcut<M: Clone + 'static>(keys: &str, button: Element<M>) -> Element<M> {
    with_keys(keys, false, button)
}

/// A [`shortcut`] that presses its button again and again while it is held, as suits undo or zoom.
///
/// # Panics
///
/// Panics on the same `keys` as [`shortcut`] does.
#[track_caller]
pub fn repeating_shortcut<M: Clone + 'static>(keys: &str, button: Element<M>) -> Element<M> {
    with_keys(keys, true, button)
}

#[track_caller]
fn with_keys<M: Clone + 'static>(keys: &str, repeats: bool, button: Element<M>) -> Element<M> {
    let Some(chord) = Chord::new(keys, repeats) else {
        panic!("`{keys}` is no shortcut: write one such as `Ctrl+Shift+S`, `F2` or `Delete`")
    };
    button.with(|options| options.shortcut = Some(Box::new(chord)))
}
