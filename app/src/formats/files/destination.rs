//! Output that is whole or absent.

use std::{
    fs,
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use atomic_write_file::AtomicWriteFile;

use super::is_standard_stream;
use crate::error::{Error, Result};

/// Writes results to standard output.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(write(&mut out).and_then(|()| out.flush())?)
}

/// A file to write, vetted before the work that fills it.
#[derive(Clone, Debug)]
pub struct Destination {
    path: PathBuf,
}

impl Destination {
    /// `in_use` are the files that the same command reads or writes for another purpose.
    pub fn new(path: &Path, in_use: &[Option<&Path>]) -> Result<Self> {
        let refuse =
            |cause: &str| Err(Error::input(format!("cannot write {}: {cause}", path.display())));
        if is_standard_stream(path) {
            return refuse("this needs the name of a file");
        }
        if path.is_dir() {
            return refuse("it is a folder, not a file");
        }
        let Some(target) = resolved(path) else { return refuse("its folder does not exist") };
        if in_use.iter().flatten().any(|other| resolved(other).as_ref() == Some(&target)) {
            return refuse("this command already uses that file, which would be lost");
        }
        Ok(Self { path: path.into() })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Whether it is a pipe or a device, which can only be added to.
    pub(crate) fn is_stream(&self) -> bool {
        fs::metadata(&self.path).is_ok_and(|file| !file.is_file())
    }

    /// Replaces the file in one step. After a failure, the old file is as it was.
    pub(crate) fn write(&self, bytes: &[u8]) -> Result<()> {
        self.replace(bytes).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Error::ClosedPipe,
            _ => Error::failure(format!("cannot write {}: {error}", self.path.display())),
        })
    }

    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        match fs::metadata(&self.path) {
            // A device or a pipe must be written to, not replaced.
            Ok(existing) if !existing.is_file() => fs::write(&self.path, bytes),
            Ok(existing) if existing.permissions().readonly() => {
                Err(io::Error::other("it is read-only"))
            }
            _ => {
                let mut file =
                    AtomicWriteFile::open(resolved(&self.path).as_ref().unwrap_or(&self.path))?;
                file.write_all(bytes)?;
                file.commit()
            }
        }
    }
}

/// The path with links followed, so that a link's target is replaced and the link kept.
fn resolved(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().or_else(|| {
        let path = std::path::absolute(path).ok()?;
        let folder = path.parent()?.canonicalize().ok().filter(|folder| folder.is_dir())?;
        Some(folder.join(path.file_name()?))
    })
}
