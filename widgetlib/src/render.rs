//! The paint pass, which turns a display list into pixels.

mod command;
mod difference;
mod figure;
mod label;
mod list;
mod raster;
mod recording;
mod region;
mod text;

use std::{
    fmt, io,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::atomic::{AtomicUsize, Ordering},
};

use crate::{
    geometry::{Area, Color, Point, View},
    tree::{Figure, TextStyle},
};
use command::PaintCommand;
pub(crate) use raster::PixelRect;
use raster::Raster;
pub(crate) use recording::{FrameRecorder, FrameRecording};
pub(crate) use region::Region;
use text::Typesetter;

/// An image to paint on. Its methods take logical pixels, and snap to device pixels.
pub struct Canvas {
    raster: Raster,
    typesetter: Typesetter,
    scale: f64,
    /// The frame that the canvas shows, or `None` once anything has been painted over it.
    frame: Option<FrameId>,
    /// The region that has changed since a window last presented the canvas. `None` stands for the
    /// whole canvas.
    damage: Option<Region>,
    /// While a [`FrameRecorder`] lends the canvas, each command is stored here with its clip, and is not
    /// painted.
    recorded: Option<Vec<(PixelRect, PaintCommand)>>,
}

// A canvas's fonts are not known to be unwind safe, but it only ever reads them.
impl UnwindSafe for Canvas {}
impl RefUnwindSafe for Canvas {}

/// Identifies a frame. No two frames have the same id, even on different canvases.
#[derive(Clone, Copy, PartialEq)]
struct FrameId(usize);

impl Canvas {
    /// Creates a white image of this many device pixels, with `scale` of them to a logical pixel.
    ///
    /// A canvas caches the glyphs that it has drawn, so prefer [`resize`](Self::resize) to making
    /// another.
    ///
    /// # Panics
    ///
    /// Panics if the image is too large for tiny-skia to address.
    pub fn new(width: u32, height: u32, scale: f64) -> Self {
        let raster = Raster::new(width, height);
        let typesetter = Typesetter::default();
        Self { raster, typesetter, scale, frame: None, damage: None, recorded: None }
    }

    /// Changes the size and scale, as for [`new`](Self::new). What was painted may be lost.
    pub fn resize(&mut self, width: u32, height: u32, scale: f64) {
        if self.raster.size() != (width, height) {
            self.raster = Raster::new(width, height);
            self.forget_frame();
        }
        self.frame.take_if(|_| self.scale != scale);
        self.scale = scale;
    }

    /// Returns the area of the whole image, in logical pixels.
    pub fn area(&self) -> Area {
        let (width, height) = self.raster.size();
        Area::new(0.0, 0.0, f64::from(width) / self.scale, f64::from(height) / self.scale)
    }

    /// Fills an area.
    pub fn fill(&mut self, area: Area, color: Color) {
        self.run(PaintCommand::Fill(self.snapped(area), color));
    }

    /// Lays a colour over an area, with an `opacity` out of 255.
    pub fn tint(&mut self, area: Area, color: Color, opacity: u8) {
        self.run(PaintCommand::Tint { pixels: self.snapped(area), color, opacity });
    }

    /// Draws a border just inside an area.
    pub fn outline(&mut self, area: Area, thickness: f64, color: Color) {
        for edge in self.snapped(area).edges(self.whole_pixels(thickness)) {
            self.run(PaintCommand::Fill(edge, color));
        }
    }

    /// Draws a dashed border just inside an area.
    pub fn dashed_outline(&mut self, area: Area, thickness: f64, color: Color) {
        let length = self.whole_pixels(6.0);
        for edge in self.snapped(area).edges(self.whole_pixels(thickness)) {
            self.run(PaintCommand::Dash { pixels: edge, length, color });
        }
    }

    /// Draws a smooth line.
    pub fn line(&mut self, from: Point, to: Point, thickness: f64, color: Color) {
        self.figure(Figure::Stroke { from, to, width: thickness, color }, Point::default());
    }

    /// Writes text, wrapped to an area and centred in it from top to bottom.
    pub fn text(&mut self, area: Area, text: &str, style: TextStyle) {
        let style = TextStyle { size: style.size * self.scale, ..style };
        self.run(PaintCommand::Text { pixels: self.snapped(area), text: text.into(), style });
    }

    /// Returns the width that [`text`](Self::text) needs in order to wrap no line.
    pub fn text_width(&mut self, text: &str, style: TextStyle) -> f64 {
        self.typesetter.width(text, style)
    }

    /// Returns the colour at a point, or `None` if the point is outside the image.
    pub fn color_at(&self, point: Point) -> Option<Color> {
        let device = point * self.scale;
        self.area().contains(point).then(|| self.raster.get(device.x as u32, device.y as u32))?
    }

    /// Encodes the image as a PNG file.
    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        self.raster.to_png()
    }

    /// Returns the pixels row by row, each as `0x00RRGGBB`.
    pub fn pixels(&self) -> impl Iterator<Item = u32> {
        self.raster.rgba().iter().map(|&rgba| u32::from_be_bytes(rgba) >> 8)
    }

    /// Runs `paint`, clipping all that it paints to an area.
    pub(crate) fn clipped_to(&mut self, area: Area, paint: impl FnOnce(&mut Self)) {
        let outer = self.raster.clip;
        self.raster.clip = self.snapped(area).intersection(outer);
        paint(self);
        self.raster.clip = outer;
    }

    pub(crate) fn figure(&mut self, figure: Figure, origin: Point) {
        let view = View::new(origin * self.scale, self.scale);
        self.run(PaintCommand::Figure(figure, view));
    }

    fn run(&mut self, command: PaintCommand) {
        if let Some(recorded) = &mut self.recorded {
            recorded.push((self.raster.clip, command));
        } else {
            self.forget_frame();
            command.paint(&mut self.raster, &mut self.typesetter);
        }
    }

    /// Gives an id to the frame that the canvas now shows, which differs from the last frame only
    /// in `changed`.
    fn finish_frame(&mut self, changed: &Region) -> FrameId {
        static FRAMES: AtomicUsize = AtomicUsize::new(0);
        if let Some(damage) = &mut self.damage {
            damage.add_all(changed);
        }
        *self.frame.insert(FrameId(FRAMES.fetch_add(1, Ordering::Relaxed)))
    }

    fn forget_frame(&mut self) {
        self.frame = None;
        self.damage = None;
    }

    fn snapped(&self, area: Area) -> PixelRect {
        PixelRect::nearest(View::new(Point::default(), self.scale).to_screen(area))
    }

    fn whole_pixels(&self, length: f64) -> i32 {
        (length * self.scale).round().clamp(1.0, 1e4) as i32
    }
}

/// A window uses these methods to present the canvas.
#[cfg(feature = "gui")]
impl Canvas {
    /// Returns the rectangle of all the canvas's device pixels.
    pub(crate) fn whole(&self) -> PixelRect {
        self.raster.whole()
    }

    /// Returns the pixels row by row. Every pixel is opaque.
    pub(crate) fn rgba(&self) -> &[[u8; 4]] {
        self.raster.rgba()
    }

    /// Returns the region that has changed since the last call.
    pub(crate) fn take_damage(&mut self) -> Region {
        self.damage.replace(Region::default()).unwrap_or_else(|| self.whole().into())
    }
}

impl fmt::Debug for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas").field("area", &self.area()).finish_non_exhaustive()
    }
}
