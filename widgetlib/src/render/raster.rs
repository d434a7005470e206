//! Device pixels. Rectangles are slice fills, which beat tiny-skia's general pipeline; anything
//! slanted goes through tiny-skia.

use std::io;

use tiny_skia::{
    FillRule, FilterQuality, LineCap, Mask, Paint, Path, PathBuilder, Pattern, Pixmap, PixmapRef,
    SpreadMode, Stroke, Transform,
};

use crate::{
    geometry::{Area, Color, Point},
    tree::Image,
};

/// Far off any image, yet safe to add and subtract as `i32`.
const FAR: f64 = 1e8;

/// A rectangle of device pixels, which may reach outside the image.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Pixels {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) right: i32,
    pub(super) bottom: i32,
}

impl Pixels {
    fn of(pixmap: &Pixmap) -> Self {
        Self { left: 0, top: 0, right: pixmap.width() as i32, bottom: pixmap.height() as i32 }
    }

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

    /// All that a smooth fill of `path` can touch.
    fn around(path: &Path) -> Self {
        let bounds = path.bounds();
        Self {
            left: bounds.left().floor() as i32,
            top: bounds.top().floor() as i32,
            right: bounds.right().ceil() as i32,
            bottom: bounds.bottom().ceil() as i32,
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

    #[inline]
    pub(super) fn within(self, outer: Self) -> Self {
        let (left, top) = (self.left.max(outer.left), self.top.max(outer.top));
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
    /// Where anything may be painted. It is within the image.
    pub(super) clip: Pixels,
}

impl Raster {
    pub(super) fn new(width: u32, height: u32) -> Self {
        let mut pixmap = Pixmap::new(width.max(1), height.max(1)).expect("the image is too large");
        pixmap.data_mut().fill(u8::MAX);
        let clip = Pixels::of(&pixmap);
        Self { pixmap, clip }
    }

    /// Runs `paint`, keeping it within `pixels`.
    pub(super) fn clipped(&mut self, pixels: Pixels, paint: impl FnOnce(&mut Self)) {
        let outer = self.clip;
        self.clip = pixels.within(outer);
        paint(self);
        self.clip = outer;
    }

    pub(super) fn size(&self) -> (u32, u32) {
        (self.pixmap.width(), self.pixmap.height())
    }

    pub(super) fn whole(&self) -> Pixels {
        Pixels::of(&self.pixmap)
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
                let amount = coverage(x, y);
                if amount > 0 {
                    let under = Color::rgb(pixel[0], pixel[1], pixel[2]);
                    *pixel = opaque(under.mix(color, amount));
                }
            }
        });
    }

    pub(super) fn triangle(&mut self, corners: [Point; 3], color: Color) {
        let Some(path) = path(&corners) else { return };
        let touched = Pixels::around(&path).within(self.whole());
        if touched.within(self.clip) == touched {
            let unmoved = Transform::identity();
            self.pixmap.fill_path(&path, &paint(color), FillRule::Winding, unmoved, None);
        } else {
            self.fill_part(&path, touched.within(self.clip), color);
        }
    }

    /// tiny-skia clips only by a mask of the whole image, which is too slow to make.
    fn fill_part(&mut self, path: &Path, part: Pixels, color: Color) {
        let (width, height) = (part.width().max(0), part.height().max(0));
        let Some(mut mask) = Mask::new(width as u32, height as u32) else { return };
        let to_corner = Transform::from_translate(-part.left as f32, -part.top as f32);
        mask.fill_path(path, FillRule::Winding, true, to_corner);
        self.blend(part, color, |x, y| mask.data()[(y * width + x) as usize]);
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: f64, color: Color) {
        if let Some(path) = path(&[from, to]) {
            let stroke = Stroke {
                width: width.min(1e4) as f32,
                line_cap: LineCap::Round,
                ..Stroke::default()
            };
            if self.clip == self.whole() {
                self.pixmap.stroke_path(&path, &paint(color), &stroke, Transform::identity(), None);
            } else if let Some(outline) = path.stroke(&stroke, 1.0) {
                self.fill_part(&outline, Pixels::around(&outline).within(self.clip), color);
            }
        }
    }

    /// Scales an image to `pixels`. The work is that of the part that is painted, whatever its size.
    pub(super) fn image(&mut self, pixels: Pixels, image: &Image, opacity: f32) {
        let Pixels { left, top, right, bottom } = pixels.within(self.clip);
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

    /// Visits the part of each row that is in the image, with its offset from the corner.
    #[inline]
    fn each_row(&mut self, pixels: Pixels, mut visit: impl FnMut(i32, i32, &mut [[u8; 4]])) {
        let (stride, Pixels { left, top, right, bottom }) =
            (self.pixmap.width() as usize, pixels.within(self.clip));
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
