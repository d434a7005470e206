//! The binding that sends a field's text to the model at each edit, and keeps it as a draft if it
//! is refused.

use std::mem;

use super::{
    control::{Binding, FieldIds},
    editing::TextEditState,
};
use crate::{
    tree::{Key, WidgetInput},
    ui::{
        layout::ElementSetup,
        listener::{ListenerEvent, Reply},
        memory::{Memory, Problem, as_sentence},
    },
};

pub(super) struct DirectBinding<F> {
    /// The model's value, until the binding has passed it to the field.
    pub(super) value: String,
    /// Makes a message of the text, or says why it cannot.
    pub(super) read: F,
}

/// What a field remembers in order to keep its text in step with the model.
#[derive(Default)]
struct SyncState {
    /// The model's value, as the last view had it.
    value: String,
    /// Whether the text has been sent since the last view.
    is_sent: bool,
    /// The model's value before the first edit since the field got the focus.
    value_before_entry: Option<String>,
    /// The counters of the same names in [`Memory`], as the last view had them.
    record_changes: u64,
    undo_clears: u64,
}

impl<M, F: Fn(&str) -> Result<M, String>> Binding<M> for DirectBinding<F> {
    /// Shows the model's value, unless that would scramble typing.
    fn sync(&mut self, setup: &ElementSetup, memory: &mut Memory) {
        let id = &setup.id;
        if !setup.context.is_enabled {
            // The user could not correct a disabled field's draft, so the draft is dropped.
            memory.clear_problem(id);
        }
        let value = mem::take(&mut self.value);
        let is_typing = memory.editing.as_ref() == Some(id);
        let has_draft = memory.has_draft(id);
        let now = SyncState {
            record_changes: memory.record_changes,
            undo_clears: memory.undo_clears,
            ..SyncState::default()
        };
        let earlier = mem::take(memory.state::<SyncState>(id));
        let editing = memory.state::<TextEditState>(id);

        // Undo must not bring back another record's text. Two records seldom have the same long
        // text, so a text area whose text has not changed keeps its undo history.
        let may_be_another = earlier.record_changes != now.record_changes;
        let is_long = editing.multiline.is_some() && !value.is_empty();
        if may_be_another && !is_long || earlier.undo_clears != now.undo_clears {
            editing.forget_history();
        }

        let is_new = earlier.value != value;
        let is_tidied = earlier.is_sent && is_typing;
        let shows_model_value = if editing.text() == value {
            false
        } else if has_draft {
            is_new && !earlier.is_sent
        } else if is_tidied {
            value.is_empty() || value.to_lowercase() == editing.text().to_lowercase()
        } else {
            is_new || (!is_typing && !editing.input.buffer.is_showing(&value))
        };
        let is_reset = shows_model_value && (!is_tidied || value.is_empty());
        if is_reset {
            editing.reset(&value);
        } else if shows_model_value {
            editing.rewrite(&value);
        }
        if shows_model_value {
            memory.clear_problem(id);
        }
        let value_before_entry =
            earlier.value_before_entry.filter(|_| !is_reset && !may_be_another);
        *memory.state(id) = SyncState { value, value_before_entry, ..now };
    }

    fn intercept(
        &self,
        event: ListenerEvent<'_>,
        field: &FieldIds,
        memory: &mut Memory,
    ) -> Option<Reply<M>> {
        let has_draft = memory.has_draft(&field.id);
        let ends_entry = match event {
            ListenerEvent::RetryDraft => return Some(self.send(field, memory)),
            _ if has_draft && event.plain_key() == Some(Key::Escape) => {
                return Some(self.drop_draft(field, memory));
            }
            ListenerEvent::Widget(WidgetInput::FocusGained) => true,
            _ => !has_draft && event.plain_key() == Some(Key::Enter),
        };
        if ends_entry {
            memory.state::<SyncState>(&field.id).value_before_entry = None;
        }
        None
    }

    fn edited(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M> {
        let state = memory.state::<SyncState>(&field.id);
        state.value_before_entry.get_or_insert_with(|| state.value.clone());
        self.send(field, memory)
    }

    fn focus_lost(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M> {
        memory.editing.take_if(|id| *id == field.id);
        Reply::Handled
    }
}

impl<M, F: Fn(&str) -> Result<M, String>> DirectBinding<F> {
    fn send(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M> {
        memory.state::<SyncState>(&field.id).is_sent = true;
        match (self.read)(memory.state::<TextEditState>(&field.id).text()) {
            Ok(message) => Reply::SetValue(message),
            Err(reason) => {
                let problem = Problem {
                    text: as_sentence(&reason),
                    layer: field.layer.clone(),
                    is_draft: true,
                };
                memory.problems.insert(field.id.clone(), problem);
                Reply::Handled
            }
        }
    }

    /// Drops the draft. The model may have accepted the first keys of the draft, so it is sent the
    /// value from before the typing began.
    fn drop_draft(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M> {
        memory.clear_problem(&field.id);
        let state = memory.state::<SyncState>(&field.id);
        let before = state.value_before_entry.take().filter(|before| *before != state.value);
        match before.and_then(|text| (self.read)(&text).ok()) {
            Some(message) => Reply::SetValue(message),
            None => {
                memory.editing = None;
                Reply::Handled
            }
        }
    }
}
