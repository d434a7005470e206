//! Images, stored as mipmaps: at their own size, at half of that, and so on.

mod decode;
mod error;

use std::{fmt, iter, sync::Arc};

use capsule_protocol::{Encapsulated, pure};
use tiny_skia::ColorU8;

pub use error::ImageError;
use error::check_size;

/// A picture with alpha, to show with [`image`](crate::forms::image).
///
/// Make an image once and keep it in the model, since a clone costs only one pointer. It can be
/// made on another thread. It may have up to 16,384 pixels on a side, and 64 million in all.
#[derive(Clone, Encapsulated)]
pub struct Image {
    /// Each level is half as wide and high as the one before, down to one pixel.
    levels: Arc<[MipLevel]>,
}

/// An image at one of its sizes.
#[derive(Clone, PartialEq, Encapsulated)]
pub(crate) struct MipLevel {
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// The pixels have premultiplied alpha, so that a transparent pixel's colour does not bleed
    /// when pixels are mixed.
    pub(crate) rgba: Vec<u8>,
}

impl Image {
    /// Reads a PNG file of any colour type and depth. An animation gives its first frame.
    pub fn from_png(bytes: &[u8]) -> Result<Self, ImageError> {
        let (width, height, rgba) = decode::png(bytes)?;
        Self::from_rgba(width, height, rgba)
    }

    /// Makes an image from rows of pixels, top row first. A pixel has a byte each for red, green,
    /// blue and straight alpha.
    pub fn from_rgba(
        width: u32,
        height: u32,
        rgba: impl Into<Vec<u8>>,
    ) -> Result<Self, ImageError> {
        check_size(width, height)?;
        let mut rgba = rgba.into();
        let expected = 4 * width as usize * height as usize;
        if rgba.len() != expected {
            return Err(ImageError::WrongLength { expected, found: rgba.len() });
        }
        for pixel in rgba.as_chunks_mut().0 {
            let [red, green, blue, alpha] = *pixel;
            let mixed = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
            *pixel = [mixed.red(), mixed.green(), mixed.blue(), alpha];
        }
        let levels = iter::successors(Some(MipLevel { width, height, rgba }), MipLevel::halved);
        Ok(Self { levels: levels.collect() })
    }

    /// Returns the width in pixels.
    #[pure]
    pub fn width(&self) -> u32 {
        self.levels[0].width
    }

    /// Returns the height in pixels.
    #[pure]
    pub fn height(&self) -> u32 {
        self.levels[0].height
    }

    /// Returns the smallest level that is at least this large, or else the largest. Shrinking that
    /// level to this size skips none of its pixels.
    pub(crate) fn level_for(&self, width: u32, height: u32) -> &MipLevel {
        let covering =
            self.levels.iter().rfind(|level| level.width >= width && level.height >= height);
        covering.unwrap_or(&self.levels[0])
    }
}

impl MipLevel {
    /// Returns the next smaller level, in which each pixel is the mean of four. At an odd edge, the
    /// last row or column counts twice.
    fn halved(&self) -> Option<Self> {
        if self.width == 1 && self.height == 1 {
            return None;
        }
        let width = self.width.div_ceil(2);
        let height = self.height.div_ceil(2);
        let stride = self.width as usize;
        let mut rgba = Vec::with_capacity(4 * width as usize * height as usize);
        for rows in self.rgba.as_chunks::<4>().0.chunks(2 * stride) {
            let upper = &rows[..stride];
            let lower = &rows[rows.len() - stride..];
            for left in (0..stride).step_by(2) {
                let right = (left + 1).min(stride - 1);
                let block = [upper[left], upper[right], lower[left], lower[right]];
                let sum = |channel: usize| {
                    block.iter().map(|pixel| u16::from(pixel[channel])).sum::<u16>()
                };
                rgba.extend([0, 1, 2, 3].map(|channel| ((sum(channel) + 2) / 4) as u8));
            }
        }
        Some(Self { width, height, rgba })
    }
}

/// Clones compare equal at once, without a look at their pixels.
impl PartialEq for Image {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.levels, &other.levels) || self.levels[0] == other.levels[0]
    }
}

impl Eq for Image {}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Image").field("width", &self.width()).field("height", &self.height()))
            .finish_non_exhaustive()
    }
}
