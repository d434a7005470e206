//! The system's choice of light or dark.
//!
//! `theme` and `view` take no argument, so a window lends its answer through a thread-local.

use std::cell::Cell;

use super::theme::Theme;

scoped_tls::scoped_thread_local!(static LENT: DarkMode);

#[derive(Default)]
pub(super) struct DarkMode {
    pub(super) is_on: bool,
    /// Whether the application has asked. A window watches the system only if it has.
    pub(super) is_followed: Cell<bool>,
}

impl DarkMode {
    pub(super) fn lend_to<R>(&self, application: impl FnOnce() -> R) -> R {
        LENT.set(self, application)
    }
}

/// [`Theme::DARK`] while the desktop or the browser prefers dark colours, and else [`Theme::LIGHT`].
///
/// Return it from [`App::theme`](super::App::theme), and the window follows the system. It can be
/// called in `view` too, and anywhere else it is `LIGHT`. A test chooses with
/// [`Input::DarkModeChanged`](crate::Input::DarkModeChanged).
pub fn system_theme() -> Theme {
    let is_dark = LENT.is_set()
        && LENT.with(|mode| {
            mode.is_followed.set(true);
            mode.is_on
        });
    if is_dark { Theme::DARK } else { Theme::LIGHT }
}
