//! How an input becomes a message.

use std::rc::Rc;

use crate::{
    geometry::Point,
    screen::{AccessAction, Input, Travel},
    tree::{Id, Key, Modifiers, WidgetInput},
    ui::{action::Action, chord::Chord, memory::Memory},
};

/// What one widget does with its inputs. A layer's listeners get the keys that no widget takes.
pub(super) struct Listener<M> {
    pub(super) target: Id,
    pub(super) respond: Box<Respond<M>>,
}

type Respond<M> = dyn Fn(Stimulus<'_>, &mut Memory) -> Reply<M>;

#[derive(Clone, Copy)]
pub(super) enum Stimulus<'a> {
    Widget(WidgetInput<'a>),
    /// One that a stage has no use for, such as a press of the middle button.
    Window(Input),
    /// The user asked for a context menu: at this point of the window, or else by the keyboard.
    Menu(Option<Point>),
    /// The secondary button went down here, and a context menu may follow.
    BeforeMenu,
    /// The user has turned to something else, so an open entry must go to the model first.
    Finish,
    /// Another value has changed, so a draft may now be valid.
    Retry,
    /// The dialog or the menu that took the widget's focus has closed, and given it back.
    Resume,
    /// A screen reader asks this of the node with this key: the widget, or a box of an editor.
    Access(u64, &'a AccessAction),
}

impl Stimulus<'_> {
    /// A key with neither Control nor Alt.
    pub(super) fn plain_key(self) -> Option<Key> {
        let (key, modifiers) = self.key()?;
        (!modifiers.control && !modifiers.alt).then_some(key)
    }

    /// The same, unless it is only repeating.
    pub(super) fn fresh_plain_key(self) -> Option<Key> {
        self.plain_key().filter(|_| !self.is_repeat())
    }

    pub(super) fn key(self) -> Option<(Key, Modifiers)> {
        match self {
            Self::Widget(WidgetInput::Key { key, modifiers, .. }) => Some((key, modifiers)),
            _ => None,
        }
    }

    /// Whether it is a key, the primary button or a reader's request, and not a passing pointer.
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

    /// Whether it is Control+Z or Control+Y, and which.
    pub(super) fn travel(self) -> Option<Travel> {
        match self.key().filter(|(_, held)| held.control && !held.alt)? {
            (Key::Char('z' | 'Z'), Modifiers { shift: false, .. }) => Some(Travel::Undo),
            (Key::Char('z' | 'Z' | 'y' | 'Y'), _) => Some(Travel::Redo),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(crate) enum Reply<M> {
    Ignored,
    /// It changed only what the toolkit remembers.
    Taken,
    Send(M),
    SendAll(Vec<M>),
    /// A new value of a control's.
    Set(M),
    Act(Action<M>),
    Travel(Travel),
    /// Opens the widget's own menu.
    Open,
}

impl<M> Reply<M> {
    pub(super) fn from_option(message: Option<M>) -> Self {
        message.map_or(Self::Ignored, Self::Send)
    }

    /// This reply, if `stimulus` is the keys of a shortcut.
    pub(super) fn on_shortcut(&self, chord: &Chord, stimulus: Stimulus<'_>) -> Self
    where
        M: Clone,
    {
        match stimulus.key().filter(|&(key, held)| chord.matches(key, held)) {
            Some(_) if stimulus.is_repeat() && !chord.repeats => Self::Taken,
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
            Self::Taken => Reply::Taken,
            Self::Send(message) => Reply::Send(wrap(message)),
            Self::SendAll(messages) => Reply::SendAll(messages.into_iter().map(&**wrap).collect()),
            Self::Set(message) => Reply::Set(wrap(message)),
            Self::Act(action) => Reply::Act(action.map(Rc::clone(wrap))),
            Self::Travel(travel) => Reply::Travel(travel),
            Self::Open => Reply::Open,
        }
    }
}
