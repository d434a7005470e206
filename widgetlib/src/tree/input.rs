//! The inputs that a widget can ask for, besides presses.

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
    /// The keyboard focus, which a click or Tab gives, and then keys and text.
    Keys,
    /// The wheel, the keys that a focused descendant does not take, and requests to reveal an area.
    Scroll,
    /// A tick for each frame. The window stays awake while any widget asks for this.
    Ticks,
}

/// Something that the user did to a widget. Positions are relative to the widget's top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum WidgetInput<'a> {
    /// The primary button went down. A widget that takes this input captures the pointer until the
    /// button comes up, wherever the pointer goes, and no press follows.
    PointerDown(Point),
    /// The pointer moved while this widget had captured it.
    PointerDragged(Point),
    /// The primary button came up, or the drag was cut short.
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
        /// The modifiers that were held with the key.
        modifiers: Modifiers,
        /// Whether this is an auto-repeat of a key that is held down.
        is_repeat: bool,
    },
    /// An input method sent some text.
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
    /// Shift is held. If no widget takes that input, it is sent again as a [`Wheel`](Self::Wheel).
    WheelAcross(f64),
}

/// Text from an input method, which composes it from several keys, as for Chinese.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextInput<'a> {
    /// The unfinished text, which replaces the previous unfinished text, and the byte offset of the
    /// caret in it. The text is empty if the user gives up.
    Composing(&'a str, usize),
    /// The finished text, to be inserted.
    Commit(&'a str),
}

/// A set of senses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub(crate) struct Senses(u8);

impl Senses {
    /// A flag that goes with [`Sense::Keys`]: Tab gives the widget the focus, but a click leaves
    /// the focus where it is.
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
