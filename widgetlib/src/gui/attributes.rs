//! The size, title and icon that the desktop is given for a new window.

use winit::{
    dpi::LogicalSize,
    event_loop::ActiveEventLoop,
    monitor::MonitorHandle,
    window::{Icon, Window, WindowAttributes},
};

use super::{platform::CurrentPlatform, platform_trait::Platform};
use crate::{
    geometry::View,
    render::Canvas,
    screen::Screen,
    tree::{Child, DisplayList, Pointer},
};

const ICON_SIDE: u32 = 64;
/// The space that is left free for the window's frame and the desktop's panel. Neither Weston nor
/// Openbox shrinks a window to make room for them.
const MARGINS: LogicalSize<u32> = LogicalSize::new(8, 84);

/// Returns the attributes of a window for `screen`. The icon is painted on `canvas`, which serves
/// only as scratch space.
pub(super) fn for_screen(
    events: &ActiveEventLoop,
    screen: &dyn Screen,
    canvas: &mut Canvas,
) -> WindowAttributes {
    let (mut width, mut height) = screen.preferred_size();
    // Wayland has no primary monitor, and does not say which one the window will open on.
    let monitors: Vec<MonitorHandle> = match events.primary_monitor() {
        Some(primary) => vec![primary],
        None => events.available_monitors().collect(),
    };
    for monitor in monitors {
        let room: LogicalSize<u32> = monitor.size().to_logical(monitor.scale_factor());
        if room.width > MARGINS.width && room.height > MARGINS.height {
            width = width.min(room.width - MARGINS.width);
            height = height.min(room.height - MARGINS.height);
        }
    }
    let attributes = Window::default_attributes()
        .with_title(screen.title())
        .with_inner_size(LogicalSize::new(width, height))
        .with_min_inner_size(LogicalSize::<u32>::from(screen.minimum_size()))
        .with_window_icon(screen.icon().and_then(|widget| icon(&widget, canvas)));
    CurrentPlatform::finish_attributes(events, attributes)
}

fn icon(widget: &Child, canvas: &mut Canvas) -> Option<Icon> {
    canvas.resize(ICON_SIDE, ICON_SIDE, 1.0);
    let view = View::fit(widget.bounds().into(), canvas.area());
    canvas.paint(&DisplayList::draw(widget), view, &Pointer::default());
    let rgba: Vec<u8> = canvas.pixels().flat_map(|rgb| (rgb << 8 | 0xff).to_be_bytes()).collect();
    Icon::from_rgba(rgba, ICON_SIDE, ICON_SIDE).ok()
}
