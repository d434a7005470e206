use crate::geometry::Direction;

/// A key, named by what it means in the user's keyboard layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// A key that types this character, space included. With Control held, a letter of another
    /// alphabet is given as the Latin one in its place, so that shortcuts work in any layout.
    Char(char),
    /// An arrow key.
    Arrow(Direction),
    /// Tab.
    Tab,
    /// Enter.
    Enter,
    /// Escape.
    Escape,
    /// Delete.
    Delete,
    /// Backspace.
    Backspace,
    /// A function key: F1 is `Function(1)`.
    Function(u8),
    /// Home.
    Home,
    /// End.
    End,
    /// Page Up.
    PageUp,
    /// Page Down.
    PageDown,
    /// Alt, pressed and released with no other key.
    Alt,
}

/// The modifier keys that are held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Modifiers {
    /// Shift.
    pub shift: bool,
    /// Control, or Command.
    pub control: bool,
    /// Alt, or Option.
    pub alt: bool,
}

impl Modifiers {
    /// No modifier is held.
    pub const NONE: Self = Self { shift: false, control: false, alt: false };
    /// Only Alt is held.
    pub const ALT: Self = Self { alt: true, ..Self::NONE };
    /// Only Shift is held.
    pub const SHIFT: Self = Self { shift: true, ..Self::NONE };
    /// Only Control is held.
    pub const CONTROL: Self = Self { control: true, ..Self::NONE };
}
