//! How the window is divided.

use capsule_widgets::{Area, Point};

use super::{form::PADDING, why};

/// In a window taller than this, the pane and the panel grow with it.
const TALL: f64 = 860.0;
/// The most of the window's width that those two take.
const SIDE_SHARE: f64 = 0.66;
const PANE_WIDTH: f64 = why::WIDTH as f64 + 2.0 * PADDING;

/// From left to right.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) whole: Area,
    pub(super) editor: Area,
    pub(super) pane: Area,
    pub(super) panel: Area,
    /// The height that the pane's widgets can have, in their own units.
    pub(super) pane_height: i32,
}

impl Frame {
    /// In a small window the pane and the panel shrink, so that all of them stays in view.
    pub(super) fn new(whole: Area, panel_size: Point) -> Self {
        let zoom: f64 = (whole.height() / panel_size.y)
            .min(whole.width() * SIDE_SHARE / (panel_size.x + PANE_WIDTH))
            .min((whole.height() / TALL).max(1.0));
        let panel_left: f64 = whole.right - (panel_size.x * zoom).floor();
        let pane_left: f64 = panel_left - (PANE_WIDTH * zoom).floor();
        let height: f64 = (whole.height() / zoom).max(panel_size.y).min(4.0 * TALL);
        Self {
            whole,
            editor: Area { right: pane_left, ..whole },
            pane: Area { left: pane_left, right: panel_left, ..whole },
            panel: Area { left: panel_left, ..whole },
            pane_height: (height - 2.0 * PADDING) as i32,
        }
    }
}
