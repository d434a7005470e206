//! The field that a cell becomes while the user edits it.

use std::{cell::OnceCell, hash::Hash, rc::Rc};

use super::{
    shown::Shown,
    state::{Entry, Focus},
};
use crate::{
    tree::Key,
    ui::{
        action::{Action, Dispatcher},
        layout::{Element, ElementBuilder, LayoutPass},
        listener::{ListenerEvent, Reply},
        parts::{HeldText, held_field},
    },
};

/// The editor of one cell of one record.
struct Editor<K, M> {
    shown: Rc<Shown<K, M>>,
    key: K,
    column: usize,
}

pub(super) fn editor<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    shown: &Rc<Shown<K, M>>,
    entry: &Entry<K>,
) -> Element<M> {
    let key = entry.record.key.clone();
    let editor = Rc::new(Editor { shown: Rc::clone(shown), key, column: entry.column });
    let typed_in = Rc::clone(&editor);
    let text = HeldText {
        // The cell's id already stands for its record.
        record: 0,
        text: entry.text.as_str().into(),
        on_edit: Box::new(move |text| typed_in.take_text(text)),
        on_revert: Some(editor.act(Editor::cancel)),
        on_leave: entry.problem.is_none().then(|| editor.act(Editor::leave)),
    };
    let problem = entry.problem.clone().map_or_else(OnceCell::new, OnceCell::from);
    held_field(shown.grid.columns[entry.column].title.clone(), false, text)
        .without_caption()
        .showing_problem(Rc::new(problem))
        .pressed_for(editor.act(Editor::finish))
        .attach(move |builder, pass| editor.wire(builder, pass))
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> Editor<K, M> {
    fn act(
        self: &Rc<Self>,
        perform: impl Fn(&Self, &mut dyn Dispatcher<M>) -> bool + 'static,
    ) -> Reply<M> {
        let editor = Rc::clone(self);
        Reply::Act(Action::new(move |model| perform(&editor, model)))
    }

    fn take_text(&self, text: &str) -> Reply<M> {
        if let Some(entry) = self.shown.state.borrow_mut().entry(&self.key, self.column) {
            entry.text = text.into();
            entry.problem = None;
        }
        Reply::Taken
    }

    fn cancel(&self, _: &mut dyn Dispatcher<M>) -> bool {
        let mut state = self.shown.state.borrow_mut();
        state.drop_entry(&self.key, self.column);
        state.wanted_focus = Some(Focus::Table);
        true
    }

    /// Submits the entry, as the focus goes elsewhere.
    fn leave(&self, model: &mut dyn Dispatcher<M>) -> bool {
        self.shown.submit(&self.key, self.column, model)
    }

    /// Submits the entry, and gives the focus back to the table.
    fn finish(&self, model: &mut dyn Dispatcher<M>) -> bool {
        let is_closed = self.leave(model);
        if is_closed {
            self.shown.state.borrow_mut().wanted_focus = Some(Focus::Table);
        }
        is_closed
    }

    /// Submits the entry, and opens the row's next cell that can be edited.
    fn go_on(&self, is_backwards: bool, model: &mut dyn Dispatcher<M>) -> bool {
        let grid = &self.shown.grid;
        let mut editable = (0..grid.columns.len()).filter(|&column| grid.is_editable(column));
        let next = match is_backwards {
            true => editable.rfind(|&column| column < self.column),
            false => editable.find(|&column| column > self.column),
        };
        let is_closed = self.finish(model);
        if let Some(next) = next.filter(|_| is_closed) {
            let mut state = self.shown.state.borrow_mut();
            state.column = next;
            state.edits_next = true;
        }
        is_closed
    }

    fn wire(self: Rc<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        self.follow_focus(builder, pass);
        builder.listen(&[], move |event, _| match event.key() {
            Some((Key::Tab, modifiers)) if !modifiers.control && !modifiers.alt => {
                self.act(move |editor, model| editor.go_on(modifiers.shift, model))
            }
            _ if matches!(event, ListenerEvent::FinishEntry) => self.act(Self::finish),
            _ => Reply::Ignored,
        });
    }

    /// Takes the focus if the editor has just opened, and keeps the cursor with the focus.
    fn follow_focus(&self, builder: &ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let id = builder.id();
        let mut state = self.shown.state.borrow_mut();
        let is_at_cursor = state.column == self.column
            && state.cursor.as_ref().is_some_and(|cursor| cursor.key == self.key);
        let wanted = state.wanted_focus.take_if(|focus| is_at_cursor && *focus != Focus::Table);
        if wanted == Some(Focus::EditorAfterText) {
            pass.memory.focus_to_restore = Some((builder.setup.context.layer.clone(), id.clone()));
        }
        if wanted.is_some() {
            pass.memory.wanted_focus = Some(id.clone());
            pass.memory.is_stale = true;
        }

        let has_focus = wanted.is_some() || pass.is_focused(&id) || pass.memory.is_in_use(&id);
        let Some(entry) = state.entry(&self.key, self.column) else { return };
        pass.memory.is_stale |= entry.has_focus != has_focus;
        entry.has_focus = has_focus;
        if entry.problem.is_none() {
            pass.frame.open_entry = Some(id);
        }
        if has_focus {
            state.cursor = Some(entry.record.clone());
            state.column = self.column;
        }
    }
}
