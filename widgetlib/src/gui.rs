//! Opens a window and runs a screen in it, on the desktop or in a web page.

mod alt_tap;
mod attributes;
mod dead_keys;
mod error;
mod event_loop;
mod input_method;
mod latin;
mod platform;
mod platform_trait;
mod pointing;
#[cfg(not(target_family = "wasm"))]
#[cfg_attr(not(feature = "accessibility"), path = "gui/no_screen_reader.rs")]
mod screen_reader;
mod translate;
mod user_event;
mod window;

use std::{error::Error, fmt};

use winit::event_loop::EventLoop;

#[cfg(not(target_family = "wasm"))]
use crate::screen::Screen;
use crate::ui::{App, Running};
pub use error::GuiError;
use error::connection_error;
use platform::CurrentPlatform;
use platform_trait::Platform;
use user_event::UserEvent;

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
    events: EventLoop<UserEvent>,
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
        CurrentPlatform::prepare(&mut builder)?;
        builder.build().map(|events| Self { events }).map_err(connection_error)
    }

    /// Shows `screen` in a window until the screen answers
    /// [`Response::Close`](crate::Response::Close).
    #[cfg(not(target_family = "wasm"))]
    pub fn display(&mut self, screen: &mut dyn Screen) -> Result<(), GuiError> {
        event_loop::run_until_closed(&mut self.events, screen)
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
        event_loop::show(Gui::connect()?.events, self)
    }
}

impl fmt::Debug for Gui {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Gui").finish_non_exhaustive()
    }
}
