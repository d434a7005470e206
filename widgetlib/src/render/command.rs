//! One painting operation as data, so that it can be stored and compared before it is painted.

use super::{
    figure,
    raster::{PixelRect, Raster},
    text::{self, Typesetter},
};
use crate::{
    geometry::{Color, View},
    tree::{Figure, TextStyle},
};

/// A painting operation, whose positions and sizes are in device pixels.
#[derive(PartialEq)]
pub(super) enum PaintCommand {
    Fill(PixelRect, Color),
    Tint {
        pixels: PixelRect,
        color: Color,
        opacity: u8,
    },
    Dash {
        pixels: PixelRect,
        length: i32,
        color: Color,
    },
    Text {
        pixels: PixelRect,
        text: String,
        style: TextStyle,
    },
    /// A figure, and the view that maps it to device pixels.
    Figure(Figure, View),
}

impl PaintCommand {
    pub(super) fn paint(&self, raster: &mut Raster, typesetter: &mut Typesetter) {
        match *self {
            Self::Fill(pixels, color) => raster.fill(pixels, color),
            Self::Tint { pixels, color, opacity } => raster.tint(pixels, color, opacity),
            Self::Dash { pixels, length, color } => raster.dash(pixels, length, color),
            Self::Text { pixels, ref text, style } => typesetter.write(raster, pixels, text, style),
            Self::Figure(figure, view) => figure::paint(raster, figure, view),
        }
    }

    /// Returns the part of `clip` that the command may paint.
    pub(super) fn paint_bounds(&self, clip: PixelRect) -> PixelRect {
        let paint_bounds = match *self {
            Self::Fill(pixels, _) | Self::Tint { pixels, .. } | Self::Dash { pixels, .. } => pixels,
            Self::Text { pixels, ref text, style } => {
                text::paint_bounds(pixels, text, style).unwrap_or(clip)
            }
            Self::Figure(figure, view) => figure::paint_bounds(figure, view),
        };
        paint_bounds.intersection(clip)
    }
}
