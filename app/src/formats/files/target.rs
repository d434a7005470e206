//! Works out what an output path really names: a standard stream, another stream, or a file.

use std::{
    fs, io,
    path::{self, Path, PathBuf},
};

use super::is_standard_stream;
use crate::platform::{Current, Platform, StandardStream};

/// The most symbolic links that are followed, which is as many as Linux follows.
const MAX_LINKS: usize = 40;

#[derive(Debug, PartialEq)]
pub(super) enum OutputTarget {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that the shell has opened. It is appended to, and never
    /// replaced.
    Stream,
    /// A file, which may not exist yet. Symbolic links have been followed, so that replacing the
    /// file keeps them.
    File(PathBuf),
}

impl OutputTarget {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::StandardOutput);
        }
        if path.is_dir() {
            return Err(io::Error::other("it is a folder, not a file"));
        }
        if Current::names_device(path) {
            return Ok(Self::Stream);
        }
        let end = follow_links(path)?;
        let Ok(file) = fs::metadata(path) else { return Ok(Self::File(end)) };
        Ok(if Current::is_device(&file) && !is_descriptor(&end) {
            Self::Stream
        } else if Current::is_redirected_to(StandardStream::Output, path) {
            Self::StandardOutput
        } else if Current::is_redirected_to(StandardStream::Error, path) {
            Self::StandardError
        } else if is_descriptor(&end) || !file.is_file() {
            Self::Stream
        } else {
            Self::File(end)
        })
    }
}

/// Resolves symbolic links. Unlike `canonicalize`, this follows a link to a file that does not
/// exist yet, and stops at an open descriptor.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path: PathBuf = path.into();
    for _ in 0..MAX_LINKS {
        let folder = real_folder(&path)?;
        let file = path.file_name().unwrap_or_default();
        let real: PathBuf = folder.join(file);
        match fs::read_link(&real) {
            Ok(next) if !is_descriptor(&real) => path = folder.join(next),
            _ => return Ok(real),
        }
    }
    Err(io::Error::other("its links form a loop"))
}

fn real_folder(path: &Path) -> io::Result<PathBuf> {
    // `file_name` ignores a trailing `/` or `/.`, so the path's text is tested here.
    let spelling = path.to_string_lossy();
    if matches!(spelling.rsplit(path::is_separator).next(), Some("" | "." | "..")) {
        return Err(io::Error::other("that is the name of a folder, not of a file"));
    }
    let absolute: PathBuf = path::absolute(path)?;
    match absolute.parent().unwrap_or(&absolute).canonicalize() {
        Ok(folder) if folder.is_dir() => Ok(folder),
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Err(error),
        _ => Err(io::Error::other("its folder does not exist")),
    }
}

/// Whether the path names an open descriptor, such as `/dev/fd/3`, which on Linux is
/// `/proc/PID/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    path.parent().is_some_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}
