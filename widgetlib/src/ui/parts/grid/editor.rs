//! The field that a cell becomes while the user edits it.

use std::{cell::OnceCell, hash::Hash, rc::Rc};

use super::{
    state::{CellEntry, GridFocus},
    view::GridView,
};
use crate::{
    tree::Key,
    ui::{
        action::{DeferredAction, Dispatcher},
        layout::{Element, ElementBuilder, LayoutPass},
        listener::{ListenerEvent, Reply},
        parts::{FormText, form_text_field},
    },
};

/// The editor of one cell of one record.
struct CellEditor<K, M> {
    view: Rc<GridView<K, M>>,
    key: K,
    column: usize,
}

pub(super) fn editor<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    view: &Rc<GridView<K, M>>,
    entry: &CellEntry<K>,
) -> Element<M> {
    let key = entry.record.key.clone();
    let editor = Rc::new(CellEditor { view: Rc::clone(view), key, column: entry.column });
    let typed_in = Rc::clone(&editor);
    let text = FormText {
        // The cell's id already stands for its record.
        record: 0,
        text: entry.text.as_str().into(),
        on_edit: Box::new(move |text| typed_in.set_text(text)),
        on_revert: Some(editor.action_reply(CellEditor::cancel)),
        on_leave: entry.problem.is_none().then(|| editor.action_reply(CellEditor::leave)),
    };
    let problem = entry.problem.clone().map_or_else(OnceCell::new, OnceCell::from);
    form_text_field(view.grid.columns[entry.column].title.clone(), false, text)
        .without_caption()
        .showing_problem(Rc::new(problem))
        .pressed_for(editor.action_reply(CellEditor::finish))
        .attach(move |builder, pass| editor.add_listeners(builder, pass))
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> CellEditor<K, M> {
    fn action_reply(
        self: &Rc<Self>,
        perform: impl Fn(&Self, &mut dyn Dispatcher<M>) -> bool + 'static,
    ) -> Reply<M> {
        let editor = Rc::clone(self);
        Reply::Act(DeferredAction::new(move |model| perform(&editor, model)))
    }

    fn set_text(&self, text: &str) -> Reply<M> {
        if let Some(entry) = self.view.state.borrow_mut().entry(&self.key, self.column) {
            entry.text = text.into();
            entry.problem = None;
        }
        Reply::Handled
    }

    fn cancel(&self, _: &mut dyn Dispatcher<M>) -> bool {
        let mut state = self.view.state.borrow_mut();
        state.drop_entry(&self.key, self.column);
        state.wanted_focus = Some(GridFocus::Table);
        true
    }

    /// Submits the entry, as the focus goes elsewhere.
    fn leave(&self, model: &mut dyn Dispatcher<M>) -> bool {
        self.view.submit(&self.key, self.column, model)
    }

    /// Submits the entry, and gives the focus back to the table.
    fn finish(&self, model: &mut dyn Dispatcher<M>) -> bool {
        let is_closed = self.leave(model);
        if is_closed {
            self.view.state.borrow_mut().wanted_focus = Some(GridFocus::Table);
        }
        is_closed
    }

    /// Submits the entry, and opens the row's next cell that can be edited.
    fn edit_next_cell(&self, is_backwards: bool, model: &mut dyn Dispatcher<M>) -> bool {
        let grid = &self.view.grid;
        let mut editable = (0..grid.columns.len()).filter(|&column| grid.is_editable(column));
        let next = match is_backwards {
            true => editable.rfind(|&column| column < self.column),
            false => editable.find(|&column| column > self.column),
        };
        let is_closed = self.finish(model);
        if let Some(next) = next.filter(|_| is_closed) {
            let mut state = self.view.state.borrow_mut();
            state.column = next;
            state.edits_next = true;
        }
        is_closed
    }

    fn add_listeners(self: Rc<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        self.sync_focus(builder, pass);
        builder.listen(&[], move |event, _| match event.key() {
            Some((Key::Tab, modifiers)) if !modifiers.control && !modifiers.alt => self
                .action_reply(move |editor, model| editor.edit_next_cell(modifiers.shift, model)),
            _ if matches!(event, ListenerEvent::FinishEntry) => self.action_reply(Self::finish),
            _ => Reply::Ignored,
        });
    }

    /// Takes the focus if the editor has just opened, and keeps the cursor with the focus.
    fn sync_focus(&self, builder: &ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let id = builder.id();
        let mut state = self.view.state.borrow_mut();
        let is_at_cursor = state.column == self.column
            && state.cursor.as_ref().is_some_and(|cursor| cursor.key == self.key);
        let wanted = state.wanted_focus.take_if(|focus| is_at_cursor && *focus != GridFocus::Table);
        if wanted == Some(GridFocus::EditorAfterText) {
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
