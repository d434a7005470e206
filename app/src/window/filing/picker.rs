//! The dialog for choosing a file. It needs nothing of the desktop.

use std::{
    collections::HashSet,
    env,
    ffi::OsString,
    io,
    path::{self, Path, PathBuf},
};

use capsule_widgets::{
    Align, Child, Color, Flow, Label, Rect, Refusal, ScrollArea, Stage, TextField, TextStyle,
};

use super::{
    modal::{Answer, FIELD},
    parts::{Built, FAINT_INK, INK, MESSAGE, WIDTH, button, dialog, field, problem},
    row,
};
use crate::{figures::grouped, names::printable};

const EXTENSION: &str = "toml";
/// The others are reached by typing a name.
const MOST_ROWS: usize = 1_000;
const LIST_HEIGHT: i32 = 9 * (row::HEIGHT + 1) + 8;
const LIST: Color = Color::hex(0xf4f6f9);
/// Of the folder's path, whose end is what matters.
const MOST_LETTERS: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Open,
    Save,
}

struct Entry {
    name: OsString,
    shown: String,
    is_folder: bool,
}

pub(super) struct Picker {
    purpose: Purpose,
    folder: PathBuf,
    entries: Vec<Entry>,
    chosen: Option<usize>,
    /// What the field starts with.
    name: String,
    pub(super) problem: Option<String>,
}

impl Picker {
    /// Starts beside the scene's file, or else in the current folder.
    pub(super) fn new(purpose: Purpose, file: Option<&Path>) -> Self {
        let file: Option<PathBuf> = file.and_then(|file| path::absolute(file).ok());
        let beside: Option<PathBuf> = file.as_deref().and_then(Path::parent).map(PathBuf::from);
        let mut picker = Self {
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            chosen: None,
            name: String::new(),
            problem: None,
        };
        for folder in [beside, env::current_dir().ok(), env::home_dir()].into_iter().flatten() {
            picker.enter(&folder);
            if picker.problem.is_none() {
                break;
            }
        }
        if purpose == Purpose::Save {
            picker.name = picker.unused_name(file.as_deref());
        }
        picker
    }

    fn unused_name(&self, file: Option<&Path>) -> String {
        let stem = file.and_then(Path::file_stem).map_or("scene".into(), |it| it.to_string_lossy());
        let mut names = (1_u64..).map(|number| format!("{stem}-{number}.{EXTENSION}"));
        names.find(|name| self.folder.join(name).symlink_metadata().is_err()).unwrap_or_default()
    }

    /// A folder that cannot be read is not entered.
    fn enter(&mut self, folder: &Path) {
        match folder.canonicalize().and_then(|real| Ok((list(&real)?, real))) {
            Ok((entries, real)) => {
                self.entries = entries;
                self.folder = real;
                self.problem = None;
            }
            Err(error) => {
                self.problem = Some(format!("Cannot read {}: {error}.", folder.display()))
            }
        }
    }

    /// Takes an answer, with what is in the field, and returns the file if one is now picked.
    pub(super) fn answer(&mut self, answer: Answer, typed: String) -> Option<PathBuf> {
        let answer: Answer = match (answer, self.chosen.take()) {
            // Nothing has been typed since a folder was marked.
            (Answer::Accept, Some(index))
                if self.entries[index].is_folder && typed == self.name =>
            {
                Answer::Choose(index)
            }
            (answer, _) => answer,
        };
        let path: PathBuf = match answer {
            Answer::Up => self.folder.join(".."),
            Answer::Home => env::home_dir().unwrap_or_else(|| self.folder.clone()),
            Answer::Choose(index) => self.folder.join(&self.entries.get(index)?.name),
            _ if typed.trim().is_empty() => {
                self.problem = Some("Choose a file, or type its name.".into());
                self.name = typed;
                return None;
            }
            _ => self.resolve(&typed),
        };
        if !path.is_dir() {
            self.name = typed;
            return Some(path);
        }
        // A name to save under is kept on the way to its folder.
        if self.purpose == Purpose::Open {
            self.name.clear();
        } else if answer != Answer::Accept {
            self.name = typed;
        }
        self.enter(&path);
        None
    }

    fn resolve(&self, typed: &str) -> PathBuf {
        // A name that is not Unicode is listed, but cannot be typed.
        if let Some(entry) = self.entries.iter().find(|entry| entry.shown == typed) {
            return self.folder.join(&entry.name);
        }
        let typed: &Path = Path::new(typed.trim());
        let mut path: PathBuf = match (typed.strip_prefix("~"), env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        };
        let names_folder: bool = typed.to_string_lossy().ends_with(path::is_separator);
        if !path.exists() && path.extension().is_none() && !names_folder {
            path.set_extension(EXTENSION);
        }
        path
    }

    /// The first click on an entry marks it, and a second takes it, so a double click never lands in
    /// another folder. This says whether it was the first. It changes the dialog in place, so that
    /// the list stays where it was scrolled to.
    pub(super) fn mark(&mut self, index: usize, stage: &mut Stage) -> Result<bool, Refusal> {
        if self.chosen == Some(index) || index >= self.entries.len() {
            return Ok(false);
        }
        for changed in self.chosen.replace(index).into_iter().chain([index]) {
            stage.replace(self.row(changed))?;
        }
        if self.entries[index].is_folder {
            self.name = stage.find::<TextField>(FIELD).map_or("", TextField::text).into();
        } else {
            stage.replace(field(&self.entries[index].shown, false))?;
        }
        stage.focus(FIELD)?;
        Ok(true)
    }

    fn row(&self, index: usize) -> Child {
        let Entry { shown, is_folder, .. } = &self.entries[index];
        let is_chosen: bool = self.chosen == Some(index);
        row::build(shown, *is_folder, is_chosen).sending(Answer::Choose(index)).into()
    }

    pub(super) fn dialog(&self) -> Built {
        let (title, verb) = match self.purpose {
            Purpose::Open => ("Open a scene", "Open"),
            Purpose::Save => ("Save the scene as", "Save"),
        };
        let place = Label::new(MESSAGE, Rect::new(0, 0, 100, 32), ending(&self.folder));
        let places = Flow::row("places").growing(place.styled(TextStyle::new(13.0, INK)));
        let up = button("Up", Answer::Up).enabled(self.folder.parent().is_some());
        let body: [Child; 3] = [
            places.child(up).child(button("Home", Answer::Home)).build()?.into(),
            self.list()?.into(),
            field(&self.name, false).placeholder("A name, or a path").into(),
        ];
        dialog(
            title,
            body.into_iter().chain(problem(self.problem.as_deref())),
            &[("Cancel", Answer::Cancel), (verb, Answer::Accept)],
        )
    }

    fn list(&self) -> Result<ScrollArea, Refusal> {
        let count: usize = self.entries.len().min(MOST_ROWS);
        let mut rows: Vec<Child> = (0..count).map(|index| self.row(index)).collect();
        let footnote: String = match self.entries.len() - count {
            0 if count == 0 => "No scenes or folders here.".into(),
            0 => String::new(),
            more => format!("And {} more: type a name to reach one.", grouped(more as u64)),
        };
        // It also fills the view below a short list.
        let spare: i32 = LIST_HEIGHT - 8 - count as i32 * (row::HEIGHT + 1);
        let least: i32 = if footnote.is_empty() { 1 } else { row::HEIGHT };
        let style = TextStyle::new(13.0, FAINT_INK).aligned(Align::Center);
        let bounds = Rect::new(0, 0, 100, spare.max(least));
        rows.push(Label::new("footnote", bounds, footnote).styled(style).into());
        let column =
            Flow::column("entries").gap(1).padding(4).color(LIST).children(rows).build()?;
        ScrollArea::new("list", Rect::new(0, 0, WIDTH, LIST_HEIGHT), column)
    }
}

/// Folders and then scenes, each by name, less the hidden ones.
fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut entries: Vec<Entry> = Vec::new();
    for found in folder.read_dir()?.flatten() {
        let (name, path) = (found.file_name(), found.path());
        let shown: String = printable(&name.to_string_lossy());
        let is_folder: bool = path.is_dir();
        let is_scene: bool = path.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION));
        if (is_folder || is_scene) && !shown.starts_with('.') {
            entries.push(Entry { name, shown, is_folder });
        }
    }
    entries.sort_by_cached_key(|it| (!it.is_folder, it.shown.to_lowercase(), it.shown.clone()));
    // Rows need distinct ids, and two unprintable names may look the same.
    let mut seen: HashSet<String> = HashSet::new();
    entries.retain(|entry| seen.insert(entry.shown.clone()));
    Ok(entries)
}

fn ending(folder: &Path) -> String {
    let text: String = printable(&folder.to_string_lossy());
    match text.char_indices().nth_back(MOST_LETTERS) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text,
    }
}
