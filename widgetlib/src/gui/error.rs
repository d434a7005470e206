//! The errors of opening and showing a window.

use std::fmt;

/// The reason why a window could not be opened or shown. Each message is one line that is fit to
/// show a user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GuiError {
    /// There is no display, or it cannot be reached.
    #[error("no display: {0}")]
    NoDisplay(String),
    /// A system library could not be loaded.
    #[error(
        "cannot open a window: {0} (on Debian or Ubuntu, install libxkbcommon-x11-0 libxcursor1 \
         libxi6 libx11-xcb1)"
    )]
    MissingLibrary(String),
    /// The window system failed.
    #[error("the window failed: {0}")]
    Window(String),
}

/// Classifies a failure to connect by its message, which is all that winit gives to tell a missing
/// library from a missing display.
pub(super) fn connection_error(error: impl fmt::Display) -> GuiError {
    match without_source_location(&error) {
        reason if reason.contains("librar") => GuiError::MissingLibrary(reason),
        reason => GuiError::NoDisplay(reason),
    }
}

pub(super) fn window_error(error: impl fmt::Display) -> GuiError {
    GuiError::Window(without_source_location(&error))
}

/// Returns an error's message on one line, without the source location that winit puts at its
/// start.
fn without_source_location(error: &dyn fmt::Display) -> String {
    let text = error.to_string();
    let located = text.strip_prefix("os error at ").and_then(|rest| rest.split_once(": "));
    located.map_or(&*text, |(_, reason)| reason).trim_end_matches('.').replace('\n', " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn winits_errors_lose_their_source_path_and_keep_their_kind() {
        let error = |text| connection_error(format!("os error at winit/src/mod.rs:788: {text}"));
        let no_server = "Failed to open connection to X server";
        let no_library = "Failed to load one of xlib's shared libraries";
        assert_eq!(error(no_server), GuiError::NoDisplay(no_server.into()));
        assert_eq!(error(no_library), GuiError::MissingLibrary(no_library.into()));
    }
}
