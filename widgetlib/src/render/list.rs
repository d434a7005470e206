//! Walks a display list, skipping what is off the canvas or too small to see.

use super::{Canvas, raster::Pixels};
use crate::{
    Align, Area, Color, Direction, DisplayList, Drawn, Point, Pointer, TextStyle, View,
    display::RUN,
    painter::{Face, Shape},
};

/// Sizes in logical pixels, below which a detail is left out.
const LEAST_FOR_BORDER: f64 = 5.0;
const LEAST_FOR_ARROW: f64 = 5.0;
const LEAST_FOR_LABEL: f64 = 22.0;

pub(super) fn paint(canvas: &mut Canvas, list: &DisplayList, view: View, pointer: &Pointer) {
    let hovered = list.find(pointer.hovered()).map(|(drawn, area)| (drawn, area.corner()));
    let view = view.zoomed(canvas.scale, Point::default());
    let (visible, hairline) = (canvas.raster.whole().area(), canvas.whole_pixels(1.0));
    let mut pass =
        Pass { canvas, view, visible, hairline, hovered, pressed: pointer.is_pressing() };
    pass.widget(list.root(), Point::default());
}

struct Pass<'a> {
    canvas: &'a mut Canvas,
    /// From the scene to device pixels.
    view: View,
    visible: Area,
    hairline: i32,
    /// With its corner, as one drawing may be shared between branches.
    hovered: Option<(&'a Drawn, Point)>,
    pressed: bool,
}

impl Pass<'_> {
    fn widget(&mut self, drawn: &Drawn, parent: Point) {
        let area = Area::from(drawn.bounds).shifted(parent);
        if !self.shows(area, drawn.bounds.width.min(drawn.bounds.height)) {
            return;
        }
        let (corner, pixels) = (area.corner(), self.pixels(area));
        for shape in &drawn.shapes {
            self.shape(shape, drawn, corner, pixels);
        }
        if drawn.runs.is_empty() {
            return drawn.children().for_each(|child| self.widget(child, corner));
        }
        for (run, children) in drawn.runs.iter().zip(drawn.children.chunks(RUN)) {
            if self.shows(run.extent.shifted(corner), run.thickest) {
                children.iter().for_each(|child| self.widget(child, corner));
            }
        }
    }

    #[inline]
    fn shows(&self, area: Area, thickness: i32) -> bool {
        f64::from(thickness) * self.view.zoom() >= 1.0
            && self.view.to_screen(area).intersects(self.visible)
    }

    #[inline]
    fn pixels(&self, area: Area) -> Pixels {
        Pixels::nearest(self.view.to_screen(area))
    }

    fn is_at_least(&self, pixels: Pixels, logical: f64) -> bool {
        f64::from(pixels.thickness()) >= logical * self.canvas.scale
    }

    #[inline]
    fn shape(&mut self, shape: &Shape, drawn: &Drawn, corner: Point, pixels: Pixels) {
        match shape {
            Shape::Frame { color, label } => {
                self.bordered(pixels, *color, 150);
                if self.is_at_least(pixels, LEAST_FOR_LABEL) {
                    self.label(label.name(), drawn, corner, pixels, color.ink());
                }
            }
            Shape::Key { color, face, enabled } => {
                let is_hovered =
                    self.hovered.is_some_and(|(it, at)| std::ptr::eq(it, drawn) && at == corner);
                let color = match (*enabled && is_hovered, self.pressed) {
                    (false, _) => *color,
                    (true, false) => {
                        color.mix(Color::WHITE, if color.ink() == Color::BLACK { 190 } else { 45 })
                    }
                    (true, true) => color.mix(Color::BLACK, 110),
                };
                self.bordered(pixels, color, if *enabled { 90 } else { 20 });
                if self.is_at_least(pixels, LEAST_FOR_ARROW) {
                    let ink = color.mix(color.ink(), if *enabled { 225 } else { 90 });
                    self.face(face, drawn, pixels, ink);
                }
            }
            Shape::Fill { rect, color } => {
                let pixels = self.pixels(Area::from(*rect).shifted(corner));
                self.canvas.raster.fill(pixels, *color);
            }
            Shape::Text(text) => {
                let (rect, text, style) = &**text;
                let pixels = self.pixels(Area::from(*rect).shifted(corner));
                self.write(
                    pixels,
                    text,
                    TextStyle { size: style.size * self.view.zoom(), ..*style },
                );
            }
        }
    }

    /// The border leans towards the ink, so that a box shows on a parent of its own colour.
    #[inline]
    fn bordered(&mut self, mut pixels: Pixels, color: Color, contrast: u8) {
        if self.is_at_least(pixels, LEAST_FOR_BORDER) {
            let border = color.mix(color.ink(), contrast);
            if pixels.thickness() < 64 {
                self.canvas.raster.fill(pixels, border);
            } else {
                pixels
                    .edges(self.hairline)
                    .into_iter()
                    .for_each(|edge| self.canvas.raster.fill(edge, border));
            }
            pixels = pixels.inset(self.hairline);
        }
        self.canvas.raster.fill(pixels, color);
    }

    fn face(&mut self, face: &Face, drawn: &Drawn, pixels: Pixels, ink: Color) {
        let text = match face {
            Face::Arrow(direction) => return self.arrow(*direction, pixels, ink),
            Face::Id => drawn.id().name(),
            Face::Text(text) => text,
        };
        let style = TextStyle::new(13.0 * self.view.zoom(), ink).aligned(Align::Center);
        self.write(pixels.inset(2 * self.hairline), text, style);
    }

    fn arrow(&mut self, direction: Direction, pixels: Pixels, ink: Color) {
        let reach = (f64::from(pixels.thickness()) * 0.27).min(18.0 * self.canvas.scale);
        let ahead = match direction {
            Direction::Left => Point::new(-reach, 0.0),
            Direction::Right => Point::new(reach, 0.0),
            Direction::Up => Point::new(0.0, -reach),
            Direction::Down => Point::new(0.0, reach),
        };
        let (center, aside) = (pixels.area().center(), Point::new(ahead.y, ahead.x));
        let base = center - ahead * 0.7;
        self.canvas.raster.triangle([center + ahead * 0.9, base + aside, base - aside], ink);
    }

    /// Puts the label in the first corner that no child covers, or else in the middle.
    fn label(&mut self, text: &str, drawn: &Drawn, corner: Point, pixels: Pixels, ink: Color) {
        let scale = self.canvas.scale;
        let size = (f64::from(pixels.thickness()) / scale * 0.16).clamp(9.0, 16.0).round() * scale;
        let style = TextStyle::new(size, ink).bold();
        let room = pixels.area().inset((size * 0.25).round());
        let width = self.canvas.typesetter.width(text, style).ceil().min(room.width());
        let (right, bottom) = (room.width() - width, room.height() - size);
        let place = |(x, y): (f64, f64)| Area::new(room.left + x, room.top + y, width, size);
        let is_clear = |spot: &Area| {
            let covers = |child: &Drawn| {
                self.view.to_screen(Area::from(child.bounds).shifted(corner)).intersects(*spot)
            };
            !drawn.children().take(RUN).any(covers)
        };
        let spots =
            [(0.0, 0.0), (right, 0.0), (0.0, bottom), (right, bottom), (right / 2.0, bottom / 2.0)];
        let spot = spots.into_iter().map(place).find(is_clear).unwrap_or(place(spots[0]));
        self.write(Pixels::nearest(spot), text, style);
    }

    fn write(&mut self, pixels: Pixels, text: &str, style: TextStyle) {
        self.canvas.typesetter.write(&mut self.canvas.raster, pixels, text, style);
    }
}
