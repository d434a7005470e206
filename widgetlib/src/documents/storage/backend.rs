//! The traits that each kind of storage implements.

use std::{
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    pin::Pin,
    rc::Rc,
    time::Duration,
};

use crate::documents::file::{File, Format};

pub(in crate::documents) type LocalFuture<T> = Pin<Box<dyn Future<Output = T>>>;

/// How the user's files are reached: through folders, or through a browser.
#[derive(Clone)]
pub(in crate::documents) enum FileAccess {
    Folders(Rc<dyn FileSystem>),
    #[cfg_attr(not(all(target_family = "wasm", feature = "gui")), allow(dead_code))]
    Browser(Rc<dyn BrowserFiles>),
}

impl FileAccess {
    pub(in crate::documents) fn folders(&self) -> io::Result<&Rc<dyn FileSystem>> {
        match self {
            Self::Folders(folders) => Ok(folders),
            Self::Browser(_) => Err(io::Error::other("a web page cannot read a file by its path")),
        }
    }

    pub(in crate::documents) fn browser(&self) -> Option<&Rc<dyn BrowserFiles>> {
        match self {
            Self::Folders(_) => None,
            Self::Browser(browser) => Some(browser),
        }
    }

    /// Returns a path for the file that is the same from whatever folder the program is started.
    pub(in crate::documents) fn canonical_path(&self, path: &Path) -> PathBuf {
        let Self::Folders(folders) = self else { return path.into() };
        let in_real_folder = || {
            let folder = folders.real_path(&Path::new(".").join(path.parent()?)).ok()?;
            Some(folder.join(path.file_name()?))
        };
        folders.real_path(path).ok().or_else(in_real_folder).unwrap_or_else(|| path.into())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::documents) enum PathKind {
    File {
        length: u64,
    },
    Folder,
    /// A pipe or a device, which could freeze the window if it were read.
    Other,
}

pub(in crate::documents) trait FileSystem {
    /// Returns what is at `path`, or `None` if nothing is there.
    fn kind(&self, path: &Path) -> Option<PathKind>;

    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Creates or replaces a file in one step.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>>;

    /// Returns the absolute path of something that exists, with links followed.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf>;

    fn home(&self) -> Option<PathBuf> {
        None
    }

    /// Returns the roots of the drives, on a system that can have several.
    fn drives(&self) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// The files of a web page, which has a picker and downloads in place of folders.
pub(in crate::documents) trait BrowserFiles {
    /// Opens the browser's picker, and reads the chosen file. The result is `None` if the user
    /// closes the picker.
    fn pick(&self, format: Format) -> LocalFuture<Option<Result<File, String>>>;

    /// Starts a download. No browser says whether it arrives.
    fn download(&self, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Whether the page is in a frame of another page, which may silently forbid downloads.
    fn is_framed(&self) -> bool;

    fn on_drop(&self, format: Format, receive: Rc<dyn Fn(Result<File, String>)>);

    /// Sets whether the browser asks the user before the page is left.
    fn confirm_before_leaving(&self, has_unsaved_work: bool);
}

/// A store for drafts and settings, which outlive the program.
pub(in crate::documents) trait StateStore {
    fn read(&self, name: &str) -> io::Result<Option<File>>;

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Returns an error if it is known in advance that nothing can be stored.
    fn check(&self) -> io::Result<()> {
        Ok(())
    }

    /// Reserves a slot for one draft. The slot belongs to this window alone until it is dropped.
    fn new_slot(self: Rc<Self>) -> Box<dyn DraftSlot>;

    /// Returns the drafts that no window holds.
    fn orphans(self: Rc<Self>) -> LocalFuture<Vec<OrphanedDraft>>;
}

/// The parts of a stored draft that come before its log. The `Rc` stays the same until those parts
/// change.
pub(in crate::documents) type DraftHead = Rc<[Rc<[u8]>]>;

/// How a later window shows a stored draft: not at all, only on request, or as soon as it opens.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::documents) enum Visibility {
    Hidden,
    Listed,
    Offered,
}

/// The place where one draft is stored. Dropping a slot leaves its draft in storage.
pub(in crate::documents) trait DraftSlot {
    /// Stores the draft, writing as little as possible. A draft that has been deleted from outside
    /// is written again.
    fn write(&mut self, head: &DraftHead, log: &str, visibility: Visibility) -> io::Result<()>;

    fn discard(self: Box<Self>);
}

/// A stored draft that no window holds, because the window that wrote it has closed.
pub(in crate::documents) struct OrphanedDraft {
    pub(in crate::documents) slot: Box<dyn DraftSlot>,
    pub(in crate::documents) bytes: Vec<u8>,
    pub(in crate::documents) age: Duration,
    pub(in crate::documents) visibility: Visibility,
}
