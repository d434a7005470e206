//! The colours of the widgets that take input.

use crate::geometry::Color;

pub(crate) const ACCENT: Color = Color::hex(0x1f6feb);
pub(crate) const TEXT: Color = Color::hex(0x1f2328);
pub(super) const FAINT_TEXT: Color = Color::hex(0x6e7781);
pub(super) const BORDER: Color = Color::hex(0xafb8c1);
pub(super) const DANGER: Color = Color::hex(0xcf222e);
pub(super) const SELECTION: Color = Color::hex(0xb6d7ff);
pub(super) const TRACK: Color = Color::hex(0xf0f2f5);
