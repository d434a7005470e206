//! The dialog that offers to restore unsaved work.

use std::rc::Rc;

use crate::{
    documents::wording::problem_label,
    ui::{Element, Theme, button, column, dialog, label, pick_list},
};

#[derive(Clone)]
pub(super) struct DraftsDialog {
    rows: Rc<Vec<String>>,
    pub(super) selected: Option<usize>,
    pub(super) problem: Option<String>,
}

#[derive(Clone)]
pub(super) enum DraftsMessage {
    Select(usize),
    Restore(usize),
    Discard(usize),
    Later,
}

impl DraftsDialog {
    pub(super) fn new(rows: Vec<String>) -> Self {
        Self { rows: Rc::new(rows), selected: Some(0), problem: None }
    }

    /// Removes a row. No row is selected afterwards, so that a double click cannot discard a second
    /// draft.
    pub(super) fn remove(&mut self, index: usize) {
        Rc::make_mut(&mut self.rows).remove(index);
        self.selected = None;
        self.problem = None;
    }
}

/// Returns the text of a row, with a number after it if an earlier row reads the same.
fn row_text(rows: &[String], index: usize) -> String {
    let row = &rows[index];
    match rows[..index].iter().filter(|earlier| *earlier == row).count() {
        0 => row.clone(),
        earlier => format!("{row} ({})", earlier + 1),
    }
}

pub(super) fn view(state: &DraftsDialog, theme: Theme) -> Element<DraftsMessage> {
    let DraftsDialog { rows, selected, problem } = state.clone();
    let listing = match (&rows[..], selected) {
        ([only], Some(_)) => label(only).quiet(),
        _ => {
            let count = rows.len();
            pick_list("Drafts", count, selected, DraftsMessage::Select, move |index| {
                label(row_text(&rows, index))
            })
            .height(9.0)
        }
    };
    let text = label(
        "These changes may not have been saved before their window closed. Choose Later to keep them.",
    );
    let on_selected = |text, answer: fn(usize) -> DraftsMessage| {
        button(text, answer(selected.unwrap_or(0))).enabled(selected.is_some())
    };
    let buttons = [
        on_selected("Discard", DraftsMessage::Discard),
        button("Later", DraftsMessage::Later),
        on_selected("Restore", DraftsMessage::Restore).primary(),
    ];
    let body = column([text, problem_label(problem.as_deref(), theme), listing]);
    dialog("Restore your unsaved work?", body, buttons, DraftsMessage::Later)
}
