//! The system's clipboard.

use arboard::Clipboard;

use crate::screen::Desktop;

/// It connects at the first use, as that starts a thread under X11.
#[derive(Default)]
pub(super) struct System {
    clipboard: Option<Clipboard>,
}

impl System {
    fn clipboard(&mut self) -> Option<&mut Clipboard> {
        if self.clipboard.is_none() {
            self.clipboard = Clipboard::new().ok();
        }
        self.clipboard.as_mut()
    }
}

impl Desktop for System {
    fn paste(&mut self) -> Option<String> {
        self.clipboard()?.get_text().ok()
    }

    fn copy(&mut self, text: &str) -> bool {
        self.clipboard().is_some_and(|clipboard| clipboard.set_text(text).is_ok())
    }
}
