//! The behaviour that differs between platforms. Each platform's module implements the trait here.

use std::rc::Rc;

use winit::{
    dpi::PhysicalSize,
    event_loop::{ActiveEventLoop, EventLoopBuilder, EventLoopProxy},
    window::{Fullscreen, Theme, Window, WindowAttributes},
};

use super::error::GuiError;
use crate::screen::{AccessAction, DesktopEvent, Input};

#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code, reason = "each platform has only some")]
pub(super) enum Platform {
    X11,
    Wayland,
    Other,
}

/// An event that reaches the window through the event loop's proxy, and not from winit itself.
#[derive(Debug)]
#[allow(dead_code, reason = "each platform has only some")]
pub(super) enum Signal {
    /// Wakes the event loop, and does nothing else.
    Wake,
    Input(Input),
    Desktop(DesktopEvent),
    /// A screen reader has started to listen.
    Describe,
    /// A screen reader asks for an action on the node with this key.
    Access(u64, AccessAction),
}

impl Signal {
    pub(super) fn waker(proxy: EventLoopProxy<Self>) -> Box<dyn Fn()> {
        // Sending fails only if the event loop has ended, and then it needs no waking.
        Box::new(move || _ = proxy.send_event(Self::Wake))
    }
}

/// The hooks through which a platform adapts the window. Each default suits Windows.
pub(super) trait System {
    /// Checks what the platform needs and configures the event loop, before that loop is built.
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

    /// Notes that the screen has used the wheel event that is being handled.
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

    /// Whether the window system keeps a window's pixels. One that does not may ask for all of them
    /// at any time.
    fn keeps_pixels(_: Platform) -> bool {
        false
    }

    /// Adapts an input to the platform's conventions for keys.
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
