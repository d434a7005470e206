//! Linux, macOS and the BSDs.

use std::{
    fs::{self, File, Metadata},
    io,
    os::{
        fd::AsFd,
        unix::fs::{DirBuilderExt, FileTypeExt, MetadataExt},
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

    fn has_same_owners(one: &Metadata, other: &Metadata) -> bool {
        one.uid() == other.uid() && one.gid() == other.gid()
    }

    fn make_private_folder(folder: &Path) -> io::Result<()> {
        fs::DirBuilder::new().mode(0o700).recursive(true).create(folder)
    }
}

fn are_one(one: io::Result<Metadata>, other: io::Result<Metadata>) -> bool {
    matches!((one, other), (Ok(one), Ok(other)) if one.dev() == other.dev() && one.ino() == other.ino())
}
