//! The hooks through which a layer above `ui` observes a running application.

use std::time::Duration;

use super::{app::WindowEvent, request::Request};

pub(crate) trait Plugin<A> {
    /// Is called after any change, before a task goes on and before the window is painted. The
    /// result is a warning for the user, if there is one.
    fn on_change(&mut self, state: &AppState<'_, A>) -> Option<String>;

    /// Returns the time, by the application's clock, at which the plugin is to be called even if
    /// nothing has changed.
    fn due(&self) -> Option<Duration> {
        None
    }

    /// Returns the request to make for an event of the window, if there is one.
    fn request_for(&self, _: &WindowEvent) -> Option<Request> {
        None
    }

    /// Adds to the application's own title.
    fn title(&self, title: String) -> String {
        title
    }
}

/// The state of the application that a plugin is shown.
pub(crate) struct AppState<'a, A> {
    pub(crate) model: &'a A,
    /// How many times the model has changed.
    pub(crate) revision: u64,
    pub(crate) now: Duration,
    pub(crate) has_form_entries: bool,
    pub(crate) is_closing: bool,
}
