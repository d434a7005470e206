//! The sizes, the font and the colours that all charts share.

use plotters::prelude::*;

use crate::experiment::protocols::ProtocolChoice;

pub(super) const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
pub(super) const WIDTH: u32 = 880;
pub(super) const MARGIN: u32 = 24;
pub(super) const GRID: RGBColor = RGBColor(225, 228, 232);

pub(crate) type DrawResult<B, T = ()> =
    std::result::Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub(super) fn font(size: u32, scale: u32) -> TextStyle<'static> {
    (FONT, f64::from(size * scale)).into_font().color(&RGBColor(30, 35, 42))
}

pub(super) fn color(protocol: ProtocolChoice) -> RGBColor {
    let [red, green, blue] = protocol.color().channels();
    RGBColor(red, green, blue)
}
