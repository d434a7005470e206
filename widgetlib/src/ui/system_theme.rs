//! The system's choice of light or dark.
//!
//! `theme` and `view` take no argument, so a window provides the choice through a thread-local.

use std::cell::Cell;

use super::theme::Theme;

scoped_tls::scoped_thread_local!(static CURRENT: DarkMode);

#[derive(Default)]
pub(super) struct DarkMode {
    pub(super) is_on: bool,
    /// Whether the application has called `system_theme`. A window watches the system only if it
    /// has.
    pub(super) is_followed: Cell<bool>,
}

impl DarkMode {
    pub(super) fn scope<R>(&self, application: impl FnOnce() -> R) -> R {
        CURRENT.set(self, application)
    }
}

/// Returns [`Theme::DARK`] while the desktop or the browser prefers dark colours, and
/// [`Theme::LIGHT`] otherwise.
///
/// Return the result from [`App::theme`](super::App::theme), and the window follows the system. The
/// function works in `view` too, and anywhere else it returns `LIGHT`. A test chooses the mode with
/// [`Input::DarkModeChanged`](crate::Input::DarkModeChanged).
pub fn system_theme() -> Theme {
    let is_dark = CURRENT.is_set()
        && CURRENT.with(|mode| {
            mode.is_followed.set(true);
            mode.is_on
        });
    if is_dark { Theme::DARK } else { Theme::LIGHT }
}
