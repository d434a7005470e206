//! Device pixels. Rectangles are slice fills, which beat tiny-skia's general pipeline; anything
//! slanted goes through tiny-skia.

use std::io;

use tiny_skia::{FillRule, LineCap, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

use crate::{Area, Color, Point};

/// Far off any image, yet safe to add and subtract as `i32`.
const FAR: f64 = 1e8;

/// A rectangle of device pixels, which may reach outside the image.
#[derive(Clone, Copy)]
pub(super) struct Pixels {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) right: i32,
    pub(super) bottom: i32,
}

impl Pixels {
    #[inline]
    pub(super) fn nearest(area: Area) -> Self {
        // Shifted to be positive, so that the cast rounds down without a call to `floor`.
        let round = |edge: f64| (edge.clamp(-FAR, FAR) + (FAR + 0.5)) as i32 - FAR as i32;
        Self {
            left: round(area.left),
            top: round(area.top),
            right: round(area.right),
            bottom: round(area.bottom),
        }
    }

    pub(super) fn width(self) -> i32 {
        self.right - self.left
    }

    pub(super) fn height(self) -> i32 {
        self.bottom - self.top
    }

    /// The lesser of the two sides.
    pub(super) fn thickness(self) -> i32 {
        self.width().min(self.height())
    }

    pub(super) fn inset(self, by: i32) -> Self {
        Self {
            left: self.left + by,
            top: self.top + by,
            right: self.right - by,
            bottom: self.bottom - by,
        }
    }

    pub(super) fn edges(self, thickness: i32) -> [Self; 4] {
        let inner = self.inset(thickness.min(self.thickness()));
        [
            Self { bottom: inner.top, ..self },
            Self { top: inner.bottom, ..self },
            Self { right: inner.left, ..self },
            Self { left: inner.right, ..self },
        ]
    }

    pub(super) fn area(self) -> Area {
        Area::new(self.left.into(), self.top.into(), self.width().into(), self.height().into())
    }
}

pub(super) struct Raster(Pixmap);

impl Raster {
    pub(super) fn new(width: u32, height: u32) -> Self {
        let mut pixmap = Pixmap::new(width.max(1), height.max(1)).expect("the image is too large");
        pixmap.data_mut().fill(u8::MAX);
        Self(pixmap)
    }

    pub(super) fn size(&self) -> (u32, u32) {
        (self.0.width(), self.0.height())
    }

    pub(super) fn whole(&self) -> Pixels {
        Pixels { left: 0, top: 0, right: self.0.width() as i32, bottom: self.0.height() as i32 }
    }

    pub(super) fn rgba(&self) -> &[[u8; 4]] {
        self.0.data().as_chunks().0
    }

    pub(super) fn get(&self, x: u32, y: u32) -> Option<Color> {
        self.0.pixel(x, y).map(|pixel| Color::rgb(pixel.red(), pixel.green(), pixel.blue()))
    }

    pub(super) fn to_png(&self) -> io::Result<Vec<u8>> {
        self.0.encode_png().map_err(io::Error::other)
    }

    #[inline]
    pub(super) fn fill(&mut self, pixels: Pixels, color: Color) {
        let pixel = opaque(color);
        self.each_row(pixels, |_, _, row| row.fill(pixel));
    }

    pub(super) fn tint(&mut self, pixels: Pixels, color: Color, opacity: u8) {
        self.blend(pixels, color, |_, _| opacity);
    }

    /// Fills every other diagonal stripe, which makes dashes of a thin rectangle.
    pub(super) fn dash(&mut self, pixels: Pixels, length: i32, color: Color) {
        self.blend(pixels, color, |x, y| if (x + y) / length % 2 == 0 { u8::MAX } else { 0 });
    }

    /// Lays `color` on by the coverage of each pixel, counted from the rectangle's corner.
    #[inline]
    pub(super) fn blend(
        &mut self,
        pixels: Pixels,
        color: Color,
        coverage: impl Fn(i32, i32) -> u8,
    ) {
        self.each_row(pixels, |first, y, row| {
            for (pixel, x) in row.iter_mut().zip(first..) {
                let under = Color::rgb(pixel[0], pixel[1], pixel[2]);
                *pixel = opaque(under.mix(color, coverage(x, y)));
            }
        });
    }

    pub(super) fn triangle(&mut self, corners: [Point; 3], color: Color) {
        if let Some(path) = path(&corners) {
            self.0.fill_path(&path, &paint(color), FillRule::Winding, Transform::identity(), None);
        }
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: f64, color: Color) {
        if let Some(path) = path(&[from, to]) {
            let stroke =
                Stroke { width: width as f32, line_cap: LineCap::Round, ..Stroke::default() };
            self.0.stroke_path(&path, &paint(color), &stroke, Transform::identity(), None);
        }
    }

    /// Visits the part of each row that is in the image, with its offset from the corner.
    #[inline]
    fn each_row(&mut self, pixels: Pixels, mut visit: impl FnMut(i32, i32, &mut [[u8; 4]])) {
        let whole = self.whole();
        let (left, right) = (pixels.left.max(0), pixels.right.min(whole.right));
        if left >= right {
            return;
        }
        let data = self.0.data_mut().as_chunks_mut().0;
        for y in pixels.top.max(0)..pixels.bottom.min(whole.bottom) {
            let start = y as usize * whole.right as usize;
            let row = &mut data[start + left as usize..start + right as usize];
            visit(left - pixels.left, y - pixels.top, row);
        }
    }
}

#[inline]
fn opaque(color: Color) -> [u8; 4] {
    let [red, green, blue] = color.channels();
    [red, green, blue, u8::MAX]
}

fn paint(color: Color) -> Paint<'static> {
    let [red, green, blue, alpha] = opaque(color);
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}

fn path(points: &[Point]) -> Option<Path> {
    let (first, rest) = points.split_first()?;
    let mut builder = PathBuilder::new();
    builder.move_to(first.x as f32, first.y as f32);
    rest.iter().for_each(|point| builder.line_to(point.x as f32, point.y as f32));
    builder.finish()
}
