/// What a window system offers a screen. No other crate can name this.
pub trait Desktop {
    /// The clipboard's text, if it has any and can be reached.
    fn paste(&mut self) -> Option<String>;

    /// Puts text on the clipboard, and says whether it could.
    fn copy(&mut self, text: &str) -> bool;

    /// Has a sleeping window ask again how soon it needs a tick.
    fn waker(&self) -> Box<dyn Fn()>;

    /// Whether the window is one part of a page, which Tab must be able to leave.
    fn is_embedded(&self) -> bool {
        false
    }

    /// Lets the next Tab leave an embedded window, if it goes this way.
    fn let_tab_leave(&mut self, _is_backwards: bool) {}
}

/// What a window system has to say, other than an input. No other crate can name this.
#[derive(Clone, Copy, Debug)]
pub enum DesktopEvent {
    /// Whether the window now fills the screen.
    FullScreen(bool),
    /// The window can never fill the screen.
    NoFullScreen,
    /// What was last copied did not reach the clipboard after all.
    CopyFailed,
}
