use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Color, Rect},
    tree::{Id, Painter, TextStyle, Widget},
};

/// A widget that shows text. The text is wrapped to the bounds, and cut short with an ellipsis if
/// it does not fit.
#[derive(Clone, Debug, Encapsulated)]
pub struct Label {
    id: Id,
    bounds: Rect,
    text: String,
    style: TextStyle,
}

impl Label {
    /// Creates a label in the default style.
    pub fn new(id: impl Into<Id>, bounds: Rect, text: impl Into<String>) -> Self {
        Self { id: id.into(), bounds, text: text.into(), style: TextStyle::default() }
    }

    /// Sets the size, colour, weight and alignment.
    #[must_use]
    pub fn styled(self, style: TextStyle) -> Self {
        Self { style, ..self }
    }

    /// Returns the label's text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Widget for Label {
    id_and_bounds_from_fields!();

    fn color(&self) -> Color {
        self.style.color
    }

    fn paint(&self, painter: &mut Painter) {
        painter.text(self.bounds.at(0, 0), &self.text, self.style);
    }
}
