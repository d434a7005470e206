//! The status bar under the scene, which says in words what just happened.

use super::marks::RED;
use crate::{
    geometry::{Area, Color},
    render::Canvas,
    tree::TextStyle,
};

pub(super) const HEIGHT: f64 = 46.0;
const TEXT_COLOR: Color = Color::hex(0x1a202a);

pub(crate) struct StatusMessage {
    text: String,
    pub(crate) is_problem: bool,
}

impl StatusMessage {
    pub(super) fn info(text: &str) -> Self {
        Self { text: text.into(), is_problem: false }
    }

    pub(super) fn problem(text: &str) -> Self {
        Self { text: text.into(), is_problem: true }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, area: Area) {
        let background = if self.is_problem { RED } else { Color::WHITE };
        let ink = if self.is_problem { Color::WHITE } else { TEXT_COLOR };
        let sign = if self.is_problem { "✕  " } else { "" };
        canvas.fill(area, background);
        let room = Area { left: area.left + 14.0, right: area.right - 14.0, ..area };
        canvas.text(room, &format!("{sign}{}", self.text), TextStyle::new(14.0, ink));
    }
}
