//! The dialog that offers to restore unsaved work.

use std::rc::Rc;

use crate::{
    documents::wording::problem_label,
    ui::{Element, Theme, button, column, dialog, label, pick_list},
};

#[derive(Clone)]
pub(super) struct DraftsDialog {
    rows: Rc<Vec<String>>,
    pub(super) marked: Option<usize>,
    pub(super) problem: Option<String>,
}

#[derive(Clone)]
pub(super) enum Answer {
    Mark(usize),
    Restore(usize),
    Discard(usize),
    Later,
}

impl DraftsDialog {
    pub(super) fn new(rows: Vec<String>) -> Self {
        Self { rows: Rc::new(rows), marked: Some(0), problem: None }
    }

    /// Removes a row. No row is selected afterwards, so that a double click cannot discard a second
    /// draft.
    pub(super) fn remove(&mut self, place: usize) {
        Rc::make_mut(&mut self.rows).remove(place);
        self.marked = None;
        self.problem = None;
    }
}

/// Returns the text of a row, with a number after it if an earlier row reads the same.
fn row_text(rows: &[String], place: usize) -> String {
    let row = &rows[place];
    match rows[..place].iter().filter(|earlier| *earlier == row).count() {
        0 => row.clone(),
        earlier => format!("{row} ({})", earlier + 1),
    }
}

pub(super) fn view(state: &DraftsDialog, theme: Theme) -> Element<Answer> {
    let DraftsDialog { rows, marked, problem } = state.clone();
    let listing = match (&rows[..], marked) {
        ([only], Some(_)) => label(only).quiet(),
        _ => {
            let count = rows.len();
            pick_list("Drafts", count, marked, Answer::Mark, move |place| {
                label(row_text(&rows, place))
            })
            .height(9.0)
        }
    };
    let text = label(
        "These changes may not have been saved before their window closed. Later keeps them.",
    );
    let on_marked = |text, answer: fn(usize) -> Answer| {
        button(text, answer(marked.unwrap_or(0))).enabled(marked.is_some())
    };
    let buttons = [
        on_marked("Discard", Answer::Discard),
        button("Later", Answer::Later),
        on_marked("Restore", Answer::Restore).primary(),
    ];
    let body = column([text, problem_label(problem.as_deref(), theme), listing]);
    dialog("Restore your unsaved work?", body, buttons, Answer::Later)
}
