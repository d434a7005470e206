//! Linux, macOS and the BSDs.

use std::{
    fs::{self, File, Metadata},
    io,
    os::{
        fd::AsFd,
        unix::fs::{FileTypeExt, MetadataExt},
    },
    path::Path,
};

use super::system::{Stream, System};

pub(crate) struct Unix;

impl System for Unix {
    fn is_same_file(one: &Path, other: &Path) -> bool {
        are_one(fs::metadata(one), fs::metadata(other))
    }

    fn is_behind(stream: Stream, path: &Path) -> bool {
        let open = match stream {
            Stream::Input => io::stdin().as_fd().try_clone_to_owned(),
            Stream::Output => io::stdout().as_fd().try_clone_to_owned(),
            Stream::Error => io::stderr().as_fd().try_clone_to_owned(),
        };
        are_one(open.and_then(|it| File::from(it).metadata()), fs::metadata(path))
    }

    fn is_device(file: &Metadata) -> bool {
        file.file_type().is_char_device()
    }
}

fn are_one(one: io::Result<Metadata>, other: io::Result<Metadata>) -> bool {
    matches!((one, other), (Ok(one), Ok(other)) if one.dev() == other.dev() && one.ino() == other.ino())
}
