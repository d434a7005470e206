//! The file picker's dealings with folders. It needs nothing of the desktop.

use std::{
    env,
    ffi::OsString,
    io,
    path::{self, Path, PathBuf},
};

use crate::{
    names::printable,
    platform::{Current, System},
    window::model::question::{Listed, Next, Picker},
};

const EXTENSION: &str = "toml";

impl Picker {
    /// Starts beside the scene's file, or else in the current folder.
    pub(super) fn beside(file: Option<&Path>, saves_for: Option<Next>) -> Self {
        let file = file.and_then(|file| path::absolute(file).ok());
        let beside = file.as_deref().and_then(Path::parent).map(PathBuf::from);
        let mut picker = Self { saves_for, ..Self::default() };
        for folder in [beside, env::current_dir().ok(), env::home_dir()].into_iter().flatten() {
            picker = picker.entering(&folder);
            if picker.problem.is_none() {
                break;
            }
        }
        if picker.saves_for.is_some() {
            picker.name = picker.unused_name(file.as_deref());
        }
        picker
    }

    fn unused_name(&self, file: Option<&Path>) -> String {
        let stem = file.and_then(Path::file_stem).map_or("scene".into(), |it| it.to_string_lossy());
        let mut names = (1_u64..).map(|number| format!("{stem}-{number}.{EXTENSION}"));
        names.find(|name| self.folder.join(name).symlink_metadata().is_err()).unwrap_or_default()
    }

    /// `~` is the user's home. A folder that cannot be read is not entered.
    pub(super) fn entering(self, folder: &Path) -> Self {
        let name = if self.saves_for.is_some() { self.name.clone() } else { String::new() };
        let drives = Current::drives();
        let found = match folder == Path::new("..") && self.folder.parent().is_none() {
            true => {
                Ok((drives.iter().map(|it| listing(it.into(), true)).collect(), PathBuf::new()))
            }
            false => Current::real_path(&self.path_to(folder)).and_then(|it| Ok((list(&it)?, it))),
        };
        match found {
            Ok((listed, folder)) => {
                let has_up = folder.parent().is_some() || folder.has_root() && !drives.is_empty();
                Self {
                    has_up,
                    folder,
                    listed: listed.into(),
                    marked: None,
                    name,
                    problem: None,
                    ..self
                }
            }
            Err(error) => Self {
                problem: Some(format!("Cannot read {}: {error}.", folder.display())),
                ..self
            },
        }
    }

    /// The file that is marked or named. If that is a folder, it goes there instead.
    pub(super) fn choose(&mut self) -> Option<PathBuf> {
        let path = match self.marked {
            Some(place) => self.folder.join(&self.listed[place].name),
            None if self.name.trim().is_empty() => {
                self.problem = Some("Choose a file, or type its name.".into());
                return None;
            }
            None => self.typed_path(),
        };
        if !path.is_dir() {
            return Some(path);
        }
        if self.marked.is_none() {
            self.name = self.unused_name(None);
        }
        *self = self.clone().entering(&path);
        None
    }

    pub(super) fn typed_path(&self) -> PathBuf {
        // A name that is not Unicode is listed, but cannot be typed.
        if let Some(listed) = self.listed.iter().find(|it| it.shown == self.name) {
            return self.folder.join(&listed.name);
        }
        let typed = self.name.trim();
        let mut path = self.path_to(Path::new(typed));
        if !path.exists() && !is_scene(&path) && !typed.ends_with(path::is_separator) {
            path.add_extension(EXTENSION);
        }
        path
    }

    fn path_to(&self, typed: &Path) -> PathBuf {
        match (typed.strip_prefix("~"), env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        }
    }
}

fn is_scene(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION))
}

fn listing(name: OsString, is_folder: bool) -> Listed {
    Listed { shown: printable(&name.to_string_lossy()), name, is_folder }
}

/// Folders and then scenes, each by name, less the hidden ones.
fn list(folder: &Path) -> io::Result<Vec<Listed>> {
    let mut listed = Vec::new();
    for found in folder.read_dir()?.flatten() {
        let entry = listing(found.file_name(), found.path().is_dir());
        if (entry.is_folder || is_scene(&found.path())) && !entry.shown.starts_with('.') {
            listed.push(entry);
        }
    }
    listed.sort_by_cached_key(|it| (!it.is_folder, it.shown.to_lowercase(), it.shown.clone()));
    Ok(listed)
}
