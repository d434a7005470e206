use capsule_widgets::{Color, TextStyle};

use crate::experiment::counting::Phase;

pub(super) const PANEL: Color = Color::hex(0x1a202a);
pub(super) const CARD: Color = Color::hex(0x242c39);
pub(super) const CONTROL: Color = Color::hex(0x344052);
pub(super) const ACCENT: Color = Color::hex(0x2563eb);
pub(super) const TEXT: Color = Color::hex(0xf3f5f8);
pub(super) const QUIET_TEXT: Color = Color::hex(0xa3aebf);
pub(super) const CHECKED: Color = Color::hex(0xffd43b);
pub(super) const PANE: Color = Color::hex(0x141922);
/// Behind the one of several that is chosen.
pub(super) const CHOSEN: Color = Color::hex(0x27437a);

pub(super) const HEADING: TextStyle = TextStyle::new(18.0, TEXT).bold();
pub(super) const STRONG: TextStyle = TextStyle::new(14.0, TEXT).bold();
pub(super) const SMALL: TextStyle = TextStyle::new(12.0, QUIET_TEXT);
pub(super) const FINE: TextStyle = TextStyle::new(11.0, QUIET_TEXT);

pub(super) fn phase_color(phase: Phase) -> Color {
    match phase {
        Phase::Construct => Color::hex(0xe8ecf2),
        Phase::Dispatch => Color::hex(0x5aa9f0),
        Phase::Draw => Color::hex(0xf0a04b),
    }
}
