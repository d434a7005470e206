//! What the program asks of a platform, and the answers of one that has nothing to add.

use std::{fs::Metadata, path::Path};

#[derive(Clone, Copy)]
pub(crate) enum StandardStream {
    Input,
    Output,
    Error,
}

/// None of these opens a named pipe, as that would wait for its other end.
pub(crate) trait System {
    /// Whether two names lead to one file that exists.
    fn is_same_file(_: &Path, _: &Path) -> bool {
        false
    }

    /// Whether two real paths would, once it was made.
    fn is_same_name(one: &Path, other: &Path) -> bool {
        one == other
    }

    fn is_redirected_to(_: StandardStream, _: &Path) -> bool {
        false
    }

    fn is_device(_: &Metadata) -> bool {
        false
    }

    /// Whether it is a device by its name alone, in any folder.
    fn names_device(_: &Path) -> bool {
        false
    }

    /// Called first of all.
    fn settle_console() {}
}
