//! The bar under the scene, which says in words what just happened.

use capsule_widgets::{Area, Canvas, Color, Refusal, TextStyle};

use super::theme::{PANEL, REFUSED};
use crate::names::printable;

pub(super) struct Status {
    text: String,
    is_problem: bool,
}

impl Status {
    pub(super) fn welcome() -> Self {
        Self::info("Click an arrow to move its box, or drag a box. Press ? for help.")
    }

    pub(super) fn info(text: &str) -> Self {
        Self { text: printable(text), is_problem: false }
    }

    pub(super) fn problem(text: &str) -> Self {
        Self { is_problem: true, ..Self::info(text) }
    }

    pub(super) fn refused(refusal: &Refusal) -> Self {
        Self::problem(&format!("Refused: {refusal}."))
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, area: Area) {
        let (background, ink, sign) = if self.is_problem {
            (REFUSED, Color::WHITE, "✕  ")
        } else {
            (Color::WHITE, PANEL, "")
        };
        canvas.fill(area, background);
        let room = Area { left: area.left + 14.0, right: area.right - 14.0, ..area };
        canvas.text(room, &format!("{sign}{}", self.text), TextStyle::new(14.0, ink));
    }
}
