//! What differs from one platform to the next, with a module for each.

#[cfg(any(unix, windows))]
mod desktop;
mod system;
#[cfg(unix)]
mod unix;
#[cfg(not(any(unix, windows)))]
mod web;
#[cfg(windows)]
mod windows;

#[cfg(any(unix, windows))]
pub(crate) use desktop::{path_from_json, path_to_json};
pub(crate) use system::{Stream, System};
#[cfg(unix)]
pub(crate) use unix::Unix as Current;
#[cfg(not(any(unix, windows)))]
pub(crate) use web::{Web as Current, path_from_json, path_to_json};
#[cfg(windows)]
pub(crate) use windows::Windows as Current;
