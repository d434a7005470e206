//! Asks for a file in a web page, where the browser picks the folder.

use std::path::{Path, PathBuf};

use super::waiting::waiting_dialog;
use crate::{
    documents::{
        file::{File, Format},
        storage::BrowserFiles,
        wording::{name_of, problem_label},
    },
    ui::{
        button, column, dialog, field,
        task::{CANCEL, Cancelled, Task, TaskResult},
    },
};

pub(super) async fn pick<M: Clone + 'static>(
    browser: &dyn BrowserFiles,
    format: Format,
    task: &Task<M>,
) -> TaskResult<File> {
    match task.dialog_during(|_| waiting_dialog("browser", None), browser.pick(format)).await? {
        Ok(Some(file)) => Ok(file?),
        Ok(None) | Err(_) => Err(Cancelled.into()),
    }
}

#[derive(Clone)]
enum NameMessage {
    Type(String),
    Save,
    Cancel,
}

/// Asks for the name of a download.
pub(super) async fn ask_name<M: Clone + 'static>(
    format: Format,
    earlier: Option<&Path>,
    task: &Task<M>,
) -> TaskResult<PathBuf> {
    let usual = Path::new(format.noun).with_added_extension(format.extension());
    let mut name = name_of(earlier.unwrap_or(&usual));
    let mut problem = None;
    loop {
        let shown = name.clone();
        let view = move |theme| {
            let body =
                column([problem_label(problem, theme), field("Name", &shown, NameMessage::Type)]);
            let buttons =
                [button(CANCEL, NameMessage::Cancel), button("Save", NameMessage::Save).primary()];
            dialog(format!("Save the {} as", format.noun), body, buttons, NameMessage::Cancel)
        };
        match task.dialog(view).await? {
            NameMessage::Type(text) => name = text,
            NameMessage::Cancel => return Err(Cancelled.into()),
            NameMessage::Save => match download_name(&name, format) {
                Some(path) => return Ok(path),
                None => problem = Some("Type a name for the file."),
            },
        }
    }
}

/// Returns the name that a browser would give the download, so that the window can show the file's
/// real name.
fn download_name(typed: &str, format: Format) -> Option<PathBuf> {
    let is_forbidden = |letter: char| letter.is_control() || r#"/\:*?"<>|~"#.contains(letter);
    let name = typed.trim_matches(|letter: char| letter == '.' || letter.is_whitespace());
    let mut path = PathBuf::from(name.replace(is_forbidden, "_"));
    if !format.matches_extension(&path) {
        path.add_extension(format.extension());
    }
    (!name.is_empty()).then_some(path)
}
