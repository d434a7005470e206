/// The services that a window system offers a screen. No other crate can name this trait.
pub trait Desktop {
    /// Returns the clipboard's text, if the clipboard has any and can be reached.
    fn paste(&mut self) -> Option<String>;

    /// Puts text on the clipboard, and returns whether that succeeded.
    fn copy(&mut self, text: &str) -> bool;

    /// Returns a function that wakes a sleeping window, so that it asks again how soon the screen
    /// needs a tick.
    fn waker(&self) -> Box<dyn Fn()>;

    /// Returns whether the window is one part of a web page, which Tab must be able to leave.
    fn is_embedded(&self) -> bool {
        false
    }

    /// Lets the next Tab leave an embedded window, if it goes in this direction.
    fn let_tab_leave(&mut self, _is_backwards: bool) {}
}

/// An event from the window system that is not an input. No other crate can name this type.
#[derive(Clone, Copy, Debug)]
pub enum DesktopEvent {
    /// The window has entered full screen (`true`) or has left it.
    FullScreen(bool),
    /// The window can never fill the screen.
    NoFullScreen,
    /// The text that was last copied did not reach the clipboard after all.
    CopyFailed,
}
