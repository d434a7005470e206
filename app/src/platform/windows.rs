//! The rules for files, streams and the console on Windows.

use std::{
    env,
    path::{self, Component, Path, Prefix},
};

use same_file::Handle;
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, FreeConsole, GetConsoleProcessList,
};

use super::system::{Platform, StandardStream};

pub(crate) struct Windows;

impl Platform for Windows {
    fn is_same_file(one: &Path, other: &Path) -> bool {
        one.is_file() && other.is_file() && same_file::is_same_file(one, other).unwrap_or(false)
    }

    fn is_same_name(one: &Path, other: &Path) -> bool {
        one.to_string_lossy().to_lowercase() == other.to_string_lossy().to_lowercase()
    }

    fn is_redirected_to(stream: StandardStream, path: &Path) -> bool {
        let open = match stream {
            StandardStream::Input => Handle::stdin(),
            StandardStream::Output => Handle::stdout(),
            StandardStream::Error => Handle::stderr(),
        };
        path.is_file()
            && open.is_ok_and(|open| Handle::from_path(path).is_ok_and(|named| named == open))
    }

    /// Detects names such as `NUL` and `CON`. Windows spells the first as `\\.\NUL` in a full path.
    fn names_device(path: &Path) -> bool {
        path::absolute(path).is_ok_and(|whole| {
            matches!(whole.components().next(), Some(Component::Prefix(prefix)) if matches!(prefix.kind(), Prefix::DeviceNS(_)))
        })
    }

    /// Cargo builds a console program, so that shells wait for it, and `scripts/package` makes a
    /// copy that has no console. The console program closes a console that Explorer opened for it
    /// alone. The copy attaches to its parent's console, so that it can print.
    fn set_up_console() {
        let mut processes = [0; 2];
        // SAFETY: `processes` has room for the two ids that are asked for, and the other two calls
        // take no pointer.
        unsafe {
            match GetConsoleProcessList(processes.as_mut_ptr(), 2) {
                0 => AttachConsole(ATTACH_PARENT_PROCESS),
                1 if env::args_os().len() == 1 => FreeConsole(),
                _ => 0,
            };
        }
    }
}
