//! Runs winit's event loop for a screen. The loop returns on the desktop, but never in a web page.

use winit::event_loop::EventLoop;

use super::{error::GuiError, platform, user_event::UserEvent, window::WindowHandler};
use crate::{screen::Screen, tree::Seal};

/// Shows `screen` in a window, and returns when that window has closed.
#[cfg(not(target_family = "wasm"))]
pub(super) fn run_until_closed(
    events: &mut EventLoop<UserEvent>,
    screen: &mut dyn Screen,
) -> Result<(), GuiError> {
    use winit::platform::run_on_demand::EventLoopExtRunOnDemand;

    use super::error::window_error;

    let mut handler = attach(events, screen)?;
    events.run_app_on_demand(&mut handler).map_err(window_error)?;
    handler.finish()
}

/// Shows `screen` in a window, and drops both when that window has closed.
#[cfg(not(target_family = "wasm"))]
pub(super) fn show(
    mut events: EventLoop<UserEvent>,
    mut screen: impl Screen,
) -> Result<(), GuiError> {
    run_until_closed(&mut events, &mut screen)
}

/// Shows `screen` in the page, and returns at once.
#[cfg(target_family = "wasm")]
pub(super) fn show(
    events: EventLoop<UserEvent>,
    screen: impl Screen + 'static,
) -> Result<(), GuiError> {
    use winit::platform::web::EventLoopExtWebSys;

    // The screen is leaked because it lives as long as the page does.
    let screen = Box::leak(Box::new(screen));
    let handler = attach(&events, screen)?;
    events.spawn_app(handler);
    Ok(())
}

/// Connects `screen` to the desktop, and returns the handler of its window's events.
fn attach<'a>(
    events: &EventLoop<UserEvent>,
    screen: &'a mut dyn Screen,
) -> Result<WindowHandler<'a>, GuiError> {
    let proxy = events.create_proxy();
    screen.sealed_attach(platform::connect_desktop(proxy.clone())?, Seal);
    Ok(WindowHandler::new(screen, proxy))
}
