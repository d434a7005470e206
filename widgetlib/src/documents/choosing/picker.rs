//! The state of the toolkit's own file dialog, and how it reads folders.

use std::{
    ffi::OsString,
    io,
    path::{self, Path, PathBuf},
    rc::Rc,
};

use crate::documents::{
    file::Format,
    storage::{FileSystem, PathKind},
    wording::printable,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Open,
    Save,
}

#[derive(Clone)]
pub(super) struct Picker {
    folders: Rc<dyn FileSystem>,
    pub(super) format: Format,
    pub(super) purpose: Purpose,
    /// The folder that is shown. The path is empty while the list of drives is shown.
    pub(super) folder: PathBuf,
    pub(super) entries: Rc<[FolderEntry]>,
    /// The index of the selected entry. Typing a name clears the selection.
    pub(super) selected: Option<usize>,
    pub(super) name: String,
    pub(super) problem: Option<String>,
}

pub(super) struct FolderEntry {
    name: OsString,
    pub(super) shown: String,
    pub(super) is_folder: bool,
}

impl FolderEntry {
    fn new(name: OsString, is_folder: bool) -> Self {
        Self { shown: printable(&name.to_string_lossy()), name, is_folder }
    }
}

impl Picker {
    /// Starts in the folder of `file`, or else in the current folder, or else in the user's home.
    pub(super) fn new(
        folders: Rc<dyn FileSystem>,
        format: Format,
        purpose: Purpose,
        file: Option<&Path>,
    ) -> Self {
        let mut picker = Self {
            folders,
            format,
            purpose,
            folder: ".".into(),
            entries: Rc::default(),
            selected: None,
            name: String::new(),
            problem: None,
        };
        for folder in file.and_then(Path::parent).into_iter().chain([".", "~"].map(Path::new)) {
            picker.enter(folder);
            if picker.problem.is_none() {
                break;
            }
        }
        picker.suggest_name(file);
        picker
    }

    pub(super) fn title(&self) -> String {
        match self.purpose {
            Purpose::Open => format!("Choose the {} to open", self.format.noun),
            Purpose::Save => format!("Save the {} as", self.format.noun),
        }
    }

    /// Fills in an unused name to save under, which is based on the name of `file`.
    pub(super) fn suggest_name(&mut self, file: Option<&Path>) {
        if self.purpose == Purpose::Open {
            self.name.clear();
            return;
        }
        let stem = file.and_then(Path::file_stem).map(|stem| stem.to_string_lossy());
        let stem = stem.unwrap_or(self.format.noun.into());
        let numbered = |number: u64| PathBuf::from(format!("{stem}-{number}"));
        let mut names =
            (1..).map(|number| numbered(number).with_added_extension(self.format.extension()));
        let unused = names.find(|name| self.folders.kind(&self.folder.join(name)).is_none());
        self.name = unused.unwrap_or_default().to_string_lossy().into();
        self.selected = None;
    }

    pub(super) fn can_go_up(&self) -> bool {
        self.folder.parent().is_some()
            || self.folder.has_root() && !self.folders.drives().is_empty()
    }

    /// Goes to `folder`, in which `~` stands for the user's home. A folder that cannot be read is
    /// not entered, and the reason is shown.
    pub(super) fn enter(&mut self, folder: &Path) {
        match self.list(folder) {
            Ok((folder, entries)) => {
                self.folder = folder;
                self.entries = entries;
                self.selected = None;
                self.problem = None;
                // A name to save under is kept while the user looks for its folder.
                if self.purpose == Purpose::Open {
                    self.name.clear();
                }
            }
            Err(error) => {
                self.problem = Some(format!("Cannot read {}: {error}.", folder.display()))
            }
        }
    }

    /// Returns a folder's real path and its entries: first the folders, and then the files of the
    /// format. Hidden entries are left out.
    fn list(&self, folder: &Path) -> io::Result<(PathBuf, Rc<[FolderEntry]>)> {
        if folder == Path::new("..") && self.folder.parent().is_none() {
            let drives = self.folders.drives().into_iter();
            return Ok((
                PathBuf::new(),
                drives.map(|root| FolderEntry::new(root.into(), true)).collect(),
            ));
        }
        let folder = self.folders.real_path(&self.path_to(folder))?;
        let mut entries = Vec::new();
        for name in self.folders.list(&folder)? {
            let path = folder.join(&name);
            let entry = FolderEntry::new(name, self.is_folder(&path));
            if (entry.is_folder || self.format.matches_extension(&path))
                && !entry.shown.starts_with('.')
            {
                entries.push(entry);
            }
        }
        entries.sort_by_cached_key(|entry| {
            (!entry.is_folder, entry.shown.to_lowercase(), entry.shown.clone())
        });
        Ok((folder, entries.into()))
    }

    pub(super) fn select(&mut self, index: usize) {
        self.selected = Some(index);
        if !self.entries[index].is_folder {
            self.name.clone_from(&self.entries[index].shown);
        }
    }

    /// Returns the path that is selected or typed. If that path is a folder, the picker enters it
    /// and returns `None`.
    pub(super) fn choose(&mut self) -> Option<PathBuf> {
        let path = match self.selected {
            Some(index) => self.folder.join(&self.entries[index].name),
            None if self.name.trim().is_empty() => {
                self.problem = Some("Choose a file, or type its name.".into());
                return None;
            }
            None => self.typed_path(),
        };
        if !self.is_folder(&path) {
            return Some(path);
        }
        let is_typed = self.selected.is_none();
        self.enter(&path);
        if is_typed {
            self.suggest_name(None);
        }
        None
    }

    fn typed_path(&self) -> PathBuf {
        // The text is compared with the listed names first, because a name that is not Unicode is
        // listed but cannot be typed.
        if let Some(entry) = self.entries.iter().find(|entry| entry.shown == self.name) {
            return self.folder.join(&entry.name);
        }
        let typed = self.name.trim();
        let path = self.path_to(Path::new(typed));
        if typed.ends_with(path::is_separator) { path } else { self.with_extension(path) }
    }

    /// Gives a new file the format's extension, so that it will be listed.
    pub(super) fn with_extension(&self, mut path: PathBuf) -> PathBuf {
        if self.folders.kind(&path).is_none() && !self.format.matches_extension(&path) {
            path.add_extension(self.format.extension());
        }
        path
    }

    fn path_to(&self, typed: &Path) -> PathBuf {
        match (typed.strip_prefix("~"), self.folders.home()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        }
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.folders.kind(path) == Some(PathKind::Folder)
    }
}
