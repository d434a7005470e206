//! Asks the user for a file, through the browser, the system's dialog, or the toolkit's own dialog.

mod in_browser;
mod picker;
mod picker_view;
#[cfg_attr(
    not(all(feature = "native-dialogs", not(target_family = "wasm"))),
    path = "choosing/no_system_dialog.rs"
)]
mod system_dialog;
mod waiting;

use std::{
    error::Error,
    io::ErrorKind,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{
    file::{File, Format},
    storage::{FileAccess, FileSystem, PathKind, Storage},
    wording::{bidi_isolated, name_of, problem_text},
};
use crate::ui::task::{CANCEL, Task, TaskResult};
use picker::{Picker, Purpose};

/// A file that is to be read.
#[derive(Clone)]
pub(super) enum ChosenFile {
    Path(PathBuf),
    /// The contents of a file, which a browser gives without a path.
    Contents(File),
}

/// The state in which a file dialog opens.
#[derive(Default)]
pub(super) struct DialogStart {
    /// The file whose folder the dialog shows, and on whose name it bases a suggested name.
    pub(super) near_file: Option<PathBuf>,
    /// What went wrong with that file, which the dialog shows.
    pub(super) problem: Option<String>,
}

impl Storage {
    /// Asks the user for a file other than the document's own, and reads it.
    pub async fn import<M: Clone + 'static>(
        &self,
        format: Format,
        task: &Task<M>,
    ) -> Result<File, Box<dyn Error>> {
        let read = async |chosen: ChosenFile| self.read_chosen(&chosen, format);
        self.choose_and_open(format, DialogStart::default(), read, task).await
    }

    /// Asks the user where to save a file other than the document's own, and saves it. The name in
    /// `file` is only a suggestion, and the name that the user chose is returned.
    pub async fn export<M: Clone + 'static>(
        &self,
        format: Format,
        file: &File,
        task: &Task<M>,
    ) -> Result<String, Box<dyn Error>> {
        let start = DialogStart { near_file: Some(file.name.clone().into()), problem: None };
        let write = async |path: &Path| Ok(self.write_file(path, &file.bytes)?);
        let path = self.choose_and_save(format, start, write, task).await?;
        Ok(name_of(&path))
    }

    pub(super) fn read_chosen(&self, chosen: &ChosenFile, format: Format) -> TaskResult<File> {
        let path = match chosen {
            ChosenFile::Contents(file) => return Ok(file.clone()),
            ChosenFile::Path(path) => path,
        };
        let folders = self.files.folders()?;
        let unreadable = |cause: String| format!("cannot read {}: {cause}", path.display());
        match folders.kind(path) {
            Some(PathKind::File { length }) => format.check_length(length).map_err(unreadable)?,
            Some(_) => return Err(not_a_file(path)),
            None => {}
        }
        let bytes = folders.read(path).map_err(|error| match error.kind() {
            ErrorKind::NotFound => unreadable("there is no such file".into()),
            _ => unreadable(error.to_string()),
        })?;
        Ok(File::new(name_of(path), bytes))
    }

    /// Asks for a file and passes it to `open`. Outside a browser, the dialog comes back with the
    /// reason for as long as `open` fails.
    pub(super) async fn choose_and_open<T, M: Clone + 'static>(
        &self,
        format: Format,
        start: DialogStart,
        open: impl AsyncFn(ChosenFile) -> TaskResult<T>,
        task: &Task<M>,
    ) -> TaskResult<T> {
        let folders = match &self.files {
            FileAccess::Folders(folders) => folders,
            FileAccess::Browser(browser) => {
                let file = in_browser::pick(&**browser, format, task).await?;
                return open(ChosenFile::Contents(file)).await;
            }
        };
        let mut dialog = FileDialog::new(self, folders, format, Purpose::Open, start);
        loop {
            let path = dialog.choose(task).await?;
            match open(ChosenFile::Path(path)).await {
                Ok(opened) => return Ok(opened),
                Err(error) => dialog.picker.problem = Some(problem_text(error)?),
            }
        }
    }

    /// Asks for a path and passes it to `write`. Outside a browser, the user must confirm before a
    /// file is replaced, and the dialog comes back with the reason for as long as `write` fails.
    pub(super) async fn choose_and_save<M: Clone + 'static>(
        &self,
        format: Format,
        start: DialogStart,
        write: impl AsyncFn(&Path) -> TaskResult<()>,
        task: &Task<M>,
    ) -> TaskResult<PathBuf> {
        let FileAccess::Folders(folders) = &self.files else {
            let path = in_browser::ask_name(format, start.near_file.as_deref(), task).await?;
            return write(&path).await.map(|()| path);
        };
        let mut dialog = FileDialog::new(self, folders, format, Purpose::Save, start);
        loop {
            let path = dialog.choose(task).await?;
            let written = match folders.kind(&path) {
                Some(PathKind::Folder | PathKind::Other) => Err(not_a_file(&path)),
                Some(PathKind::File { .. }) if dialog.confirmed.as_ref() != Some(&path) => {
                    let why = format!("{} already exists.", bidi_isolated(&name_of(&path)));
                    if !confirm_replacing(&why, task).await? {
                        dialog.picker.suggest_name(Some(&path));
                        continue;
                    }
                    write(&path).await
                }
                _ => write(&path).await,
            };
            match written {
                Ok(()) => return Ok(path),
                Err(error) => dialog.picker.problem = Some(problem_text(error)?),
            }
        }
    }
}

fn not_a_file(path: &Path) -> Box<dyn Error> {
    format!("{} is not a file", path.display()).into()
}

/// Asks whether to replace a file. Returns `false` if the user would rather choose another file.
pub(super) async fn confirm_replacing<M: Clone + 'static>(
    why: &str,
    task: &Task<M>,
) -> TaskResult<bool> {
    let text = format!("{why} If you replace it, what it holds now will be lost.");
    Ok(task.ask("Replace the file?", &text, &["Replace", CANCEL, "Save as"]).await? == "Replace")
}

/// Uses the system's file dialog for as long as that works, and otherwise the toolkit's own.
struct FileDialog {
    picker: Picker,
    uses_system_dialog: bool,
    /// The path that the system's dialog returned. That dialog has already asked about replacing
    /// the file.
    confirmed: Option<PathBuf>,
}

impl FileDialog {
    fn new(
        storage: &Storage,
        folders: &Rc<dyn FileSystem>,
        format: Format,
        purpose: Purpose,
        start: DialogStart,
    ) -> Self {
        let mut picker =
            Picker::new(Rc::clone(folders), format, purpose, start.near_file.as_deref());
        picker.problem = start.problem.or(picker.problem);
        Self { picker, uses_system_dialog: storage.has_system_dialogs, confirmed: None }
    }

    async fn choose<M: Clone + 'static>(&mut self, task: &Task<M>) -> TaskResult<PathBuf> {
        if self.uses_system_dialog {
            self.confirmed = system_dialog::choose(&mut self.picker, task).await?;
            match &self.confirmed {
                Some(path) => return Ok(self.picker.with_extension(path.clone())),
                None => self.uses_system_dialog = false,
            }
        }
        picker_view::choose(&mut self.picker, task).await
    }
}
