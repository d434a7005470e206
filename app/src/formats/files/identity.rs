//! Tells whether two names, or a name and a standard stream, are one file. It opens neither, as
//! opening a named pipe would wait for its other end.

#[cfg(not(unix))]
pub(super) use elsewhere::*;
#[cfg(unix)]
pub(super) use unix::*;

#[cfg(unix)]
mod unix {
    use std::{
        fs::{File, Metadata},
        os::{
            fd::AsFd,
            unix::fs::{FileTypeExt, MetadataExt},
        },
    };

    pub(crate) fn is_same_file(one: &Metadata, other: &Metadata) -> bool {
        one.dev() == other.dev() && one.ino() == other.ino()
    }

    pub(crate) fn is_behind(stream: impl AsFd, file: &Metadata) -> bool {
        let open = stream.as_fd().try_clone_to_owned().and_then(|it| File::from(it).metadata());
        open.is_ok_and(|open| is_same_file(&open, file))
    }

    pub(crate) fn is_device(file: &Metadata) -> bool {
        file.file_type().is_char_device()
    }

    pub(crate) fn has_same_owners(one: &Metadata, other: &Metadata) -> bool {
        one.uid() == other.uid() && one.gid() == other.gid()
    }
}

/// The standard library gives a file no identity here, so files are told apart by path alone.
#[cfg(not(unix))]
mod elsewhere {
    use std::fs::Metadata;

    pub(crate) fn is_same_file(_: &Metadata, _: &Metadata) -> bool {
        false
    }

    pub(crate) fn is_behind<S>(_: S, _: &Metadata) -> bool {
        false
    }

    pub(crate) fn is_device(_: &Metadata) -> bool {
        false
    }

    pub(crate) fn has_same_owners(_: &Metadata, _: &Metadata) -> bool {
        true
    }
}
