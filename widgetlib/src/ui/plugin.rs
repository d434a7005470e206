//! How a layer above `ui` follows a running application.

use std::time::Duration;

use super::{app::WindowEvent, request::Request};

pub(crate) trait Plugin<A> {
    /// Is called after any change, before a task goes on and before the window is painted. It may
    /// give a warning for the user.
    fn follow(&mut self, state: &AppState<'_, A>) -> Option<String>;

    /// When it is to be called again though nothing has changed, by the application's clock.
    fn due(&self) -> Option<Duration> {
        None
    }

    /// The request for something that happened to the window.
    fn request_for(&self, _: &WindowEvent) -> Option<Request> {
        None
    }

    /// Adds to the application's own title.
    fn title(&self, title: String) -> String {
        title
    }
}

pub(crate) struct AppState<'a, A> {
    pub(crate) model: &'a A,
    /// How many times the model has changed.
    pub(crate) revision: u64,
    pub(crate) now: Duration,
    pub(crate) has_form_entries: bool,
    pub(crate) is_closing: bool,
}
