//! Opens a window and runs a screen in it, on the desktop or in a web page.

mod alt_tap;
mod attributes;
mod dead_keys;
mod input_method;
mod latin;
mod platform;
mod pointing;
#[cfg(not(target_family = "wasm"))]
#[cfg_attr(not(feature = "accessibility"), path = "gui/no_reader.rs")]
mod reader;
mod system;
mod translate;
mod window;

use std::{error::Error, fmt};

use winit::event_loop::EventLoop;

use crate::ui::{App, Running};
use platform::Current;
#[cfg(target_family = "wasm")]
use platform::mirror as reader;
use system::{Signal, System};

/// A connection to the display, which is the only way to open a window.
///
/// Using a `Gui` needs `&mut`, and the type is not `Encapsulated`, so no widget or invariant can
/// hold or use one:
///
/// ```compile_fail,E0277
/// #[derive(capsule_protocol::Encapsulated)]
/// struct Sneaky(capsule_widgets::Gui);
/// ```
pub struct Gui {
    events: EventLoop<Signal>,
}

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

impl Gui {
    /// Connects to the display. A process can connect only once.
    ///
    /// # Panics
    ///
    /// Panics if it is called off the main thread, because some platforms allow windows on no
    /// other.
    pub fn connect() -> Result<Self, GuiError> {
        let mut builder = EventLoop::with_user_event();
        Current::prepare(&mut builder)?;
        builder.build().map(|events| Self { events }).map_err(unreachable_display)
    }
}

/// Shows an application in a window until the application quits. In a web page, the application
/// fills the page, and this function returns at once.
///
/// Returns an error if the model is not valid to begin with, or if [`Gui::connect`] fails.
pub fn run(model: impl App) -> Result<(), Box<dyn Error>> {
    Ok(Running::new(model)?.run()?)
}

impl<A: App> Running<A> {
    /// Shows the application in a window, as [`run`] does.
    pub fn run(self) -> Result<(), GuiError> {
        platform::show(Gui::connect()?, self)
    }
}

impl fmt::Debug for Gui {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Gui").finish_non_exhaustive()
    }
}

/// Classifies a failure to connect by its message, which is all that winit gives to tell a missing
/// library from a missing display.
fn unreachable_display(error: impl fmt::Display) -> GuiError {
    match reason(&error) {
        reason if reason.contains("librar") => GuiError::MissingLibrary(reason),
        reason => GuiError::NoDisplay(reason),
    }
}

fn failed(error: impl fmt::Display) -> GuiError {
    GuiError::Window(reason(&error))
}

/// Returns an error's message on one line, without the source location that winit puts at its
/// start.
fn reason(error: &dyn fmt::Display) -> String {
    let text = error.to_string();
    let located = text.strip_prefix("os error at ").and_then(|rest| rest.split_once(": "));
    located.map_or(&*text, |(_, reason)| reason).trim_end_matches('.').replace('\n', " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn winits_errors_lose_their_source_path_and_keep_their_kind() {
        let error = |text| unreachable_display(format!("os error at winit/src/mod.rs:788: {text}"));
        let (no_server, no_library) = (
            "Failed to open connection to X server",
            "Failed to load one of xlib's shared libraries",
        );
        assert_eq!(error(no_server), GuiError::NoDisplay(no_server.into()));
        assert_eq!(error(no_library), GuiError::MissingLibrary(no_library.into()));
    }
}
