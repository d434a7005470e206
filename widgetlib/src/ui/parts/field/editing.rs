//! The state of a field or a text area: its text as the user has it, its caret, and its own undo
//! history.

use std::mem;

use super::multiline::Multiline;
use crate::{
    geometry::{Point, Rect},
    screen::{AccessAction, AccessDetail, History, TextSelection},
    tree::{Handled, Id, Key, TextInput, WidgetInput},
    ui::{listener::ListenerEvent, memory::Memory},
    widgets::{Buffer, TextField},
};

pub(super) struct TextEditState {
    pub(super) input: TextField,
    /// The wrapped rows, which only a text area has.
    pub(super) multiline: Option<Multiline>,
    history: History<Buffer>,
    /// The kind of the last edit, while further edits of that kind belong to the same undo step.
    edit_kind: Option<EditKind>,
    /// Where the selection began when the field last lost the focus.
    anchor_when_left: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum EditKind {
    Typing,
    Deleting,
}

pub(super) enum EditOutcome {
    Ignored,
    Handled,
    Edited,
}

impl Default for TextEditState {
    fn default() -> Self {
        Self::holding("", false)
    }
}

impl TextEditState {
    pub(super) fn holding(text: &str, is_multiline: bool) -> Self {
        let mut input = TextField::new("", Rect::default(), if is_multiline { "" } else { text });
        if is_multiline {
            input.buffer = Buffer::with_text(text, true);
        }
        Self {
            input,
            multiline: is_multiline.then(Multiline::default),
            history: History::default(),
            edit_kind: None,
            anchor_when_left: None,
        }
    }

    pub(super) fn text(&self) -> &str {
        self.input.text()
    }

    /// Starts afresh with other text.
    pub(super) fn reset(&mut self, text: &str) {
        *self = Self::holding(text, self.multiline.is_some());
    }

    /// Changes the text, and leaves the caret about where it is.
    pub(super) fn rewrite(&mut self, text: &str) {
        let caret = self.input.buffer.caret();
        self.input.buffer.select_all();
        self.input.buffer.insert(text);
        self.input.buffer.move_to(self.text().floor_char_boundary(caret), false);
    }

    /// Changes the text in a way that Control+Z can undo.
    pub(super) fn replace_as_a_step(&mut self, text: &str) {
        self.history.record(self.input.buffer.clone());
        self.edit_kind = None;
        self.rewrite(text);
    }

    pub(super) fn forget_history(&mut self) {
        self.history = History::default();
        self.edit_kind = None;
    }

    /// Selects again what was selected when the field lost the focus.
    pub(super) fn resume(&mut self) {
        if let Some(anchor) = self.anchor_when_left.take() {
            self.input.buffer.select_from(anchor);
        }
    }

    pub(super) fn handle(&mut self, input: WidgetInput<'_>, memory: &mut Memory) -> EditOutcome {
        if let Some(direction) = ListenerEvent::Widget(input).undo_direction() {
            self.edit_kind = None;
            self.multiline.iter_mut().for_each(Multiline::follow_caret);
            // When the field has nothing of its own to undo, it leaves the key to the application.
            let has_moved = self.history.undo_or_redo(direction, &mut self.input.buffer);
            return if has_moved { EditOutcome::Edited } else { EditOutcome::Ignored };
        }
        if input == WidgetInput::FocusLost {
            self.anchor_when_left = Some(self.input.buffer.anchor());
        }
        let before = self.input.buffer.clone();
        if self.apply(input, memory) == Handled::No {
            return EditOutcome::Ignored;
        }
        self.record(before, edit_kind_of(input))
    }

    /// Applies a screen reader's action, or an edit that a browser has made by itself.
    pub(super) fn handle_access_action(&mut self, action: &AccessAction) -> EditOutcome {
        let before = self.input.buffer.clone();
        let mut edit_kind = None;
        match action {
            AccessAction::SetText { text, selection, composed } => {
                let was_composing = !self.input.underlined.is_empty();
                let is_composing = was_composing || !composed.is_empty();
                edit_kind =
                    edit_kind_between(&before, text).or(is_composing.then_some(EditKind::Typing));
                self.rewrite(text);
                self.select(*selection);
                self.input.underlined = composed.clone();
            }
            AccessAction::Select(selection) if *selection != self.selection() => {
                self.select(*selection);
            }
            AccessAction::ReplaceSelection(text) => {
                self.forward(WidgetInput::Text(TextInput::Commit(text)));
            }
            _ => return EditOutcome::Ignored,
        }
        self.record(before, edit_kind)
    }

    fn selection(&self) -> TextSelection {
        TextSelection { anchor: self.input.buffer.anchor(), caret: self.input.buffer.caret() }
    }

    fn select(&mut self, selection: TextSelection) {
        self.input.buffer.move_to(self.text().floor_char_boundary(selection.caret), false);
        self.input.buffer.select_from(selection.anchor);
        // An empty composition changes no text, but scrolls to the caret as any input does.
        self.forward(WidgetInput::Text(TextInput::Composing("", 0)));
    }

    /// Records any change since `before` as an undo step, unless the change continues the last
    /// step.
    fn record(&mut self, before: Buffer, edit_kind: Option<EditKind>) -> EditOutcome {
        let is_edited = self.text() != before.text();
        let edit_kind = edit_kind.filter(|_| is_edited);
        let continues_step =
            mem::replace(&mut self.edit_kind, edit_kind) == edit_kind && edit_kind.is_some();
        if is_edited && !continues_step {
            self.history.record(before);
        }
        if is_edited { EditOutcome::Edited } else { EditOutcome::Handled }
    }

    fn apply(&mut self, input: WidgetInput<'_>, memory: &mut Memory) -> Handled {
        match input {
            WidgetInput::Key { key: Key::Char(letter), modifiers, .. }
                if modifiers.control && !modifiers.alt =>
            {
                let selected = &self.text()[self.input.buffer.selection()];
                match letter.to_ascii_lowercase() {
                    'c' | 'x' if selected.is_empty() => Handled::No,
                    'c' => {
                        memory.clipboard.copy(selected);
                        Handled::Yes
                    }
                    'x' => {
                        memory.clipboard.copy(selected);
                        self.forward(WidgetInput::Text(TextInput::Commit("")))
                    }
                    'v' => self.paste(&memory.clipboard.paste()),
                    _ => self.forward(input),
                }
            }
            WidgetInput::PointerDown(at) if memory.clicks > 1 && !self.input.is_composing() => {
                self.select_at(at, memory.clicks);
                Handled::Yes
            }
            // A slight movement of the hand must not clear the selection that a double click made.
            WidgetInput::PointerDragged(_) if memory.clicks > 1 => Handled::Yes,
            _ => self.forward(input),
        }
    }

    fn paste(&mut self, text: &str) -> Handled {
        let text =
            if self.multiline.is_some() { text } else { text.trim_end_matches(['\r', '\n']) };
        if text.is_empty() {
            return Handled::Yes;
        }
        self.forward(WidgetInput::Text(TextInput::Commit(text)))
    }

    /// Two clicks select a word, and three a paragraph.
    fn select_at(&mut self, at: Point, clicks: u32) {
        let byte = match &mut self.multiline {
            Some(multiline) => multiline.byte_at(at),
            None => self.input.byte_at(at.x),
        };
        match clicks {
            2 => self.input.buffer.select_word(byte),
            _ => self.input.buffer.select_paragraph(byte),
        }
    }

    fn forward(&mut self, input: WidgetInput<'_>) -> Handled {
        match &mut self.multiline {
            Some(multiline) => multiline.handle(&mut self.input, input),
            None => self.input.handle_input(input),
        }
    }
}

fn edit_kind_of(input: WidgetInput<'_>) -> Option<EditKind> {
    match ListenerEvent::Widget(input).plain_key()? {
        Key::Char(_) => Some(EditKind::Typing),
        Key::Backspace | Key::Delete => Some(EditKind::Deleting),
        _ => None,
    }
}

/// Returns the kind of edit that one key would have made, if one key could have made this change.
fn edit_kind_between(before: &Buffer, after: &str) -> Option<EditKind> {
    let kept = before.text().len() - before.selection().len();
    match after.len().checked_sub(kept) {
        None | Some(0) => Some(EditKind::Deleting),
        Some(added) => {
            let start = before.selection().start;
            let typed = after.get(start..start + added)?;
            (typed.chars().count() == 1 && typed != "\n").then_some(EditKind::Typing)
        }
    }
}

/// Returns what a screen reader is told of the field with this id.
pub(in crate::ui) fn text_detail(id: &Id, memory: &Memory) -> Option<AccessDetail> {
    let editing = memory.peek::<TextEditState>(id)?;
    let multiline = editing.multiline.as_ref();
    // While the rows show an input method's text, their byte offsets do not match the field's text.
    let wraps = multiline.filter(|_| !editing.input.is_composing()).map(Multiline::wraps);
    Some(AccessDetail::Text {
        selection: editing.selection(),
        is_multiline: multiline.is_some(),
        wraps: wraps.unwrap_or_default(),
    })
}
