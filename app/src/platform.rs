//! What differs from one platform to the next, with a module for each.

mod system;
#[cfg(unix)]
mod unix;
#[cfg(not(any(unix, windows)))]
mod web;
#[cfg(windows)]
mod windows;

pub(crate) use system::{Platform, StandardStream};
#[cfg(unix)]
pub(crate) use unix::Unix as Current;
#[cfg(not(any(unix, windows)))]
pub(crate) use web::Web as Current;
#[cfg(windows)]
pub(crate) use windows::Windows as Current;
