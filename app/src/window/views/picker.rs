//! The dialog for choosing a file.

use std::{path::Path, rc::Rc};

use capsule_widgets::ui::{Place, Theme, button, column, dialog, field, label, pick_list, row};

use super::parts::{View, note, problem};
use crate::{
    names::{isolated, printable},
    window::model::{
        message::{Message, Request},
        question::Picker,
    },
};

/// Of the folder's path, whose end is what matters.
const MOST_LETTERS: usize = 36;

pub(super) fn view(picker: &Picker, is_in_page: bool, theme: Theme) -> View {
    let (title, verb) = match picker.saves_for {
        Some(_) => ("Save the scene as", "Save"),
        None => ("Open a scene", "Open"),
    };
    let go = |text: &str, folder: &str| {
        button(text, Message::Do(Request::Enter(picker.clone(), folder.into())))
    };
    let up = go("Up", "..").enabled(picker.has_up);
    let places =
        row([label(ending(&picker.folder)).grow(), up, go("Home", "~")]).align(Place::Center);

    let (listed, pick) =
        (Rc::clone(&picker.listed), Message::Answer(Request::Pick(picker.clone())));
    let name_at = move |place: usize| {
        label(format!(
            "{}{}",
            isolated(&listed[place].shown),
            if listed[place].is_folder { "/" } else { "" }
        ))
    };
    let files = pick_list("Files", picker.listed.len(), picker.marked, Message::Mark, name_at);
    let body = column([
        problem(picker.problem.as_ref(), theme),
        places,
        files.on_press(pick.clone()),
        if picker.listed.is_empty() { note("No scenes or folders here.") } else { View::default() },
        field("Name", &picker.name, Message::Typed),
        note("Click a file twice, or type a name or a path. ~ is your home."),
    ]);
    // A browser chooses the folder itself.
    let body = if is_in_page { field("Name", &picker.name, Message::Typed) } else { body };
    let cancel = Message::Answer(Request::Nothing);
    dialog(title, body, [button("Cancel", cancel.clone()), button(verb, pick).primary()], cancel)
}

fn ending(folder: &Path) -> String {
    let text = printable(&folder.to_string_lossy());
    match text.char_indices().nth_back(MOST_LETTERS) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text,
    }
}
