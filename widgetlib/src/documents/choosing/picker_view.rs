//! The toolkit's own dialog for choosing a file.

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use super::picker::{Picker, Purpose};
use crate::{
    documents::wording::{isolated, printable, problem_label},
    ui::{
        Element, Place, Theme, button, column, dialog, field, label, pick_list, row,
        task::{CANCEL, Cancelled, Outcome, Task},
    },
};

/// How many characters of a long folder path are shown. The path's end is kept, because it matters
/// most.
const MOST_LETTERS: usize = 36;

#[derive(Clone)]
enum Answer {
    Type(String),
    Mark(usize),
    Enter(&'static str),
    Choose,
    Cancel,
}

pub(super) async fn choose<M: Clone + 'static>(
    picker: &mut Picker,
    task: &Task<M>,
) -> Outcome<PathBuf> {
    loop {
        let shown = picker.clone();
        match task.dialog(move |theme| view(&shown, theme)).await? {
            Answer::Type(name) => {
                picker.name = name;
                picker.marked = None;
            }
            Answer::Mark(place) => picker.mark(place),
            Answer::Enter(folder) => picker.enter(Path::new(folder)),
            Answer::Choose => {
                if let Some(path) = picker.choose() {
                    return Ok(path);
                }
            }
            Answer::Cancel => return Err(Cancelled.into()),
        }
    }
}

fn view(picker: &Picker, theme: Theme) -> Element<Answer> {
    let note = |text| label(text).quiet().text_scale(0.9);
    let places = row([
        label(ending(&picker.folder)).grow(),
        button("Up", Answer::Enter("..")).enabled(picker.can_go_up()),
        button("Home", Answer::Enter("~")),
    ]);
    let entries = Rc::clone(&picker.entries);
    let entry_at = move |place: usize| {
        let slash = if entries[place].is_folder { "/" } else { "" };
        label(format!("{}{slash}", isolated(&entries[place].shown)))
    };
    let files = pick_list("Files", picker.entries.len(), picker.marked, Answer::Mark, entry_at);
    let body = column([
        problem_label(picker.problem.as_deref(), theme),
        places.align(Place::Center),
        files.on_press(Answer::Choose),
        if picker.entries.is_empty() {
            note("Nothing here can be opened.")
        } else {
            Element::default()
        },
        field("Name", &picker.name, Answer::Type),
        note("Click a file twice, or type a name or a path. ~ is your home."),
    ]);
    let verb = if picker.purpose == Purpose::Save { "Save" } else { "Open" };
    let buttons = [button(CANCEL, Answer::Cancel), button(verb, Answer::Choose).primary()];
    dialog(picker.title(), body, buttons, Answer::Cancel)
}

fn ending(folder: &Path) -> String {
    let text = printable(&folder.to_string_lossy());
    match text.char_indices().nth_back(MOST_LETTERS) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text,
    }
}
