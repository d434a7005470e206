//! What can be asked of an element of any kind.

use super::{
    description::Role,
    layout::{Element, Ink, Place, Surface},
    listener::Reply,
};
use crate::{
    geometry::Color,
    tree::{Key, Modifiers},
};

/// A key that no widget took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortcut {
    /// The key. A letter of another alphabet comes again as the Latin one in its place.
    pub key: Key,
    /// What was held with it.
    pub modifiers: Modifiers,
    /// Whether it has been held down since an earlier one.
    pub is_repeat: bool,
}

/// Its size and place.
impl<M: Clone + 'static> Element<M> {
    /// Takes a share of the spare room along its row or its column.
    pub fn grow(self) -> Self {
        self.with(|it| it.grows = true)
    }

    /// Sets its width. A row or a column is never narrower than its children need.
    pub fn width(self, ems: f64) -> Self {
        self.with(|it| it.width = Some(ems))
    }

    /// Sets its height. A row or a column is never shorter than its children need.
    pub fn height(self, ems: f64) -> Self {
        self.with(|it| it.height = Some(ems))
    }

    /// Sets the room inside its edges. A view's outermost element has 1 by default.
    pub fn padding(self, across: f64, down: f64) -> Self {
        self.with(|it| it.padding = Some([across, down]))
    }

    /// Sets the room between a row's or a column's children, from 0.6. It may be 0.
    pub fn gap(self, ems: f64) -> Self {
        self.with(|it| it.gap = Some(ems))
    }

    /// A row goes on in more lines when it is narrow, and a column in more columns when it is wide.
    pub fn wrap(self) -> Self {
        self.with(|it| it.wraps = true)
    }

    /// Places a row's children from top to bottom, and a column's or a label's from left to right.
    pub fn align(self, place: Place) -> Self {
        self.with(|it| it.place = Some(place))
    }
}

/// Its look. That of text holds for all the text inside it.
impl<M: Clone + 'static> Element<M> {
    /// Makes text this many times as large.
    pub fn text_scale(self, factor: f64) -> Self {
        self.with(|it| it.text_scale = Some(factor))
    }

    /// Makes text bold.
    pub fn bold(self) -> Self {
        self.with(|it| it.is_bold = true)
    }

    /// Makes text fainter.
    pub fn quiet(self) -> Self {
        self.with(|it| it.ink = Some(Ink::Quiet))
    }

    /// Sets the colour of text. Take it from your [`Theme`](super::Theme).
    pub fn color(self, color: Color) -> Self {
        self.with(|it| it.ink = Some(Ink::Given(color)))
    }

    /// Puts it on a panel with a border.
    pub fn card(self) -> Self {
        self.on(Surface::Card)
    }

    /// Shows a button, a card or a cell as the chosen one. In a menu, that is a tick.
    pub fn selected(self, is_selected: bool) -> Self {
        self.with(|it| it.is_selected = is_selected)
    }

    /// Leaves out a control's caption. Tests and screen readers still know it by its name.
    pub fn without_caption(self) -> Self {
        self.with(|options| {
            options.has_caption = false;
            options.hides_name = true;
        })
    }
}

/// What it does.
impl<M: Clone + 'static> Element<M> {
    /// Names it for tests and for [`Effects::focus`](super::Effects::focus). It and those inside it
    /// then keep their focus, carets and scrolling however their like come and go around it.
    pub fn id(self, id: impl ToString) -> Self {
        self.with(|it| {
            it.id = Some(id.to_string());
            it.role.get_or_insert(Role::Group);
        })
    }

    /// What is not enabled looks faded and takes no input, and so does all inside it.
    pub fn enabled(self, is_enabled: bool) -> Self {
        self.with(|it| it.is_disabled = !is_enabled)
    }

    /// Makes it a button. A field sends this on Enter, and a list on Enter or a double click.
    ///
    /// A form's own button keeps its job, and sends this once that is done.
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

    /// Shows this when the pointer or the focus rests on it. In a menu, it stands beside the item.
    pub fn tooltip(self, text: impl Into<String>) -> Self {
        self.with(|it| it.tooltip = Some(text.into()))
    }

    /// Offers `respond` each key that the focused widget leaves, unless a dialog is over this element.
    pub fn on_key(self, respond: impl Fn(Shortcut) -> Option<M> + 'static) -> Self {
        self.attach(|sketch, _| {
            sketch.listen_for_shortcuts(move |stimulus| {
                let is_repeat = stimulus.is_repeat();
                let shortcut =
                    stimulus.key().map(|(key, modifiers)| Shortcut { key, modifiers, is_repeat });
                Reply::from_option(shortcut.and_then(&respond))
            });
        })
    }
}
