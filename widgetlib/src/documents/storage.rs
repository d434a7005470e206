//! Where files, drafts and settings are kept: on a disk, in a browser, or in memory.

mod atomic_file;
mod backend;
mod disk;
mod key_values;
mod memory;
mod state_folder;
#[cfg(all(target_family = "wasm", feature = "gui"))]
mod web;

use std::{
    fmt, io,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::file::File;
pub use atomic_file::AtomicFile;
#[cfg(test)]
pub(super) use backend::LocalFuture;
pub(super) use backend::{
    BrowserFiles, DraftHead, DraftSlot, FileAccess, FileSystem, OrphanedDraft, PathKind,
    StateStore, Visibility,
};
use disk::Disk;
use key_values::KeyValueState;
use memory::{MemoryFiles, MemoryStore};
use state_folder::StateFolder;

/// The capability to reach the user's files, and a place for drafts and settings. Clones share the
/// same files, drafts and settings.
#[derive(Clone)]
pub struct Storage {
    pub(super) files: FileAccess,
    pub(super) state: Option<Rc<dyn StateStore>>,
    /// Whether to try the system's own dialogs before the toolkit's.
    pub(super) has_system_dialogs: bool,
}

impl Storage {
    /// Returns storage for the user's real files. Drafts and settings go where the platform keeps a
    /// program's state, under the name `application`.
    ///
    /// In a web page, files come from the browser's picker and leave as downloads, and drafts and
    /// settings go in its local storage.
    pub fn system(application: &str) -> Self {
        #[cfg(all(target_family = "wasm", feature = "gui"))]
        return Self {
            files: FileAccess::Browser(Rc::new(web::PageFiles::new())),
            state: Some(Rc::new(KeyValueState::new(application, web::LocalStorage::new()))),
            has_system_dialogs: false,
        };
        #[cfg(not(all(target_family = "wasm", feature = "gui")))]
        Self { has_system_dialogs: true, ..Self::on_disk(state_folder::default_path(application)) }
    }

    /// Returns storage for the user's real files, with the toolkit's own dialogs. Drafts and
    /// settings go in `state_folder`, and are not kept if that is `None`.
    pub fn on_disk(state_folder: Option<PathBuf>) -> Self {
        Self {
            files: FileAccess::Folders(Rc::new(Disk)),
            state: state_folder.map(|folder| Rc::new(StateFolder::new(folder)) as _),
            has_system_dialogs: false,
        }
    }

    /// Returns storage whose files, drafts and settings exist only in memory, for tests. To imitate
    /// a crash, drop a window and open another on a clone of the storage.
    pub fn in_memory() -> Self {
        Self {
            files: FileAccess::Folders(Rc::new(MemoryFiles::default())),
            state: Some(Rc::new(KeyValueState::new("memory", MemoryStore::default()))),
            has_system_dialogs: false,
        }
    }

    /// Reads a whole file. This always fails in a web page, which cannot read a file by its path.
    pub fn read_file(&self, path: impl AsRef<Path>) -> io::Result<Vec<u8>> {
        self.files.folders()?.read(path.as_ref())
    }

    /// Creates or replaces a file in one step, so that a failure leaves the file as it was. In a
    /// web page, this starts a download.
    pub fn write_file(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        let path = path.as_ref();
        let written = match &self.files {
            FileAccess::Folders(folders) => folders.write(path, bytes.as_ref()),
            FileAccess::Browser(browser) => {
                browser.download(&path.to_string_lossy(), bytes.as_ref())
            }
        };
        written.map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
        })
    }

    /// Returns what the application last stored under a name such as `settings.json`, if anything.
    pub fn read_state(&self, name: &str) -> io::Result<Option<File>> {
        self.state.as_ref().map_or(Ok(None), |state| state.read(name))
    }

    /// Stores `bytes` under `name`, for the application's later runs.
    pub fn write_state(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.state.as_ref().map_or(Ok(()), |state| state.write(name, bytes))
    }
}

impl fmt::Debug for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Storage").finish_non_exhaustive()
    }
}
