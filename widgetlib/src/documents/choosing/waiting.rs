//! The dialog that waits for the system's or the browser's file dialog.

use crate::ui::{Element, button, dialog, label, task::CANCEL};

/// Returns the dialog that the window shows while the system's or the browser's dialog is open.
/// Each button sends its own text as the message.
pub(super) fn waiting_dialog(
    owner: &str,
    other_way: Option<&'static str>,
) -> Element<&'static str> {
    let text = label(format!("Choose it in the {owner}'s own dialog."));
    let answers = other_way.into_iter().chain([CANCEL]);
    dialog("Waiting for a file", text, answers.map(|answer| button(answer, answer)), CANCEL)
}
