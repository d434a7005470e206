//! How the window is divided.

use capsule_widgets::{Area, Point};

/// The height that the panel needs at its fullest.
pub(super) const ROOMY_HEIGHT: f64 = 740.0;
/// In a window taller than this, the panel grows with it.
const TALL: f64 = 1000.0;
/// The most of the window's width that the panel takes.
const PANEL_SHARE: f64 = 0.42;

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) whole: Area,
    pub(super) editor: Area,
    pub(super) panel: Area,
}

impl Frame {
    /// In a small window the panel shrinks, so that all of it stays in view.
    pub(super) fn new(whole: Area, panel_size: Point) -> Self {
        let zoom = (whole.height() / panel_size.y)
            .min(whole.width() * PANEL_SHARE / panel_size.x)
            .min((whole.height() / TALL).max(1.0));
        let divide = (whole.right - panel_size.x * zoom).round();
        Self {
            whole,
            editor: Area { right: divide, ..whole },
            panel: Area { left: divide, ..whole },
        }
    }
}
