//! What a widget can ask to be told, besides presses.

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Area, Point},
    tree::{Key, Modifiers},
};

/// A kind of [`WidgetInput`], asked for with [`Painter::sense`](crate::Painter::sense).
/// A widget is sent no kind that it has not asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sense {
    /// The pointer's position, and its primary button.
    Pointer,
    /// The keyboard's focus, by a click or Tab; and then keys and text.
    Keys,
    /// The wheel, keys that the focused widget inside does not take, and what to reveal.
    Scroll,
    /// A tick for each frame. The window stays awake while any widget asks for this.
    Ticks,
}

/// What the user did to a widget. Positions are from its own top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum WidgetInput<'a> {
    /// The primary button went down. A widget that takes this gets the pointer until the button
    /// comes up, wherever it goes, and no press follows.
    PointerDown(Point),
    /// The pointer moved with the button that this widget took still down.
    PointerDragged(Point),
    /// That button came up, or the drag was cut short.
    PointerUp(Point),
    /// The pointer moved over the widget, outside a drag.
    PointerMoved(Point),
    /// The pointer is no longer over the widget.
    PointerLeft,
    /// The wheel turned by this many notches, away from the user.
    Wheel(f64),
    /// A key went down, or repeated.
    #[non_exhaustive]
    Key {
        /// The key.
        key: Key,
        /// What was held with it.
        modifiers: Modifiers,
        /// Whether it has been held down since an earlier one.
        is_repeat: bool,
    },
    /// Text from an input method.
    Text(TextInput<'a>),
    /// The widget now has the focus.
    FocusGained,
    /// The widget no longer has the focus.
    FocusLost,
    /// This area has the focus, and should be scrolled into view.
    Reveal(Area),
    /// A frame's time, a sixtieth of a second or more, has passed.
    Tick,
    /// The user scrolled sideways by this many notches, towards the left. The wheel does so while
    /// Shift is held, and is a [`Wheel`](Self::Wheel) after all if no widget takes this.
    WheelAcross(f64),
}

/// Text that is made of several keys, as Chinese is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextInput<'a> {
    /// The text so far, to be shown in place of the last such, and the byte of it that the caret
    /// is before. It is empty if the user gives up.
    Composing(&'a str, usize),
    /// The finished text, to be inserted.
    Commit(&'a str),
}

/// A set of senses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub(crate) struct Senses(u8);

impl Senses {
    /// With [`Sense::Keys`]: Tab gives it the focus, but a click leaves that where it is.
    pub(crate) const TAB_ONLY: Self = Self(1 << 7);

    pub(crate) fn is_tab_only(self) -> bool {
        self.0 & Self::TAB_ONLY.0 != 0
    }

    pub(crate) fn has(self, sense: Sense) -> bool {
        self.0 & Self::from(sense).0 != 0
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl From<Sense> for Senses {
    fn from(sense: Sense) -> Self {
        Self(1 << sense as u8)
    }
}
