//! Replaces a file in one step.

use std::{
    fs::{self, File, TryLockError},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

/// The most symbolic links that are followed, which is as many as Linux follows.
const MAX_LINKS: usize = 40;
/// How many programs may be replacing one file at once.
const MAX_WRITERS: u32 = 16;

/// A pending replacement of a file on disk, which happens in one step or not at all.
///
/// The new contents go to a hidden file beside the target, whose name is always the same. If a
/// program is killed midway, the next `AtomicFile` for that path therefore clears away what it
/// left.
#[derive(Debug)]
pub struct AtomicFile {
    target: PathBuf,
    /// The hidden file, which is locked to show that its writer is alive.
    temporary: File,
    temporary_path: Option<PathBuf>,
}

impl AtomicFile {
    /// Prepares to replace the file at `path`, and does not change it yet. Returns an error if the
    /// file could not be written. A symbolic link is followed, and stays a link.
    pub fn new(path: &Path) -> io::Result<Self> {
        let target = follow_links(path)?;
        let existing = open_existing(&target)?;
        let (temporary, temporary_path) = create_beside(&target)?;
        let file = Self { target, temporary, temporary_path: Some(temporary_path) };
        if let Some(existing) = existing {
            // Some file systems have no permissions to set.
            _ = file.temporary.set_permissions(existing.metadata()?.permissions());
        }
        Ok(file)
    }

    /// Writes all of the contents, and puts them in place.
    pub fn commit(mut self, bytes: &[u8]) -> io::Result<()> {
        self.temporary.write_all(bytes)?;
        self.temporary.sync_all()?;
        // Windows cannot rename over a file that is open, so `existing` is closed by then.
        if let Some(mut existing) = open_existing(&self.target)?
            && !copy_ownership(&self.temporary, &existing)?
        {
            // Another user's file keeps its owner only if it is written in place. Writing the
            // temporary file has just shown that the disk has room.
            drop(self);
            existing.write_all(bytes)?;
            existing.set_len(bytes.len() as u64)?;
            return existing.sync_all();
        }
        if let Some(temporary_path) = &self.temporary_path {
            fs::rename(temporary_path, &self.target)?;
        }
        self.temporary_path = None;
        // Syncing the folder makes the rename outlast a power cut. Not every system can sync a
        // folder.
        if let Some(Ok(folder)) = self.target.parent().map(File::open) {
            _ = folder.sync_all();
        }
        Ok(())
    }
}

impl Drop for AtomicFile {
    fn drop(&mut self) {
        if let Some(path) = &self.temporary_path {
            _ = fs::remove_file(path);
        }
    }
}

/// Returns the path at the end of any symbolic links. Unlike `canonicalize`, this also follows a
/// link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its links form a loop"))
}

/// Opens the file at `path` for writing, if it exists. This checks the permission to write it,
/// which renaming over the file would not need.
fn open_existing(path: &Path) -> io::Result<Option<File>> {
    match fs::metadata(path) {
        Ok(found) if !found.is_file() => Err(io::Error::other("it is not a file")),
        Ok(found) if found.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Ok(_) => File::options().write(true).open(path).map(Some),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

fn create_beside(target: &Path) -> io::Result<(File, PathBuf)> {
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    // The name is shortened, because it may already be as long as the system allows.
    let name = &name[..name.floor_char_boundary(200)];
    for number in 1..=MAX_WRITERS {
        let path = target.with_file_name(format!(".{name}.saving-{number}"));
        if is_abandoned(&path) {
            _ = fs::remove_file(&path);
        }
        match File::create_new(&path) {
            Ok(file) => {
                // Some file systems have no locks.
                _ = file.try_lock();
                return Ok((file, path));
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Err(io::Error::new(error.kind(), "its folder does not exist"));
            }
            Err(error) => return Err(error),
        }
    }
    Err(io::Error::other("too many programs are writing it"))
}

fn is_abandoned(path: &Path) -> bool {
    let is_free = |file: File| !matches!(file.try_lock(), Err(TryLockError::WouldBlock));
    path.symlink_metadata().is_ok_and(|found| found.is_file())
        && File::open(path).is_ok_and(is_free)
}

/// Gives `new` the owner and the group of `old`, and returns whether that was possible.
#[cfg(unix)]
fn copy_ownership(new: &File, old: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let owners = |file: &File| file.metadata().map(|found| (found.uid(), found.gid()));
    let (owner, group) = owners(old)?;
    Ok(owners(new)? == (owner, group) || fchown(new, Some(owner), Some(group)).is_ok())
}

#[cfg(not(unix))]
fn copy_ownership(_: &File, _: &File) -> io::Result<bool> {
    Ok(true)
}
