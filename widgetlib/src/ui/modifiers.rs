//! The methods that adjust an element of any kind.

use super::{
    description::Role,
    layout::{Element, Place, Surface, ThemeColor},
    listener::Reply,
};
use crate::{
    geometry::Color,
    tree::{Key, Modifiers},
};

/// A key press that no widget handled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortcut {
    /// The key. A letter of another alphabet is offered a second time, as the Latin letter on the
    /// same key.
    pub key: Key,
    /// The modifier keys that were held with the key.
    pub modifiers: Modifiers,
    /// Whether the key is repeating because it is held down.
    pub is_repeat: bool,
}

/// These methods set an element's size and position.
impl<M: Clone + 'static> Element<M> {
    /// Gives the element a share of the spare room along its row or its column.
    pub fn grow(self) -> Self {
        self.with(|options| options.grows = true)
    }

    /// Sets the element's width. A row or a column is never narrower than its children need.
    pub fn width(self, ems: f64) -> Self {
        self.with(|options| options.width = Some(ems))
    }

    /// Sets the element's height. A row or a column is never shorter than its children need.
    pub fn height(self, ems: f64) -> Self {
        self.with(|options| options.height = Some(ems))
    }

    /// Sets the room inside the element's edges. A view's outermost element has 1 em by default.
    pub fn padding(self, across: f64, down: f64) -> Self {
        self.with(|options| options.padding = Some([across, down]))
    }

    /// Sets the room between a row's or a column's children. The default is 0.6 ems, and 0 is
    /// allowed.
    pub fn gap(self, ems: f64) -> Self {
        self.with(|options| options.gap = Some(ems))
    }

    /// Lets a row continue on more lines when it is narrow, and a column split into more columns
    /// when it is wide.
    pub fn wrap(self) -> Self {
        self.with(|options| options.wraps = true)
    }

    /// Aligns a row's children vertically, and a column's children or a label's text horizontally.
    pub fn align(self, place: Place) -> Self {
        self.with(|options| options.place = Some(place))
    }
}

/// These methods set an element's look. A style of text applies to all the text inside the element.
impl<M: Clone + 'static> Element<M> {
    /// Makes text this many times as large.
    pub fn text_scale(self, factor: f64) -> Self {
        self.with(|options| options.text_scale = Some(factor))
    }

    /// Makes text bold.
    pub fn bold(self) -> Self {
        self.with(|options| options.is_bold = true)
    }

    /// Makes text fainter.
    pub fn quiet(self) -> Self {
        self.with(|options| options.ink = Some(ThemeColor::Quiet))
    }

    /// Sets the colour of text. Take it from your [`Theme`](super::Theme).
    pub fn color(self, color: Color) -> Self {
        self.with(|options| options.ink = Some(ThemeColor::Given(color)))
    }

    /// Puts the element on a panel with a border.
    pub fn card(self) -> Self {
        self.with_surface(Surface::Card)
    }

    /// Shows a button, a card or a cell as the chosen one. A chosen item of a menu has a tick.
    pub fn selected(self, is_selected: bool) -> Self {
        self.with(|options| options.is_selected = is_selected)
    }

    /// Leaves out a control's caption. Tests and screen readers still know it by its name.
    pub fn without_caption(self) -> Self {
        self.with(|options| {
            options.has_caption = false;
            options.hides_name = true;
        })
    }
}

/// These methods set an element's behaviour.
impl<M: Clone + 'static> Element<M> {
    /// Names the element for tests and for [`Effects::focus`](super::Effects::focus). The element
    /// and those inside it then keep their focus, carets and scrolling when similar elements are
    /// added or removed around it.
    pub fn id(self, id: impl ToString) -> Self {
        self.with(|options| {
            options.id = Some(id.to_string());
            options.role.get_or_insert(Role::Group);
        })
    }

    /// Enables or disables the element and all that is inside it. A disabled element looks faded
    /// and takes no input.
    pub fn enabled(self, is_enabled: bool) -> Self {
        self.with(|options| options.is_disabled = !is_enabled)
    }

    /// Makes the element a button that sends `message`. A field sends the message on Enter instead,
    /// and a list on Enter or a double click.
    ///
    /// A form's own button keeps its job, and sends the message once that job has succeeded.
    pub fn on_press(mut self, message: M) -> Self {
        let reply = match self.press.take() {
            Some(Reply::Act(action)) => Reply::Act(action.then_send(message)),
            _ => Reply::Send(message),
        };
        self.pressed_for(reply)
    }

    /// Makes a button the one that Enter presses, in its page or its dialog. It is disabled while
    /// a field there holds a draft, so that what is submitted is what the user sees.
    pub fn primary(self) -> Self {
        self.with(|options| {
            options.is_primary = true;
            options.is_default = true;
        })
    }

    /// Shows `text` when the pointer or the focus rests on the element. In a menu, the text stands
    /// beside the item.
    pub fn tooltip(self, text: impl Into<String>) -> Self {
        self.with(|options| options.tooltip = Some(text.into()))
    }

    /// Offers `respond` each key that the focused widget does not handle, unless a dialog is over
    /// this element.
    pub fn on_key(self, respond: impl Fn(Shortcut) -> Option<M> + 'static) -> Self {
        self.attach(|builder, _| {
            builder.listen_for_shortcuts(move |event| {
                let is_repeat = event.is_repeat();
                let shortcut =
                    event.key().map(|(key, modifiers)| Shortcut { key, modifiers, is_repeat });
                Reply::from_option(shortcut.and_then(&respond))
            });
        })
    }
}
