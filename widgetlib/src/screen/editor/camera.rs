//! The editor's pan and zoom. Throughout this file, `viewport` is the part of the screen that shows
//! the scene.

use crate::{
    geometry::{Area, Direction, Point, Rect, View},
    screen::ZOOM_PER_NOTCH,
    tree::DisplayList,
};

/// The space around the scene when it is fitted, in logical pixels.
const MARGIN: f64 = 14.0;
/// The most logical pixels to a unit. The zoom exceeds this only if fitting a tiny scene needs
/// more.
const MAX_ZOOM: f64 = 64.0;
/// The least zoom, as a fraction of the zoom that fits the scene.
const MIN_FRACTION_OF_FIT: f64 = 0.125;
const PAN_STEP: i32 = 60;

#[derive(Default)]
pub(super) struct Camera {
    /// The view that the user has panned or zoomed to, or `None` while the scene is fitted.
    chosen: Option<View>,
}

impl Camera {
    pub(super) fn view(&self, display: &DisplayList, viewport: Area) -> View {
        self.chosen.unwrap_or_else(|| fitted(display, viewport))
    }

    pub(super) fn fit(&mut self) {
        self.chosen = None;
    }

    pub(super) fn set_view(&mut self, view: View) {
        self.chosen = Some(view);
    }

    pub(super) fn zoom_to(&mut self, area: Area, viewport: Area) {
        let margin = (6.0 * MARGIN).min(viewport.width().min(viewport.height()) / 4.0);
        self.set_view(View::fit(area, viewport.inset(margin)));
    }

    pub(super) fn pan(&mut self, from: View, direction: Direction) {
        let step = Area::from(Rect::default().moved(direction, -PAN_STEP));
        self.set_view(from.panned(step.corner()));
    }

    pub(super) fn zoom(
        &mut self,
        display: &DisplayList,
        viewport: Area,
        notches: f64,
        anchor: Point,
    ) {
        let view = self.view(display, viewport);
        let fitting = fitted(display, viewport).zoom();
        let zoom = (view.zoom() * ZOOM_PER_NOTCH.powf(notches))
            .clamp(fitting * MIN_FRACTION_OF_FIT, MAX_ZOOM.max(fitting));
        self.set_view(view.zoomed(zoom / view.zoom(), anchor));
    }
}

fn fitted(display: &DisplayList, viewport: Area) -> View {
    View::fit(display.root().bounds().into(), viewport.inset(MARGIN))
}
