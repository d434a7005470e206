//! What the program asks of a platform. The default methods suit a platform with no special cases.

use std::{fs::Metadata, path::Path};

#[derive(Clone, Copy)]
pub(crate) enum StandardStream {
    Input,
    Output,
    Error,
}

/// A platform's rules for files, streams and the console. No method opens a named pipe, because
/// that would wait for the pipe's other end.
pub(crate) trait Platform {
    /// Whether two names lead to one file that exists.
    fn is_same_file(_: &Path, _: &Path) -> bool {
        false
    }

    /// Whether two resolved paths would lead to one file, once that file was created.
    fn is_same_name(one: &Path, other: &Path) -> bool {
        one == other
    }

    /// Whether a standard stream is connected to the file at this path.
    fn is_redirected_to(_: StandardStream, _: &Path) -> bool {
        false
    }

    fn is_device(_: &Metadata) -> bool {
        false
    }

    /// Whether the path is a device by its name alone, in any folder.
    fn names_device(_: &Path) -> bool {
        false
    }

    /// Prepares the console. The program calls this before it does anything else.
    fn set_up_console() {}
}
