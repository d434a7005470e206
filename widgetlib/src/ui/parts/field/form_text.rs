//! The binding for text that a form holds until it is submitted.

use std::{mem, rc::Rc};

use super::{
    control::{Binding, FieldIds},
    editing::TextEditState,
};
use crate::{
    tree::Key,
    ui::{
        layout::ElementSetup,
        listener::{ListenerEvent, Reply},
        memory::Memory,
    },
};

type OnEdit<M> = dyn Fn(&str) -> Reply<M>;

pub(crate) struct FormText<M> {
    /// A number that identifies the record to which the text belongs.
    pub(crate) record: u64,
    pub(crate) text: Rc<str>,
    pub(crate) on_edit: Box<OnEdit<M>>,
    /// The reply that drops what the user has entered. It is `None` if the text is the record's
    /// own.
    pub(crate) on_revert: Option<Reply<M>>,
    pub(crate) on_leave: Option<Reply<M>>,
}

/// The field's state in the last view, and whether the user has reverted the field since.
#[derive(Clone, Copy, Default)]
struct FormTextSnapshot {
    record: u64,
    has_entry: bool,
    /// The counters of the same names in [`Memory`].
    record_changes: u64,
    undo_clears: u64,
    is_reverted: bool,
}

impl<M: Clone> Binding<M> for FormText<M> {
    fn sync(&mut self, setup: &ElementSetup, memory: &mut Memory) {
        let now = FormTextSnapshot {
            record: self.record,
            has_entry: self.on_revert.is_some(),
            record_changes: memory.record_changes,
            undo_clears: memory.undo_clears,
            is_reverted: false,
        };
        let earlier = mem::replace(memory.state::<FormTextSnapshot>(&setup.id), now);
        let editing = memory.state::<TextEditState>(&setup.id);
        let is_same_record = earlier.record == self.record;
        // After a submit, the field leaves Control+Z to the application, which undoes the whole
        // submit.
        let is_settled =
            !now.has_entry && (earlier.has_entry || earlier.record_changes != now.record_changes);
        if is_same_record && earlier.is_reverted {
            editing.replace_as_a_step(&self.text);
        } else if !is_same_record || !editing.input.buffer.is_showing(&self.text) {
            editing.reset(&self.text);
        } else if is_settled || earlier.undo_clears != now.undo_clears {
            editing.forget_history();
        }

        // Unless the text has a problem, Escape is left to close a dialog, and does not discard a
        // text area's long text.
        let has_problem = setup.options.problem.as_ref().is_some_and(|slot| slot.get().is_some());
        let is_in_dialog = setup.context.level > 0 && !setup.context.is_in_cell;
        if !has_problem && (is_in_dialog || editing.multiline.is_some()) {
            self.on_revert = None;
        }
    }

    fn intercept(
        &self,
        event: ListenerEvent<'_>,
        field: &FieldIds,
        memory: &mut Memory,
    ) -> Option<Reply<M>> {
        let is_escape = event.plain_key() == Some(Key::Escape);
        let revert = self.on_revert.as_ref().filter(|_| is_escape)?;
        memory.state::<FormTextSnapshot>(&field.id).is_reverted = true;
        Some(revert.clone())
    }

    fn edited(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M> {
        (self.on_edit)(memory.state::<TextEditState>(&field.id).text())
    }

    /// Does not count the field as left while a menu or a dialog has only borrowed the focus.
    fn focus_lost(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M> {
        self.on_leave.clone().filter(|_| !memory.is_in_use(&field.id)).unwrap_or(Reply::Handled)
    }
}
