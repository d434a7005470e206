//! The file system that holds the user's real files.

use std::{
    env,
    ffi::OsString,
    fs, io,
    path::{Path, PathBuf},
};

use super::{
    atomic_file::AtomicFile,
    backend::{FileSystem, PathKind},
};

pub(super) struct Disk;

impl FileSystem for Disk {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        Some(match fs::metadata(path).ok()? {
            found if found.is_file() => PathKind::File { length: found.len() },
            found if found.is_dir() => PathKind::Folder,
            _ => PathKind::Other,
        })
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        AtomicFile::new(path)?.commit(bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        Ok(folder.read_dir()?.flatten().map(|entry| entry.file_name()).collect())
    }

    /// On Windows, `dunce` is used because std would give a `\\?\` path, which no user writes.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        #[cfg(windows)]
        return dunce::canonicalize(path);
        #[cfg(not(windows))]
        path.canonicalize()
    }

    fn home(&self) -> Option<PathBuf> {
        env::home_dir()
    }

    #[cfg(windows)]
    fn drives(&self) -> Vec<PathBuf> {
        let roots = ('A'..='Z').map(|letter| PathBuf::from(format!("{letter}:\\")));
        roots.filter(|root| root.is_dir()).collect()
    }
}
