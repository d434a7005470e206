//! What Linux, Windows and macOS share: softbuffer and the clipboard.

mod buffers;
mod presenter;

use arboard::Clipboard;
use winit::event_loop::EventLoopProxy;

use crate::{
    gui::{error::GuiError, user_event::UserEvent},
    screen::Desktop,
};
pub(in crate::gui) use presenter::Presenter;

/// Returns what a screen may ask of the desktop: the clipboard, and a way to wake the event loop.
pub(in crate::gui) fn connect_desktop(
    proxy: EventLoopProxy<UserEvent>,
) -> Result<Box<dyn Desktop>, GuiError> {
    Ok(Box::new(NativeDesktop { clipboard: None, proxy }))
}

struct NativeDesktop {
    /// The clipboard is connected only at its first use, because connecting starts a thread under
    /// X11.
    clipboard: Option<Clipboard>,
    proxy: EventLoopProxy<UserEvent>,
}

impl NativeDesktop {
    fn clipboard(&mut self) -> Option<&mut Clipboard> {
        if self.clipboard.is_none() {
            self.clipboard = Clipboard::new().ok();
        }
        self.clipboard.as_mut()
    }
}

impl Desktop for NativeDesktop {
    fn paste(&mut self) -> Option<String> {
        self.clipboard()?.get_text().ok()
    }

    fn copy(&mut self, text: &str) -> bool {
        self.clipboard().is_some_and(|clipboard| clipboard.set_text(text).is_ok())
    }

    fn waker(&self) -> Box<dyn Fn()> {
        UserEvent::waker(self.proxy.clone())
    }
}
