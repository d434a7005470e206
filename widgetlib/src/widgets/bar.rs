use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Color, Rect},
    tree::{Id, Painter, Widget},
};

/// A widget that shows a fraction as a bar which fills from the left.
#[derive(Clone, Debug, Encapsulated)]
pub struct Bar {
    id: Id,
    bounds: Rect,
    fraction: f64,
    color: Color,
    track: Color,
}

impl Bar {
    /// Creates a black bar on a grey track. `fraction` is clamped to between 0 and 1.
    pub fn new(id: impl Into<Id>, bounds: Rect, fraction: f64) -> Self {
        let fraction = fraction.clamp(0.0, 1.0);
        Self { id: id.into(), bounds, fraction, color: Color::BLACK, track: Color::GRAY }
    }

    /// Sets the colours of the filled part and of the rest.
    #[must_use]
    pub fn colored(self, color: Color, track: Color) -> Self {
        Self { color, track, ..self }
    }
}

impl Widget for Bar {
    id_and_bounds_from_fields!();

    fn color(&self) -> Color {
        self.color
    }

    fn paint(&self, painter: &mut Painter) {
        let whole = self.bounds.at(0, 0);
        let filled = (f64::from(whole.width) * self.fraction).ceil() as i32;
        painter.fill(whole, self.track);
        painter.fill(whole.sized(filled, whole.height), self.color);
    }
}
