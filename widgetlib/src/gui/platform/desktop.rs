//! What Linux, Windows and macOS share: a loop that returns, softbuffer, and the clipboard.

mod buffers;
mod presenter;

use arboard::Clipboard;
use winit::{event_loop::EventLoopProxy, platform::run_on_demand::EventLoopExtRunOnDemand};

use crate::{
    gui::{
        Gui,
        error::{GuiError, failed},
        system::Signal,
        window::Host,
    },
    screen::{Desktop, Screen},
    tree::Seal,
};
pub(in crate::gui) use presenter::Presenter;

impl Gui {
    /// Shows `screen` in a window until it answers [`Response::Close`](crate::Response::Close).
    pub fn display(&mut self, screen: &mut dyn Screen) -> Result<(), GuiError> {
        let proxy = self.events.create_proxy();
        screen.sealed_attach(Box::new(Native { clipboard: None, proxy: proxy.clone() }), Seal);
        let mut host = Host::new(screen, proxy);
        self.events.run_app_on_demand(&mut host).map_err(failed)?;
        host.finish()
    }
}

pub(in crate::gui) fn show(mut gui: Gui, mut screen: impl Screen) -> Result<(), GuiError> {
    gui.display(&mut screen)
}

struct Native {
    /// The clipboard is connected only at its first use, because connecting starts a thread under
    /// X11.
    clipboard: Option<Clipboard>,
    proxy: EventLoopProxy<Signal>,
}

impl Native {
    fn clipboard(&mut self) -> Option<&mut Clipboard> {
        if self.clipboard.is_none() {
            self.clipboard = Clipboard::new().ok();
        }
        self.clipboard.as_mut()
    }
}

impl Desktop for Native {
    fn paste(&mut self) -> Option<String> {
        self.clipboard()?.get_text().ok()
    }

    fn copy(&mut self, text: &str) -> bool {
        self.clipboard().is_some_and(|clipboard| clipboard.set_text(text).is_ok())
    }

    fn waker(&self) -> Box<dyn Fn()> {
        Signal::waker(self.proxy.clone())
    }
}
