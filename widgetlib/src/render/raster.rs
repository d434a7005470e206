//! Painting in device pixels. A rectangle is painted by filling slices, which is faster than
//! tiny-skia's general pipeline. Anything slanted goes through tiny-skia.

use std::{io, mem};

use tiny_skia::{
    FillRule, FilterQuality, LineCap, Paint, Path, PathBuilder, Pattern, Pixmap, PixmapRef,
    SpreadMode, Stroke, Transform,
};

use crate::{
    geometry::{Area, Color, Point},
    tree::Image,
};

/// A coordinate that is far outside any image, yet safe to add and subtract as an `i32`.
const FAR: f64 = 1e8;

/// A rectangle of device pixels, which may reach outside the image.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct PixelRect {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl PixelRect {
    fn of(pixmap: &Pixmap) -> Self {
        Self { left: 0, top: 0, right: pixmap.width() as i32, bottom: pixmap.height() as i32 }
    }

    #[inline]
    pub(super) fn nearest(area: Area) -> Self {
        // The edge is shifted to be positive, so that the cast rounds down without a call to
        // `floor`.
        let round = |edge: f64| (edge.clamp(-FAR, FAR) + (FAR + 0.5)) as i32 - FAR as i32;
        Self {
            left: round(area.left),
            top: round(area.top),
            right: round(area.right),
            bottom: round(area.bottom),
        }
    }

    /// Returns a rectangle around all that an anti-aliased line can touch.
    pub(super) fn around_line(from: Point, to: Point, width: f64) -> Self {
        let ends = [from, to].map(|end| Area::new(end.x, end.y, 0.0, 0.0));
        Self::nearest(ends[0].union(ends[1]).inset(-width.abs() / 2.0 - 2.0))
    }

    /// Returns a rectangle around all that an anti-aliased fill of `path` can touch.
    fn around(path: &Path) -> Self {
        let bounds = path.bounds();
        Self {
            left: bounds.left().floor() as i32,
            top: bounds.top().floor() as i32,
            right: bounds.right().ceil() as i32,
            bottom: bounds.bottom().ceil() as i32,
        }
    }

    pub(crate) fn width(self) -> i32 {
        self.right - self.left
    }

    pub(crate) fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub(super) fn is_empty(self) -> bool {
        self.thickness() <= 0
    }

    pub(super) fn count(self) -> i64 {
        i64::from(self.width()) * i64::from(self.height())
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Returns the lesser of the width and the height.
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

    #[inline]
    pub(super) fn intersection(self, outer: Self) -> Self {
        let left = self.left.max(outer.left);
        let top = self.top.max(outer.top);
        Self {
            left,
            top,
            right: self.right.min(outer.right),
            bottom: self.bottom.min(outer.bottom),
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

pub(super) struct Raster {
    pixmap: Pixmap,
    /// The rectangle in which painting has an effect. It is always within the image.
    pub(super) clip: PixelRect,
}

impl Raster {
    pub(super) fn new(width: u32, height: u32) -> Self {
        let mut pixmap = Pixmap::new(width.max(1), height.max(1)).expect("the image is too large");
        pixmap.data_mut().fill(u8::MAX);
        let clip = PixelRect::of(&pixmap);
        Self { pixmap, clip }
    }

    /// Runs `paint`, clipping all that it paints to `pixels`.
    pub(super) fn clipped(&mut self, pixels: PixelRect, paint: impl FnOnce(&mut Self)) {
        let outer = self.clip;
        self.clip = pixels.intersection(outer);
        paint(self);
        self.clip = outer;
    }

    pub(super) fn size(&self) -> (u32, u32) {
        (self.pixmap.width(), self.pixmap.height())
    }

    pub(super) fn whole(&self) -> PixelRect {
        PixelRect::of(&self.pixmap)
    }

    pub(super) fn rgba(&self) -> &[[u8; 4]] {
        self.pixmap.data().as_chunks().0
    }

    pub(super) fn get(&self, x: u32, y: u32) -> Option<Color> {
        self.pixmap.pixel(x, y).map(|pixel| Color::rgb(pixel.red(), pixel.green(), pixel.blue()))
    }

    pub(super) fn to_png(&self) -> io::Result<Vec<u8>> {
        self.pixmap.encode_png().map_err(io::Error::other)
    }

    #[inline]
    pub(super) fn fill(&mut self, pixels: PixelRect, color: Color) {
        let pixel = opaque(color);
        let pixels = pixels.intersection(self.clip);
        if cfg!(target_family = "wasm") && pixels.thickness() > 16 {
            self.fill_by_copying(pixels, pixel);
        } else {
            self.each_row(pixels, |_, _, row| row.fill(pixel));
        }
    }

    /// Fills a rectangle by copying one row. WebAssembly stores one pixel at a time, but it can
    /// copy a whole row at once.
    fn fill_by_copying(&mut self, pixels: PixelRect, pixel: [u8; 4]) {
        let first = vec![pixel; pixels.width() as usize];
        self.each_row(pixels, |_, _, row| row.copy_from_slice(&first));
    }

    pub(super) fn tint(&mut self, pixels: PixelRect, color: Color, opacity: u8) {
        self.blend(pixels, color, |_, _| opacity);
    }

    /// Fills every other diagonal stripe, which makes dashes of a thin rectangle.
    pub(super) fn dash(&mut self, pixels: PixelRect, length: i32, color: Color) {
        self.blend(pixels, color, |x, y| if (x + y) / length % 2 == 0 { u8::MAX } else { 0 });
    }

    /// Blends `color` into each pixel by that pixel's `coverage`, whose coordinates count from the
    /// rectangle's corner.
    #[inline]
    pub(super) fn blend(
        &mut self,
        pixels: PixelRect,
        color: Color,
        coverage: impl Fn(i32, i32) -> u8,
    ) {
        self.blend_colors(pixels, move |_, _| color, coverage);
    }

    /// Blends as [`blend`](Self::blend) does, with a colour for each pixel.
    pub(super) fn blend_colors(
        &mut self,
        pixels: PixelRect,
        color: impl Fn(i32, i32) -> Color,
        coverage: impl Fn(i32, i32) -> u8,
    ) {
        self.each_row(pixels, |first, y, row| {
            for (pixel, x) in row.iter_mut().zip(first..) {
                let amount = coverage(x, y);
                if amount > 0 {
                    let under = Color::rgb(pixel[0], pixel[1], pixel[2]);
                    *pixel = opaque(under.mix(color(x, y), amount));
                }
            }
        });
    }

    pub(super) fn triangle(&mut self, corners: [Point; 3], color: Color) {
        let Some(path) = path(&corners) else { return };
        self.paint_clipped(PixelRect::around(&path), |pixmap| {
            pixmap.fill_path(&path, &paint(color), FillRule::Winding, Transform::identity(), None);
        });
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: f64, color: Color) {
        let Some(path) = path(&[from, to]) else { return };
        let stroke =
            Stroke { width: width.min(1e4) as f32, line_cap: LineCap::Round, ..Stroke::default() };
        self.paint_clipped(PixelRect::around_line(from, to, width), |pixmap| {
            pixmap.stroke_path(&path, &paint(color), &stroke, Transform::identity(), None);
        });
    }

    /// Lets `paint` change the `touched` pixels, and then restores those that are outside the clip.
    ///
    /// tiny-skia clips only by a mask of the whole image, which is too slow to make. Shortening the
    /// path would change its anti-aliasing, which would show at the edge of a repainted part.
    fn paint_clipped(&mut self, touched: PixelRect, paint: impl FnOnce(&mut Pixmap)) {
        let touched = touched.intersection(self.whole());
        let inside = touched.intersection(self.clip);
        if inside.is_empty() {
            return;
        }
        if inside == touched {
            return paint(&mut self.pixmap);
        }
        let outside = [
            PixelRect { bottom: inside.top, ..touched },
            PixelRect { top: inside.bottom, ..touched },
            PixelRect { left: touched.left, right: inside.left, ..inside },
            PixelRect { left: inside.right, right: touched.right, ..inside },
        ];
        let clip = mem::replace(&mut self.clip, touched);
        let mut saved: Vec<[u8; 4]> = Vec::new();
        for part in outside {
            self.each_row(part, |_, _, row| saved.extend_from_slice(row));
        }
        paint(&mut self.pixmap);
        let mut rest = saved.as_slice();
        for part in outside {
            self.each_row(part, |_, _, row| {
                row.copy_from_slice(&rest[..row.len()]);
                rest = &rest[row.len()..];
            });
        }
        self.clip = clip;
    }

    /// Paints an image, scaled to `pixels`. The cost depends only on the part that is painted, and
    /// not on the image's size.
    pub(super) fn image(&mut self, pixels: PixelRect, image: &Image, opacity: f32) {
        let PixelRect { left, top, right, bottom } = pixels.intersection(self.clip);
        let Some(part) = tiny_skia::IntRect::from_ltrb(left, top, right, bottom) else { return };
        let level = image.level_for(pixels.width() as u32, pixels.height() as u32);
        let Some(source) = PixmapRef::from_bytes(&level.rgba, level.width, level.height) else {
            return;
        };
        let across = pixels.width() as f32 / level.width as f32;
        let down = pixels.height() as f32 / level.height as f32;
        let placed = Transform::from_scale(across, down)
            .post_translate(pixels.left as f32, pixels.top as f32);
        let shader =
            Pattern::new(source, SpreadMode::Pad, FilterQuality::Bilinear, opacity, placed);
        let paint = Paint { shader, anti_alias: false, ..Paint::default() };
        self.pixmap.fill_rect(part.to_rect(), &paint, Transform::identity(), None);
    }

    /// Visits the part of each row that is inside the clip, with its offset from the rectangle's
    /// corner.
    #[inline]
    fn each_row(&mut self, pixels: PixelRect, mut visit: impl FnMut(i32, i32, &mut [[u8; 4]])) {
        let stride = self.pixmap.width() as usize;
        let PixelRect { left, top, right, bottom } = pixels.intersection(self.clip);
        if left >= right {
            return;
        }
        let data = self.pixmap.data_mut().as_chunks_mut().0;
        for y in top..bottom {
            let start = y as usize * stride;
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
    let near = |at: f64| at.clamp(-FAR, FAR) as f32;
    builder.move_to(near(first.x), near(first.y));
    rest.iter().for_each(|point| builder.line_to(near(point.x), near(point.y)));
    builder.finish()
}
