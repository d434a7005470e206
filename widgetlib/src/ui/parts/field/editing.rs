//! What a field remembers: its text as the user has it, its caret, and its own undo.

use std::mem;

use crate::{
    geometry::Rect,
    screen::History,
    tree::{Handled, Key, TextInput, WidgetInput},
    ui::{listener::Stimulus, memory::Memory},
    widgets::{Buffer, TextField},
};

pub(super) struct Editing {
    pub(super) input: TextField,
    /// The model's, as the last view had it.
    value: String,
    /// Whether the text has been sent since then.
    is_submitted: bool,
    history: History<Buffer>,
    /// Stands for the record that the history is of.
    owner: u64,
    /// The key of the last edit, while more like it belong to the same step.
    run: Option<Run>,
    /// The model's value before the first edit since the field got the focus.
    value_before_entry: Option<String>,
    /// Where the selection began when the field last lost the focus.
    anchor_when_left: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Run {
    Typing,
    Deleting,
}

pub(super) enum Outcome {
    Ignored,
    Taken,
    Edited,
}

impl Default for Editing {
    fn default() -> Self {
        Self::holding("")
    }
}

impl Editing {
    fn holding(value: &str) -> Self {
        let input = TextField::new("", Rect::default(), value);
        Self {
            input,
            value: value.into(),
            is_submitted: false,
            history: History::default(),
            owner: 0,
            run: None,
            value_before_entry: None,
            anchor_when_left: None,
        }
    }

    /// Forgets its earlier texts if they were another record's, so that none can be brought back.
    pub(super) fn belong_to(&mut self, owner: u64) {
        if mem::replace(&mut self.owner, owner) != owner {
            self.history = History::default();
            self.run = None;
            self.value_before_entry = None;
        }
    }

    /// Selects again what was selected when the field lost the focus.
    pub(super) fn resume(&mut self) {
        if let Some(anchor) = self.anchor_when_left.take() {
            self.input.buffer.select_from(anchor);
        }
    }

    pub(super) fn submit(&mut self) -> &str {
        self.is_submitted = true;
        self.input.text()
    }

    /// Notes an edit by the user, the first of which begins an entry.
    pub(super) fn begin_entry(&mut self) {
        self.value_before_entry.get_or_insert_with(|| self.value.clone());
    }

    /// Returns the value from before the entry, if the model now has another.
    pub(super) fn end_entry(&mut self) -> Option<String> {
        self.value_before_entry.take().filter(|before| *before != self.value)
    }

    /// Shows the model's value, unless that would scramble typing. It says if the text gave way.
    pub(super) fn follow(&mut self, value: String, is_typing: bool, has_draft: bool) -> bool {
        let (is_new, is_answer) = (self.value != value, mem::take(&mut self.is_submitted));
        let text = self.input.text();
        let gives_way = match () {
            () if text == value => false,
            () if has_draft => is_new && !is_answer,
            () if is_answer && is_typing => {
                value.is_empty() || value.to_lowercase() == text.to_lowercase()
            }
            () => is_new || !is_typing && !self.input.is_showing(&value),
        };
        if gives_way && is_answer && is_typing && !value.is_empty() {
            let caret = value.floor_char_boundary(self.input.buffer.caret());
            self.input.buffer.select_all();
            self.input.buffer.insert(&value);
            self.input.buffer.move_to(self.input.text().floor_char_boundary(caret), false);
        } else if gives_way {
            *self = Self { owner: self.owner, ..Self::holding(&value) };
        }
        self.value = value;
        gives_way
    }

    pub(super) fn take(&mut self, input: WidgetInput<'_>, memory: &mut Memory) -> Outcome {
        if let Some(travel) = Stimulus::Widget(input).travel() {
            self.run = None;
            // With nothing of its own to undo, the key is the application's.
            let has_moved = self.history.travel(travel, &mut self.input.buffer);
            return if has_moved { Outcome::Edited } else { Outcome::Ignored };
        }
        if input == WidgetInput::FocusLost {
            self.anchor_when_left = Some(self.input.buffer.anchor());
        }
        let before = self.input.buffer.clone();
        if self.apply(input, memory) == Handled::No {
            return Outcome::Ignored;
        }
        let is_edited = self.input.text() != before.text();
        let run = run_of(input).filter(|_| is_edited);
        let goes_on = mem::replace(&mut self.run, run) == run && run.is_some();
        if is_edited && !goes_on {
            self.history.record(before);
        }
        if is_edited { Outcome::Edited } else { Outcome::Taken }
    }

    fn apply(&mut self, input: WidgetInput<'_>, memory: &mut Memory) -> Handled {
        let commit = |text| WidgetInput::Text(TextInput::Commit(text));
        match input {
            WidgetInput::Key { key: Key::Char(letter), modifiers, .. }
                if modifiers.control && !modifiers.alt =>
            {
                let selected = &self.input.text()[self.input.buffer.selection()];
                match letter.to_ascii_lowercase() {
                    'c' | 'x' if selected.is_empty() => Handled::No,
                    'c' => {
                        memory.clipboard.copy(selected);
                        Handled::Yes
                    }
                    'x' => {
                        memory.clipboard.copy(selected);
                        self.input.take(commit(""))
                    }
                    'v' => match memory.clipboard.paste().trim_end_matches(['\r', '\n']) {
                        "" => Handled::Yes,
                        text => self.input.take(WidgetInput::Text(TextInput::Commit(text))),
                    },
                    _ => self.input.take(input),
                }
            }
            WidgetInput::PointerDown(at) if memory.clicks == 2 => {
                self.input.select_word_at(at.x);
                Handled::Yes
            }
            WidgetInput::PointerDown(_) if memory.clicks > 2 => {
                self.input.buffer.select_all();
                Handled::Yes
            }
            // A hand that shakes must not undo a double click.
            WidgetInput::PointerDragged(_) if memory.clicks > 1 => Handled::Yes,
            _ => self.input.take(input),
        }
    }
}

fn run_of(input: WidgetInput<'_>) -> Option<Run> {
    match Stimulus::Widget(input).plain_key()? {
        Key::Char(_) => Some(Run::Typing),
        Key::Backspace | Key::Delete => Some(Run::Deleting),
        _ => None,
    }
}
