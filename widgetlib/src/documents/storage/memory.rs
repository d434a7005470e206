//! Files and state that exist only in memory, for tests.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, BTreeSet},
    ffi::OsString,
    io::{self, ErrorKind},
    path::{Component, Path, PathBuf},
};

use super::{
    backend::{FileSystem, LocalFuture, PathKind},
    key_values::KeyValueStore,
};

/// A file system in memory. Its current folder is the root, and any other folder exists while a
/// file is in it.
#[derive(Default)]
pub(super) struct MemoryFiles(RefCell<BTreeMap<PathBuf, Vec<u8>>>);

fn absolute(path: &Path) -> PathBuf {
    let mut whole = PathBuf::from("/");
    for part in path.components() {
        match part {
            Component::Normal(name) => whole.push(name),
            Component::ParentDir => _ = whole.pop(),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    whole
}

impl FileSystem for MemoryFiles {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        let path = absolute(path);
        let files = self.0.borrow();
        if let Some(bytes) = files.get(&path) {
            return Some(PathKind::File { length: bytes.len() as u64 });
        }
        let is_folder = path.parent().is_none() || files.keys().any(|file| file.starts_with(&path));
        is_folder.then_some(PathKind::Folder)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.borrow().get(&absolute(path)).cloned().ok_or(ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let path = absolute(path);
        let is_file = |path: &Path| self.0.borrow().contains_key(path);
        if self.kind(&path) == Some(PathKind::Folder) {
            return Err(io::Error::other("it is not a file"));
        }
        if path.ancestors().skip(1).any(is_file) {
            return Err(io::Error::other("its folder does not exist"));
        }
        self.0.borrow_mut().insert(path, bytes.into());
        Ok(())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let folder = absolute(folder);
        let files = self.0.borrow();
        let inside = files.keys().filter_map(|file| file.strip_prefix(&folder).ok()?.iter().next());
        Ok(inside.collect::<BTreeSet<_>>().into_iter().map(OsString::from).collect())
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.kind(path).map(|_| absolute(path)).ok_or(ErrorKind::NotFound.into())
    }

    fn home(&self) -> Option<PathBuf> {
        Some("/".into())
    }
}

#[derive(Default)]
pub(super) struct MemoryStore {
    values: RefCell<BTreeMap<String, String>>,
    /// The number of writes so far, which serves as the clock, so that later drafts are newer.
    writes: Cell<u32>,
}

impl KeyValueStore for MemoryStore {
    fn keys(&self) -> io::Result<Vec<String>> {
        Ok(self.values.borrow().keys().cloned().collect())
    }

    fn get(&self, key: &str) -> Option<String> {
        self.values.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> io::Result<()> {
        self.writes.update(|count| count + 1);
        self.values.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.values.borrow_mut().remove(key);
    }

    fn now(&self) -> f64 {
        self.writes.get().into()
    }

    fn owner(&self) -> String {
        "test".into()
    }

    fn live_owners(&self) -> LocalFuture<Vec<String>> {
        Box::pin(async { Vec::new() })
    }
}
