//! How each protocol's line and points look.

use plotters::{
    element::{ComposedElement, Polygon},
    prelude::*,
};

use super::theme::color;
use crate::experiment::{counting::Method, protocols::ProtocolChoice};

/// Markers differ in their number of corners, so colour is not the only clue.
const CORNERS: [u32; 5] = [24, 3, 4, 5, 6];

type MarkerShape = Polygon<(i32, i32)>;
type Stroke = PathElement<(i32, i32)>;

pub(super) struct Marker {
    pub(super) pen: ShapeStyle,
    corners: u32,
    radius: f64,
}

impl Marker {
    /// Returns a marker for each protocol. Each is smaller than the last, so that two protocols
    /// with the same counts both show.
    pub(super) fn each(protocols: &[ProtocolChoice], scale: f64) -> Vec<Self> {
        let marker = |(index, &protocol): (usize, &ProtocolChoice)| {
            let size = 8.0 - 3.0 * index as f64 / (protocols.len() as f64 - 1.0).max(2.0);
            Self {
                pen: color(protocol).stroke_width(((size - 4.0) * 0.8 * scale).ceil() as u32),
                corners: CORNERS[index % CORNERS.len()],
                radius: size * scale,
            }
        };
        protocols.iter().enumerate().map(marker).collect()
    }

    /// Returns the marker's shape at a point. The marker of a predicted count is hollow.
    pub(super) fn at<Place, B: DrawingBackend>(
        &self,
        place: Place,
        method: Method,
    ) -> ComposedElement<Place, B, MarkerShape, MarkerShape> {
        let core = if method == Method::Measured { self.pen.filled() } else { WHITE.filled() };
        EmptyElement::at(place) + self.outline(1.0, self.pen.filled()) + self.outline(0.55, core)
    }

    /// Returns the line that ends a range. The line is wider than a marker, so that a narrow range
    /// still shows.
    pub(super) fn cap<Place, B: DrawingBackend>(
        &self,
        place: Place,
        width: u32,
    ) -> ComposedElement<Place, B, Stroke, Stroke> {
        let reach = (self.radius * 1.6).round() as i32;
        let arm = |end| PathElement::new([(0, 0), (end, 0)], self.pen.stroke_width(width));
        EmptyElement::at(place) + arm(-reach) + arm(reach)
    }

    fn outline(&self, part: f64, style: ShapeStyle) -> MarkerShape {
        let corner = |index: u32| {
            let angle = std::f64::consts::TAU * f64::from(index) / f64::from(self.corners);
            let radius = self.radius * part;
            ((radius * angle.sin()).round() as i32, (-radius * angle.cos()).round() as i32)
        };
        Polygon::new((0..self.corners).map(corner).collect::<Vec<_>>(), style)
    }
}
