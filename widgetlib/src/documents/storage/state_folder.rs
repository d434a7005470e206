//! Keeps drafts and settings in a folder.
//!
//! A draft's window holds a lock on a file beside the draft, which the system releases when that
//! process ends. The draft's extension says whether it is offered.

use std::{
    fs::{self, File},
    hash::{BuildHasher, RandomState},
    io::{self, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{
    atomic_file::AtomicFile,
    backend::{DraftHead, DraftSlot, LocalFuture, OrphanedDraft, StateStore, Visibility},
};
use crate::documents::file;

const EXTENSIONS: [(Visibility, &str); 3] =
    [(Visibility::Hidden, "idle"), (Visibility::Listed, "kept"), (Visibility::Offered, "draft")];
const LOCK: &str = "lock";
/// The extension of a draft that is being written whole.
const UNFINISHED: &str = "new";

/// Returns the folder where the platform keeps this program's state, if the user has such a folder.
#[cfg(not(target_family = "wasm"))]
pub(super) fn default_path(application: &str) -> Option<PathBuf> {
    use etcetera::BaseStrategy;

    let places = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(places.state_dir().unwrap_or_else(|| places.data_dir()).join(application))
}

#[cfg(all(target_family = "wasm", not(feature = "gui")))]
pub(super) fn default_path(_: &str) -> Option<PathBuf> {
    None
}

pub(super) struct StateFolder(PathBuf);

impl StateFolder {
    pub(super) fn new(folder: PathBuf) -> Self {
        Self(folder)
    }
}

impl StateStore for StateFolder {
    fn read(&self, name: &str) -> io::Result<Option<file::File>> {
        let path = self.0.join(name);
        let read = || fs::read(&path).map_err(|error| io_error_at("read", &path, &error));
        let bytes = path.is_file().then(read).transpose()?;
        Ok(bytes.map(|bytes| file::File::new(path.to_string_lossy(), bytes)))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        make_private_folder(&self.0)?;
        let path = self.0.join(name);
        let written = AtomicFile::new(&path).and_then(|file| file.commit(bytes));
        written.map_err(|error| io_error_at("write", &path, &error))
    }

    fn new_slot(self: Rc<Self>) -> Box<dyn DraftSlot> {
        let name = format!("{:016x}", RandomState::new().hash_one(std::process::id()));
        Box::new(DraftFile { path: self.0.join(name), lock: None, written: None })
    }

    fn orphans(self: Rc<Self>) -> LocalFuture<Vec<OrphanedDraft>> {
        let entries = self.0.read_dir().into_iter().flatten().flatten();
        let paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        Box::pin(async { paths.into_iter().filter_map(orphan).collect() })
    }
}

/// Returns the draft at this path, unless a window holds it. A hidden or unfinished draft holds no
/// work, and is deleted.
fn orphan(path: PathBuf) -> Option<OrphanedDraft> {
    let extension = path.extension()?;
    let known = EXTENSIONS.iter().find(|(_, known)| extension == *known);
    if known.is_none() && extension != UNFINISHED || !path.is_file() {
        return None;
    }
    let lock = match take_lock(&path) {
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => return None,
        // In a read-only folder no lock can be made, and so no window has one.
        lock => lock.ok(),
    };
    let visibility = known.map_or(Visibility::Hidden, |(visibility, _)| *visibility);
    let slot = Box::new(DraftFile { path, lock, written: None });
    if visibility == Visibility::Hidden {
        slot.discard();
        return None;
    }
    let age = slot.path.metadata().ok()?.modified().ok()?.elapsed().unwrap_or_default();
    Some(OrphanedDraft { bytes: fs::read(&slot.path).ok()?, slot, age, visibility })
}

fn take_lock(draft: &Path) -> io::Result<File> {
    let path = draft.with_extension(LOCK);
    let lock = File::create(&path).or_else(|error| File::open(&path).map_err(|_| error))?;
    lock.try_lock()?;
    Ok(lock)
}

struct DraftFile {
    path: PathBuf,
    lock: Option<File>,
    written: Option<WrittenDraft>,
}

/// A draft's open file, and what has been written to it.
struct WrittenDraft {
    file: File,
    head: DraftHead,
    log: String,
}

impl DraftSlot for DraftFile {
    fn write(&mut self, head: &DraftHead, log: &str, visibility: Visibility) -> io::Result<()> {
        let is_there = self.path.exists();
        if !is_there {
            make_private_folder(self.path.parent().unwrap_or(&self.path))?;
            self.lock = None;
            self.lock = Some(take_lock(&self.path)?);
        }
        // After a failure `written` stays `None`, so that the next attempt writes everything.
        // An outdated file is closed first, as Windows may refuse to replace one that is open.
        let usable = self.written.take().filter(|old| is_there && Rc::ptr_eq(&old.head, head));
        let mut written = match usable {
            Some(written) => written,
            None => self.write_whole(head, log, visibility)?,
        };
        // A hidden draft's log can wait until the draft is about to be shown.
        if visibility != Visibility::Hidden {
            written.update_log(log)?;
        }
        self.rename(visibility)?;
        self.written = Some(written);
        Ok(())
    }

    fn discard(self: Box<Self>) {
        // Errors are ignored, because a draft that cannot be removed is merely offered again.
        _ = fs::remove_file(&self.path);
        _ = fs::remove_file(self.path.with_extension(UNFINISHED));
        _ = fs::remove_file(self.path.with_extension(LOCK));
    }
}

impl DraftFile {
    fn write_whole(
        &mut self,
        head: &DraftHead,
        log: &str,
        visibility: Visibility,
    ) -> io::Result<WrittenDraft> {
        let unfinished = self.path.with_extension(UNFINISHED);
        // The new file replaces the earlier one, so that there is exactly one copy of the draft at
        // every moment.
        let is_new = self.path.extension().is_none();
        let path = if is_new { self.path_for(visibility) } else { self.path.clone() };
        let write = || {
            let mut file = File::create(&unfinished)?;
            for part in head.iter() {
                file.write_all(part)?;
            }
            file.write_all(log.as_bytes())?;
            fs::rename(&unfinished, &path)?;
            Ok(file)
        };
        let file = write().inspect_err(|_: &io::Error| _ = fs::remove_file(&unfinished))?;
        self.path = path;
        Ok(WrittenDraft { file, head: Rc::clone(head), log: log.into() })
    }

    fn rename(&mut self, visibility: Visibility) -> io::Result<()> {
        let path = self.path_for(visibility);
        if path != self.path {
            fs::rename(&self.path, &path)?;
            self.path = path;
        }
        Ok(())
    }

    fn path_for(&self, visibility: Visibility) -> PathBuf {
        self.path.with_extension(EXTENSIONS[visibility as usize].1)
    }
}

impl WrittenDraft {
    /// Writes only the part of `log` that differs from the stored one.
    fn update_log(&mut self, log: &str) -> io::Result<()> {
        let kept = match log.starts_with(&self.log) {
            true => self.log.len(),
            false => self.log.bytes().zip(log.bytes()).take_while(|(old, new)| old == new).count(),
        };
        let end = (self.head.iter().map(|part| part.len()).sum::<usize>() + kept) as u64;
        if kept < self.log.len() {
            self.file.set_len(end)?;
        }
        if kept < log.len() {
            self.file.seek(SeekFrom::Start(end))?;
            self.file.write_all(&log.as_bytes()[kept..])?;
        }
        log.clone_into(&mut self.log);
        Ok(())
    }
}

/// Creates a folder that only its owner may read, because the folder holds their work.
fn make_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder).map_err(|error| io_error_at("make", folder, &error))
}

fn io_error_at(verb: &str, path: &Path, cause: &io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot {verb} {}: {cause}", path.display()))
}
