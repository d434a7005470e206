//! The drawing interface of canvases and pictures.

use std::fmt;

use crate::{
    geometry::{Area, Color, Point},
    render::Canvas,
    tree::{Figure, TextStyle},
    ui::{layout::Place, theme::Theme},
};

/// Paints a [`canvas`](super::canvas) or a [`picture`](super::picture), in logical pixels from its
/// top left corner. Nothing is painted outside it.
pub struct Pen<'a> {
    pub(super) canvas: &'a mut Canvas,
    /// The area to paint, in the window's coordinates.
    pub(super) room: Area,
    pub(super) theme: Theme,
    pub(super) style: TextStyle,
}

impl Pen<'_> {
    /// Returns the whole area that there is to paint.
    pub fn area(&self) -> Area {
        Area::new(0.0, 0.0, self.room.width(), self.room.height())
    }

    /// The colours to paint with.
    pub fn theme(&self) -> Theme {
        self.theme
    }

    /// The size of the element's text, in logical pixels.
    pub fn em(&self) -> f64 {
        self.style.size
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, area: Area, color: Color) {
        self.canvas.fill(area.shifted(self.room.corner()), color);
    }

    /// Draws a border just inside a rectangle.
    pub fn outline(&mut self, area: Area, thickness: f64, color: Color) {
        self.canvas.outline(area.shifted(self.room.corner()), thickness, color);
    }

    /// Draws a line.
    pub fn line(&mut self, from: Point, to: Point, thickness: f64, color: Color) {
        self.canvas.line(from + self.room.corner(), to + self.room.corner(), thickness, color);
    }

    /// Fills a circle.
    pub fn circle(&mut self, center: Point, radius: f64, color: Color) {
        self.round(center, radius, None, color);
    }

    /// Draws a border just inside a circle.
    pub fn ring(&mut self, center: Point, radius: f64, thickness: f64, color: Color) {
        self.round(center, radius, Some(thickness), color);
    }

    /// Writes text as large and as bold as the element's, wrapped to `area` and centred in it from
    /// top to bottom.
    pub fn text(&mut self, area: Area, text: &str, place: Place, color: Color) {
        let style = TextStyle { color, align: place.text_align(), ..self.style };
        self.canvas.text(area.shifted(self.room.corner()), text, style);
    }

    /// How wide [`text`](Self::text) needs its area to be, to wrap no line.
    pub fn text_width(&mut self, text: &str) -> f64 {
        self.canvas.text_width(text, self.style)
    }

    fn round(&mut self, center: Point, radius: f64, border: Option<f64>, color: Color) {
        let area = Area::new(center.x, center.y, 0.0, 0.0).inset(-radius);
        self.canvas.figure(Figure::Rounded { area, radius, border, color }, self.room.corner());
    }
}

impl fmt::Debug for Pen<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pen").field("area", &self.area()).finish_non_exhaustive()
    }
}
