use crate::ui::{Element, button, dialog, label, task::CANCEL};

/// What the window shows while a dialog of the system's or the browser's is open. It sends the text
/// of a button.
pub(super) fn waiting_dialog(
    owner: &str,
    other_way: Option<&'static str>,
) -> Element<&'static str> {
    let text = label(format!("Choose it in the {owner}'s own dialog."));
    let answers = other_way.into_iter().chain([CANCEL]);
    dialog("Waiting for a file", text, answers.map(|answer| button(answer, answer)), CANCEL)
}
