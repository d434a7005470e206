//! The methods of `Element` that only forms use.

use std::{cell::OnceCell, convert::identity, rc::Rc};

use super::{label::label, linear::column, mapped::Mapped, problem::WithProblem};
use crate::{
    tree::Key,
    ui::{
        description::{Description, Role},
        layout::{Element, ProblemNotes, ProblemSlot},
        listener::Reply,
    },
};

/// Holds the reply to Enter in a form. The form's first submit button fills the slot in, with
/// `None` if that button is disabled.
pub(crate) type EnterSlot<M> = Rc<OnceCell<Option<Reply<M>>>>;

impl<M: Clone + 'static> Element<M> {
    pub(crate) fn with_key(self, key: u64) -> Self {
        self.with(|options| options.key = Some(key))
    }

    /// Makes a control show the problem that is put in `slot`.
    pub(crate) fn showing_problem(self, slot: ProblemSlot) -> Self {
        self.with(|options| options.problem = Some(slot))
    }

    /// Makes a control add its problem to `notes`, if it has no caption.
    pub(crate) fn noting_problem_in(self, notes: Option<ProblemNotes>) -> Self {
        self.with(|options| options.problem_notes = notes)
    }

    /// Shows under an element the problems that the controls inside it add to `notes`.
    pub(crate) fn above_notes(self, notes: ProblemNotes) -> Self {
        // A column prepares its children in order, so the notes are complete by now.
        let below = Element::new(move |setup, pass| {
            let labels =
                column(notes.take().into_iter().map(label)).gap(0.0).color(pass.theme.danger);
            Mapped::new(labels.prepare(&setup.context, pass), identity)
        });
        column([self, below]).gap(0.2)
    }

    /// Shows the problem that is put in `slot` under an element that is not a control.
    pub(crate) fn above_problem(self, name: String, slot: ProblemSlot) -> Self {
        let group = Element::new(|setup, pass| {
            WithProblem::new(Mapped::new(self.prepare(&setup.context, pass), identity), setup, pass)
        });
        group.named(Role::Group, name).showing_problem(slot)
    }

    /// Gives the focus to the first widget inside the element that takes keys and passes `test`.
    pub(crate) fn focusing_first(self, test: fn(&Description) -> bool) -> Self {
        self.attach(move |builder, pass| {
            let mut inside = pass.frame.descriptions[builder.first_descendant..].iter();
            if let Some(first) = inside.find(|widget| widget.takes_keys && test(widget)) {
                pass.memory.wanted_focus = Some(first.id.clone());
                pass.memory.is_stale = true;
            }
        })
    }

    /// Makes a button the one that Enter presses in its form, if it is the first to ask.
    pub(crate) fn pressed_by_enter(self, slot: EnterSlot<M>) -> Self {
        self.attach(move |builder, _| {
            slot.get_or_init(|| builder.press.clone().filter(|_| builder.setup.context.is_enabled));
        })
    }

    /// Makes a button stand out, as a primary one does.
    pub(crate) fn accented(self) -> Self {
        self.with(|options| options.is_primary = true)
    }

    /// Answers an Enter that the focused widget inside the element does not handle. The reply comes
    /// from `slot`, or is `usual` if nothing has filled the slot in.
    pub(crate) fn handling_enter(self, slot: EnterSlot<M>, usual: Reply<M>) -> Self {
        self.attach(move |builder, pass| {
            let Some(reply) = slot.get().cloned().unwrap_or(Some(usual)) else { return };
            let inside = &pass.frame.descriptions[builder.first_descendant..];
            let has_focus =
                pass.is_focused(&builder.setup.id) || inside.iter().any(|widget| widget.is_focused);
            if let Some(focus) = pass.interaction.focus.clone().filter(|_| has_focus) {
                builder.listen_as(focus, move |event, _| match event.key() {
                    Some((Key::Enter, modifiers)) if !modifiers.alt && !event.is_repeat() => {
                        reply.clone()
                    }
                    _ => Reply::Ignored,
                });
            }
        })
    }
}
