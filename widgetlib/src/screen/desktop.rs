/// What a window system offers a screen. No other crate can name this.
pub trait Desktop {
    /// The clipboard's text, if it has any and can be reached.
    fn paste(&mut self) -> Option<String>;

    /// Puts text on the clipboard, and says whether it could.
    fn copy(&mut self, text: &str) -> bool;

    /// Has a sleeping window ask again how soon it needs a tick.
    fn waker(&self) -> Box<dyn Fn()>;
}
