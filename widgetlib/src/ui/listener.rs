//! Listeners, which turn a widget's inputs into messages.

use std::rc::Rc;

use crate::{
    geometry::Point,
    screen::{AccessAction, Input, UndoDirection},
    tree::{Id, Key, Modifiers, WidgetInput},
    ui::{action::DeferredAction, chord::Chord, memory::Memory},
};

/// The handler of one widget's inputs. A layer's listeners get the keys that no widget handles.
pub(super) struct Listener<M> {
    pub(super) target: Id,
    pub(super) respond: Box<ListenerFn<M>>,
}

type ListenerFn<M> = dyn Fn(ListenerEvent<'_>, &mut Memory) -> Reply<M>;

/// An input, or a notification from the runtime, that is offered to a listener.
#[derive(Clone, Copy)]
pub(super) enum ListenerEvent<'a> {
    Widget(WidgetInput<'a>),
    /// An input that the stage does not route, such as a press of the middle button.
    Window(Input),
    /// The user asked for a context menu: at this point of the window, or else by the keyboard.
    ContextMenu(Option<Point>),
    /// The secondary button went down on the widget, and a context menu may follow.
    BeforeContextMenu,
    /// The user has turned to something else, so the text in an open cell editor must go to the
    /// model first.
    FinishEntry,
    /// Another value has changed, so a draft may now be valid.
    RetryDraft,
    /// The dialog or the menu that took the widget's focus has closed, and given it back.
    FocusRestored,
    /// A screen reader asks for an action on the node with this key: the widget, or a box of an
    /// editor.
    Access(u64, &'a AccessAction),
}

impl ListenerEvent<'_> {
    /// Returns the key, if the event is a key press with neither Control nor Alt.
    pub(super) fn plain_key(self) -> Option<Key> {
        let (key, modifiers) = self.key()?;
        (!modifiers.control && !modifiers.alt).then_some(key)
    }

    /// Returns the same key as `plain_key`, unless the key is repeating because it is held down.
    pub(super) fn fresh_plain_key(self) -> Option<Key> {
        self.plain_key().filter(|_| !self.is_repeat())
    }

    pub(super) fn key(self) -> Option<(Key, Modifiers)> {
        match self {
            Self::Widget(WidgetInput::Key { key, modifiers, .. }) => Some((key, modifiers)),
            _ => None,
        }
    }

    /// Whether the event is a key, the primary button or a screen reader's action, as opposed to a
    /// pointer that only passes by.
    pub(super) fn is_deliberate(self) -> bool {
        matches!(
            self,
            Self::Widget(
                WidgetInput::Key { .. } | WidgetInput::PointerDown(_) | WidgetInput::PointerUp(_)
            ) | Self::Access(..)
        )
    }

    pub(super) fn is_repeat(self) -> bool {
        matches!(self, Self::Widget(WidgetInput::Key { is_repeat: true, .. }))
    }

    /// Returns undo for Control+Z, and redo for Control+Y or Control+Shift+Z.
    pub(super) fn undo_direction(self) -> Option<UndoDirection> {
        match self.key().filter(|(_, modifiers)| modifiers.control && !modifiers.alt)? {
            (Key::Char('z' | 'Z'), Modifiers { shift: false, .. }) => Some(UndoDirection::Undo),
            (Key::Char('z' | 'Z' | 'y' | 'Y'), _) => Some(UndoDirection::Redo),
            _ => None,
        }
    }
}

/// A listener's answer to an event, which tells the runtime what to do.
#[derive(Clone)]
pub(crate) enum Reply<M> {
    Ignored,
    /// The listener handled the event, and changed only the toolkit's own state.
    Handled,
    Send(M),
    SendAll(Vec<M>),
    /// Sends a message that carries a control's new value.
    SetValue(M),
    Act(DeferredAction<M>),
    UndoOrRedo(UndoDirection),
    /// Opens the widget's own menu.
    OpenMenu,
}

impl<M> Reply<M> {
    pub(super) fn from_option(message: Option<M>) -> Self {
        message.map_or(Self::Ignored, Self::Send)
    }

    /// Returns this reply if the event is a press of `chord`.
    pub(super) fn on_shortcut(&self, chord: &Chord, event: ListenerEvent<'_>) -> Self
    where
        M: Clone,
    {
        match event.key().filter(|&(key, modifiers)| chord.matches(key, modifiers)) {
            Some(_) if event.is_repeat() && !chord.repeats => Self::Handled,
            Some(_) => self.clone(),
            None => Self::Ignored,
        }
    }

    pub(super) fn map<N: 'static>(self, wrap: &Rc<dyn Fn(M) -> N>) -> Reply<N>
    where
        M: 'static,
    {
        match self {
            Self::Ignored => Reply::Ignored,
            Self::Handled => Reply::Handled,
            Self::Send(message) => Reply::Send(wrap(message)),
            Self::SendAll(messages) => Reply::SendAll(messages.into_iter().map(&**wrap).collect()),
            Self::SetValue(message) => Reply::SetValue(wrap(message)),
            Self::Act(action) => Reply::Act(action.map(Rc::clone(wrap))),
            Self::UndoOrRedo(direction) => Reply::UndoOrRedo(direction),
            Self::OpenMenu => Reply::OpenMenu,
        }
    }
}
