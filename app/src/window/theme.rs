use capsule_widgets::Color;

pub(super) const PANEL: Color = Color::hex(0x1a202a);
pub(super) const CARD: Color = Color::hex(0x242c39);
pub(super) const CONTROL: Color = Color::hex(0x344052);
pub(super) const ACCENT: Color = Color::hex(0x2563eb);
pub(super) const TEXT: Color = Color::hex(0xf3f5f8);
pub(super) const QUIET_TEXT: Color = Color::hex(0xa3aebf);
pub(super) const CHECKED: Color = Color::hex(0xffd43b);
