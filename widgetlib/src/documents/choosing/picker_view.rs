//! The toolkit's own dialog for choosing a file.

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use super::picker::{Picker, Purpose};
use crate::{
    documents::wording::{bidi_isolated, printable, problem_label},
    ui::{
        Element, Place, Theme, button, column, dialog, field, label, pick_list, row,
        task::{CANCEL, Cancelled, Task, TaskResult},
    },
};

/// How many characters of a long folder path are shown. The path's end is kept, because it matters
/// most.
const MAX_PATH_CHARS: usize = 36;

#[derive(Clone)]
enum PickerMessage {
    Type(String),
    Select(usize),
    Enter(&'static str),
    Choose,
    Cancel,
}

pub(super) async fn choose<M: Clone + 'static>(
    picker: &mut Picker,
    task: &Task<M>,
) -> TaskResult<PathBuf> {
    loop {
        let shown = picker.clone();
        match task.dialog(move |theme| view(&shown, theme)).await? {
            PickerMessage::Type(name) => {
                picker.name = name;
                picker.selected = None;
            }
            PickerMessage::Select(index) => picker.select(index),
            PickerMessage::Enter(folder) => picker.enter(Path::new(folder)),
            PickerMessage::Choose => {
                if let Some(path) = picker.choose() {
                    return Ok(path);
                }
            }
            PickerMessage::Cancel => return Err(Cancelled.into()),
        }
    }
}

fn view(picker: &Picker, theme: Theme) -> Element<PickerMessage> {
    let note = |text| label(text).quiet().text_scale(0.9);
    let places = row([
        label(shortened_path(&picker.folder)).grow(),
        button("Up", PickerMessage::Enter("..")).enabled(picker.can_go_up()),
        button("Home", PickerMessage::Enter("~")),
    ]);
    let entries = Rc::clone(&picker.entries);
    let entry_at = move |index: usize| {
        let slash = if entries[index].is_folder { "/" } else { "" };
        label(format!("{}{slash}", bidi_isolated(&entries[index].shown)))
    };
    let files =
        pick_list("Files", picker.entries.len(), picker.selected, PickerMessage::Select, entry_at);
    let body = column([
        problem_label(picker.problem.as_deref(), theme),
        places.align(Place::Center),
        files.on_press(PickerMessage::Choose),
        if picker.entries.is_empty() {
            note("Nothing here can be opened.")
        } else {
            Element::default()
        },
        field("Name", &picker.name, PickerMessage::Type),
        note("Click a file twice, or type a name or a path. ~ is your home."),
    ]);
    let verb = if picker.purpose == Purpose::Save { "Save" } else { "Open" };
    let buttons =
        [button(CANCEL, PickerMessage::Cancel), button(verb, PickerMessage::Choose).primary()];
    dialog(picker.title(), body, buttons, PickerMessage::Cancel)
}

fn shortened_path(folder: &Path) -> String {
    let text = printable(&folder.to_string_lossy());
    match text.char_indices().nth_back(MAX_PATH_CHARS) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text,
    }
}
