//! The editor's pan and zoom. Throughout this file, `room` is the part of the screen that shows the
//! scene.

use crate::{
    geometry::{Area, Direction, Point, Rect, View},
    screen::ZOOM_PER_NOTCH,
    tree::DisplayList,
};

/// The space around the scene when it is fitted, in logical pixels.
const MARGIN: f64 = 14.0;
/// The most logical pixels to a unit. The zoom exceeds this only if fitting a tiny scene needs
/// more.
const MOST_ZOOM: f64 = 64.0;
/// The least zoom, as a fraction of the zoom that fits the scene.
const LEAST_OF_FIT: f64 = 0.125;
const PAN_STEP: i32 = 60;

#[derive(Default)]
pub(super) struct Camera {
    /// The view that the user has panned or zoomed to, or `None` while the scene is fitted.
    chosen: Option<View>,
}

impl Camera {
    pub(super) fn view(&self, display: &DisplayList, room: Area) -> View {
        self.chosen.unwrap_or_else(|| fitted(display, room))
    }

    pub(super) fn fit(&mut self) {
        self.chosen = None;
    }

    pub(super) fn look(&mut self, view: View) {
        self.chosen = Some(view);
    }

    pub(super) fn close_in_on(&mut self, area: Area, room: Area) {
        let margin = (6.0 * MARGIN).min(room.width().min(room.height()) / 4.0);
        self.look(View::fit(area, room.inset(margin)));
    }

    pub(super) fn step(&mut self, from: View, direction: Direction) {
        let step = Area::from(Rect::default().moved(direction, -PAN_STEP));
        self.look(from.panned(step.corner()));
    }

    pub(super) fn zoom(&mut self, display: &DisplayList, room: Area, notches: f64, anchor: Point) {
        let view = self.view(display, room);
        let fitting = fitted(display, room).zoom();
        let zoom = (view.zoom() * ZOOM_PER_NOTCH.powf(notches))
            .clamp(fitting * LEAST_OF_FIT, MOST_ZOOM.max(fitting));
        self.look(view.zoomed(zoom / view.zoom(), anchor));
    }
}

fn fitted(display: &DisplayList, room: Area) -> View {
    View::fit(display.root().bounds().into(), room.inset(MARGIN))
}
