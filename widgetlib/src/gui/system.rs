//! What differs from one platform to the next. Each has a module under `platform`.

use std::rc::Rc;

use winit::{
    dpi::PhysicalSize,
    event_loop::{ActiveEventLoop, EventLoopBuilder, EventLoopProxy},
    window::{Fullscreen, Theme, Window, WindowAttributes},
};

use super::GuiError;
use crate::screen::{AccessAction, DesktopEvent, Input};

#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code, reason = "each platform has only some")]
pub(super) enum Platform {
    X11,
    Wayland,
    Other,
}

/// What reaches the window from outside winit's own events.
#[derive(Debug)]
#[allow(dead_code, reason = "each platform has only some")]
pub(super) enum Signal {
    Wake,
    Input(Input),
    Desktop(DesktopEvent),
    /// A screen reader has started to listen.
    Describe,
    Access(u64, AccessAction),
}

impl Signal {
    pub(super) fn waker(proxy: EventLoopProxy<Self>) -> Box<dyn Fn()> {
        // A loop that has ended needs no waking.
        Box::new(move || _ = proxy.send_event(Self::Wake))
    }
}

pub(super) trait System {
    fn prepare(_: &mut EventLoopBuilder<Signal>) -> Result<(), GuiError> {
        Ok(())
    }

    fn platform(_: &ActiveEventLoop) -> Platform {
        Platform::Other
    }

    fn finish_attributes(_: &ActiveEventLoop, attributes: WindowAttributes) -> WindowAttributes {
        attributes
    }

    /// Sets up a window that has just opened.
    fn attach(_: &Rc<Window>) {}

    /// Notes that the screen has made use of the turn of the wheel that is being handled.
    fn take_wheel() {}

    fn can_fill_screen() -> bool {
        true
    }

    fn set_full_screen(window: &Window, is_on: bool) {
        window.set_fullscreen(is_on.then_some(Fullscreen::Borderless(None)));
    }

    fn has_input_method(_: Platform) -> bool {
        true
    }

    /// Whether the system keeps a window's pixels. If not, it may ask for all of them at any time.
    fn keeps_pixels(_: Platform) -> bool {
        false
    }

    /// What a key means here.
    fn adapt(input: Input) -> Input {
        input
    }

    /// Whether the user prefers dark colours, if that can be found out.
    fn is_dark(window: &Window) -> Option<bool> {
        window.theme().map(|theme| theme == Theme::Dark)
    }

    fn size_of(window: &Window) -> PhysicalSize<u32> {
        window.inner_size()
    }

    fn set_title(window: &Window, title: &str) {
        window.set_title(title);
    }
}
