//! The behaviour that differs between platforms. Each platform's module implements the trait here.

use std::rc::Rc;

use winit::{
    dpi::PhysicalSize,
    event_loop::{ActiveEventLoop, EventLoopBuilder},
    window::{Fullscreen, Theme, Window, WindowAttributes},
};

use super::{error::GuiError, user_event::UserEvent};
use crate::screen::Input;

/// The window system in use, which on Linux is known only when the program runs.
#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code, reason = "each platform has only some")]
pub(super) enum WindowSystem {
    X11,
    Wayland,
    Other,
}

/// The hooks through which a platform adapts the window. Each default suits Windows.
pub(super) trait Platform {
    /// Checks what the platform needs and configures the event loop, before that loop is built.
    fn prepare(_: &mut EventLoopBuilder<UserEvent>) -> Result<(), GuiError> {
        Ok(())
    }

    fn window_system(_: &ActiveEventLoop) -> WindowSystem {
        WindowSystem::Other
    }

    fn finish_attributes(_: &ActiveEventLoop, attributes: WindowAttributes) -> WindowAttributes {
        attributes
    }

    /// Sets up a window that has just opened.
    fn attach(_: &Rc<Window>) {}

    /// Notes that the screen has used the wheel event that is being handled.
    fn consume_wheel_event() {}

    fn supports_full_screen() -> bool {
        true
    }

    fn set_full_screen(window: &Window, is_on: bool) {
        window.set_fullscreen(is_on.then_some(Fullscreen::Borderless(None)));
    }

    fn has_input_method(_: WindowSystem) -> bool {
        true
    }

    /// Whether the window system keeps a window's pixels. One that does not may ask for all of them
    /// at any time.
    fn keeps_pixels(_: WindowSystem) -> bool {
        false
    }

    /// Adapts an input to the platform's conventions for keys.
    fn adapt_input(input: Input) -> Input {
        input
    }

    /// Whether the user prefers dark colours, if that can be found out.
    fn is_dark(window: &Window) -> Option<bool> {
        window.theme().map(|theme| theme == Theme::Dark)
    }

    fn window_size(window: &Window) -> PhysicalSize<u32> {
        window.inner_size()
    }

    fn set_title(window: &Window, title: &str) {
        window.set_title(title);
    }
}
