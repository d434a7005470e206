//! Writes the program's output. A file is either written whole or left as it was.

use std::{
    fmt::Display,
    fs::File,
    io::{self, BufWriter, IsTerminal, Write},
    path::{Path, PathBuf},
};

use capsule_widgets::documents::AtomicFile;

use super::{is_standard_stream, target::OutputTarget};
use crate::{
    error::{Error, Result},
    platform::{Current, Platform, StandardStream},
};

/// Writes results to standard output.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(write(&mut out).and_then(|()| out.flush())?)
}

/// A file to write. Its path is checked before the work that fills it begins.
#[derive(Clone, Debug)]
pub struct Destination {
    path: PathBuf,
}

impl Destination {
    /// Checks the path. `in_use` lists the files that the same command reads or writes for another
    /// purpose, which must not be overwritten.
    pub fn new(path: &Path, in_use: &[Option<&Path>]) -> Result<Self> {
        let target: OutputTarget =
            OutputTarget::of(path).map_err(|error| cannot_write(path, error))?;
        if in_use.iter().flatten().any(|other| would_overwrite(path, &target, other)) {
            return Err(cannot_write(
                path,
                "this command already uses that file, which would be lost",
            ));
        }
        Ok(Self { path: path.into() })
    }

    /// Does the same as `new` for a file that is sure to be written, and fails now if the file
    /// cannot be written.
    pub(crate) fn writable(path: &Path, in_use: &[Option<&Path>]) -> Result<Self> {
        let destination: Self = Self::new(path, in_use)?;
        if let Ok(OutputTarget::File(file)) = OutputTarget::of(path) {
            AtomicFile::new(&file).map_err(|error| cannot_write(path, error))?;
        }
        Ok(destination)
    }

    /// Does the same as `writable`, and also refuses a terminal, which a picture's bytes would
    /// garble.
    pub(crate) fn for_picture(path: &Path, in_use: &[Option<&Path>]) -> Result<Self> {
        let destination = Self::writable(path, in_use)?;
        match destination.is_standard_output() && io::stdout().is_terminal() {
            true => Err(cannot_write(
                path,
                "a terminal cannot show a picture; send it to a file or a pipe",
            )),
            false => Ok(destination),
        }
    }

    /// Fails if both files go to standard output, where they would run into each other.
    pub(crate) fn check_not_both_standard_output(
        one: Option<&Self>,
        other: Option<&Self>,
    ) -> Result<()> {
        match [one, other].iter().all(|file| file.is_some_and(Self::is_standard_output)) {
            true => Err(Error::input("only one file can go to standard output")),
            false => Ok(()),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn is_standard_output(&self) -> bool {
        OutputTarget::of(&self.path).is_ok_and(|target| target == OutputTarget::StandardOutput)
    }

    /// Whether the destination is a pipe, a device or a file that the shell opened. Those can only
    /// be appended to.
    pub(crate) fn is_stream(&self) -> bool {
        OutputTarget::of(&self.path).is_ok_and(|target| !matches!(target, OutputTarget::File(_)))
    }

    /// Replaces a file in one step, so that a failure leaves it as it was, or appends to a stream.
    pub(crate) fn write(&self, bytes: &[u8]) -> Result<()> {
        self.send(bytes).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Error::ClosedPipe,
            _ => Error::failure(format!("cannot write {}: {error}", self.path.display())),
        })
    }

    fn send(&self, bytes: &[u8]) -> io::Result<()> {
        match OutputTarget::of(&self.path)? {
            OutputTarget::StandardOutput => {
                io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
            }
            OutputTarget::StandardError => io::stderr().write_all(bytes),
            OutputTarget::Stream => File::options().append(true).open(&self.path)?.write_all(bytes),
            OutputTarget::File(file) => AtomicFile::new(&file)?.commit(bytes),
        }
    }
}

fn cannot_write(path: &Path, cause: impl Display) -> Error {
    Error::input(format!("cannot write {}: {cause}", path.display()))
}

/// Whether writing to `path` would change `other`, which may be standard input.
fn would_overwrite(path: &Path, target: &OutputTarget, other: &Path) -> bool {
    if is_standard_stream(path) {
        return !is_standard_stream(other)
            && other.is_file()
            && Current::is_redirected_to(StandardStream::Output, other);
    }
    if is_standard_stream(other) {
        return path.is_file() && Current::is_redirected_to(StandardStream::Input, path);
    }
    let has_same_path = match (target, OutputTarget::of(other)) {
        (OutputTarget::File(one), Ok(OutputTarget::File(other))) => {
            Current::is_same_name(one, &other)
        }
        _ => false,
    };
    has_same_path || path.is_file() && Current::is_same_file(path, other)
}
