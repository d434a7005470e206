//! The colours and the text size of an application.

use capsule_protocol::{Encapsulated, pure};

use crate::geometry::Color;

/// The font's em at a text scale of 1, in logical pixels.
const EM: f64 = 14.0;

/// The colours and the size of text. Return one from [`App::theme`](super::App::theme).
///
/// Every length in a view is in ems of this text, so a larger scale reflows all of it.
#[pure]
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
#[non_exhaustive]
pub struct Theme {
    /// The background behind everything.
    pub page: Color,
    /// The background of cards, fields, lists and dialogs.
    pub paper: Color,
    /// The background of buttons.
    pub control: Color,
    /// The colour of text.
    pub ink: Color,
    /// The colour of text that matters less.
    pub quiet: Color,
    /// The colour of the lines between things.
    pub border: Color,
    /// The colour of the focus ring and of the primary button.
    pub accent: Color,
    /// The background of what is selected.
    pub selection: Color,
    /// The colour of problems and refusals.
    pub danger: Color,
    /// The size of text, where 1 is usual. The toolkit clamps it between 0.5 and 4.
    pub text_scale: f64,
}

impl Theme {
    /// Dark text on white.
    pub const LIGHT: Self = Self {
        page: Color::hex(0xf4f6f9),
        paper: Color::WHITE,
        control: Color::hex(0xe9edf2),
        ink: Color::hex(0x1f2328),
        quiet: Color::hex(0x545d68),
        border: Color::hex(0xc3cad4),
        accent: Color::hex(0x1a5fd0),
        selection: Color::hex(0xd3e4ff),
        danger: Color::hex(0xb81d29),
        text_scale: 1.0,
    };

    /// Light text on dark grey.
    pub const DARK: Self = Self {
        page: Color::hex(0x161b23),
        paper: Color::hex(0x202733),
        control: Color::hex(0x323c4c),
        ink: Color::hex(0xf0f3f7),
        quiet: Color::hex(0xb0bac9),
        border: Color::hex(0x465266),
        accent: Color::hex(0x6cabff),
        selection: Color::hex(0x27437a),
        danger: Color::hex(0xff8f87),
        text_scale: 1.0,
    };

    /// White and yellow on black.
    pub const HIGH_CONTRAST: Self = Self {
        page: Color::BLACK,
        paper: Color::BLACK,
        control: Color::BLACK,
        ink: Color::WHITE,
        quiet: Color::hex(0xe4e4e4),
        border: Color::WHITE,
        accent: Color::hex(0xffe600),
        selection: Color::hex(0x0038b8),
        danger: Color::hex(0xff9d9d),
        text_scale: 1.0,
    };

    /// Returns the same colours, with text of another size.
    #[must_use]
    pub const fn with_text_scale(self, text_scale: f64) -> Self {
        Self { text_scale, ..self }
    }

    /// The size of text in logical pixels: the unit of every length in a view.
    pub fn em(self) -> f64 {
        EM * if self.text_scale.is_nan() { 1.0 } else { self.text_scale.clamp(0.5, 4.0) }
    }

    /// Returns a colour as it looks on something that is disabled.
    pub(super) fn faded(self, color: Color) -> Color {
        color.mix(self.page, 125)
    }

    /// The colour of the edge of a field or a checkbox, which must stand out more than a card's
    /// edge.
    pub(super) fn outline(self) -> Color {
        self.border.mix(self.ink, 70)
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::LIGHT
    }
}
