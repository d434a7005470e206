//! The rules for files and streams on Linux, macOS and the BSDs.

use std::{
    fs::{self, File, Metadata},
    io,
    os::{
        fd::AsFd,
        unix::fs::{FileTypeExt, MetadataExt},
    },
    path::Path,
};

use super::system::{Platform, StandardStream};

pub(crate) struct Unix;

impl Platform for Unix {
    fn is_same_file(one: &Path, other: &Path) -> bool {
        is_same_inode(fs::metadata(one), fs::metadata(other))
    }

    fn is_redirected_to(stream: StandardStream, path: &Path) -> bool {
        let open = match stream {
            StandardStream::Input => io::stdin().as_fd().try_clone_to_owned(),
            StandardStream::Output => io::stdout().as_fd().try_clone_to_owned(),
            StandardStream::Error => io::stderr().as_fd().try_clone_to_owned(),
        };
        is_same_inode(
            open.and_then(|descriptor| File::from(descriptor).metadata()),
            fs::metadata(path),
        )
    }

    fn is_device(file: &Metadata) -> bool {
        file.file_type().is_char_device()
    }
}

fn is_same_inode(one: io::Result<Metadata>, other: io::Result<Metadata>) -> bool {
    matches!((one, other), (Ok(one), Ok(other)) if one.dev() == other.dev() && one.ino() == other.ino())
}
