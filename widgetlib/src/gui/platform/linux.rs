//! The platform for X11 and Wayland, on Linux and the BSDs.

mod dark_mode;
mod xim;

use std::{env, path::PathBuf};

use winit::{
    event_loop::{ActiveEventLoop, EventLoopBuilder},
    platform::wayland::{ActiveEventLoopExtWayland, WindowAttributesExtWayland},
    window::{Window, WindowAttributes},
};

use crate::gui::{
    error::GuiError,
    platform_trait::{Platform, WindowSystem},
    user_event::UserEvent,
};

pub(in crate::gui) struct LinuxPlatform;

impl Platform for LinuxPlatform {
    /// Checks for a display and for the keyboard libraries, because winit panics without those
    /// libraries.
    fn prepare(_: &mut EventLoopBuilder<UserEvent>) -> Result<(), GuiError> {
        let is_set = |name: &str| env::var_os(name).is_some_and(|value| !value.is_empty());
        let on_wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
        if !on_wayland && !is_set("DISPLAY") {
            Err(GuiError::NoDisplay("neither DISPLAY nor WAYLAND_DISPLAY is set".into()))
        } else if xkbcommon_dl::xkbcommon_option().is_none() {
            Err(GuiError::MissingLibrary("libxkbcommon is missing".into()))
        } else if !on_wayland && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
            Err(GuiError::MissingLibrary("libxkbcommon-x11 is missing".into()))
        } else {
            Ok(())
        }
    }

    fn window_system(events: &ActiveEventLoop) -> WindowSystem {
        if events.is_wayland() { WindowSystem::Wayland } else { WindowSystem::X11 }
    }

    /// Sets Wayland's app id to the program's name. Under X11, winit sets the window's class in
    /// that way by itself.
    fn finish_attributes(events: &ActiveEventLoop, window: WindowAttributes) -> WindowAttributes {
        let program: PathBuf = env::args_os().next().unwrap_or_default().into();
        match program.file_name() {
            Some(name) if events.is_wayland() => window.with_name(name.to_string_lossy(), ""),
            _ => window,
        }
    }

    fn keeps_pixels(window_system: WindowSystem) -> bool {
        window_system == WindowSystem::Wayland
    }

    fn is_dark(_: &Window) -> Option<bool> {
        dark_mode::is_on()
    }

    /// Under X11, the input method is used only if a server is running. Without a server, Xlib
    /// stands in for one, and swallows a dead key along with any key that does not combine with it.
    /// winit composes the same sequences, and reports every key.
    fn has_input_method(window_system: WindowSystem) -> bool {
        window_system != WindowSystem::X11 || xim::has_server()
    }
}
