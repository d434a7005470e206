//! The settings for how the window looks, which are remembered between runs.

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{forms::system_theme, ui::Theme};

/// The themes and their names. The first follows the system's choice of light or dark.
pub(crate) const THEMES: [(&str, Option<Theme>); 4] = [
    ("As the system", None),
    ("Light", Some(Theme::LIGHT)),
    ("Dark", Some(Theme::DARK)),
    ("High contrast", Some(Theme::HIGH_CONTRAST)),
];

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
#[invariant(self.theme < THEMES.len(), "there is no such theme")]
#[invariant(self.text_percent >= 80, "text cannot be smaller than 80%")]
#[invariant(self.text_percent <= 300, "text cannot be larger than 300%")]
pub struct Settings {
    /// An index into `THEMES`.
    pub(crate) theme: usize,
    pub(crate) text_percent: i32,
    pub(crate) is_full_screen: bool,
    /// Whether the tour has been finished or skipped.
    pub(crate) has_toured: bool,
}

impl Settings {
    pub(crate) fn theme(self) -> Theme {
        let (_, chosen) = THEMES[self.theme];
        chosen.unwrap_or_else(system_theme).with_text_scale(f64::from(self.text_percent) / 100.0)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self { theme: 0, text_percent: 100, is_full_screen: false, has_toured: false }
    }
}
