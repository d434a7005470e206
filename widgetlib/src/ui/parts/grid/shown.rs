//! One view of a data table, which its listeners share, and the operations that the user can
//! perform on it.

use std::{cell::RefCell, hash::Hash, rc::Rc};

use super::{
    spec::Grid,
    state::{Entry, Focus, Sort, State},
};
use crate::{
    tree::Id,
    ui::{action::Dispatcher, listener::Reply, memory::sentence},
};

/// No column can be made narrower than this many ems.
const NARROWEST: f64 = 2.0;

pub(super) struct Shown<K, M> {
    pub(super) id: Id,
    pub(super) grid: Grid<K, M>,
    pub(super) state: Rc<RefCell<State<K>>>,
}

/// How a click or a key changes the selection, as it moves the cursor to a row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pick {
    Only,
    Toggle,
    /// Selects all the rows from the anchor to this row.
    Range,
    /// Leaves the selection as it is.
    Nothing,
}

impl<K: Clone + Eq + Hash, M> Shown<K, M> {
    pub(super) fn pick(&self, row: usize, pick: Pick) -> Reply<M> {
        let mut state = self.state.borrow_mut();
        let mark = state.mark_at(row, &self.grid);
        state.cursor = Some(mark.clone());
        let keys = match if self.grid.selects_many() { pick } else { Pick::Only } {
            Pick::Nothing => return Reply::Taken,
            Pick::Range => {
                let start = state.anchor.get_or_insert(mark).row;
                let rows = start.min(row)..=start.max(row);
                rows.map(|row| state.mark_at(row, &self.grid).key).collect()
            }
            Pick::Toggle => {
                let others = state.selected().iter().filter(|key| **key != mark.key);
                let added = Some(&mark.key).filter(|key| !state.is_selected(key));
                let keys = others.chain(added).cloned().collect();
                state.anchor = Some(mark);
                keys
            }
            Pick::Only => vec![state.anchor.insert(mark).key.clone()],
        };
        self.select(keys, &mut state)
    }

    pub(super) fn select_all(&self) -> Reply<M> {
        let mut state = self.state.borrow_mut();
        let keys = (0..self.grid.count).map(|row| state.mark_at(row, &self.grid).key).collect();
        self.select(keys, &mut state)
    }

    fn select(&self, keys: Vec<K>, state: &mut State<K>) -> Reply<M> {
        let Some(selection) = self.grid.selection.as_ref().filter(|_| keys != state.selected())
        else {
            return Reply::Taken;
        };
        state.is_selecting = true;
        Reply::Set((selection.on_select)(keys))
    }

    pub(super) fn sort_by(&self, column: usize, is_descending: bool) {
        if self.grid.columns[column].sort.is_some() {
            self.state.borrow_mut().sort = Some(Sort { column, is_descending });
        }
    }

    /// Sets a column's width. The columns before it keep the `widths` that they have, so that its
    /// edge follows the pointer.
    pub(super) fn resize(&self, column: usize, ems: f64, widths: &[f64]) {
        let resized = &mut self.state.borrow_mut().widths;
        for (earlier, &width) in resized.iter_mut().zip(&widths[..column]) {
            *earlier = Some(width);
        }
        resized[column] = Some(ems.max(NARROWEST));
    }

    /// Opens an editor at the cursor, in which `letter` replaces the text. Returns whether the cell
    /// can be edited.
    pub(super) fn edit(&self, letter: Option<char>) -> bool {
        let mut state = self.state.borrow_mut();
        let column = state.column;
        let Some(record) = state.cursor.clone().filter(|_| self.grid.is_editable(column)) else {
            return false;
        };
        let original = self.grid.text(state.index_at(record.row), column);
        if letter.is_some() || state.entry(&record.key, column).is_none() {
            let text = letter.map_or_else(|| original.clone(), String::from);
            state.drop_entry(&record.key, column);
            let entry = Entry { record, column, text, original, problem: None, has_focus: true };
            state.entries.push(entry);
        }
        state.wanted_focus = Some(letter.map_or(Focus::Editor, |_| Focus::EditorAfterText));
        true
    }

    /// Sends an entry to the model, and returns whether that has closed the entry. A refused entry
    /// stays open.
    pub(super) fn submit(&self, key: &K, column: usize, model: &mut dyn Dispatcher<M>) -> bool {
        let mut state = self.state.borrow_mut();
        let read = &self.grid.columns[column].read_entry;
        let Some((entry, read)) = state.entry(key, column).zip(read.as_ref()) else { return false };
        let send = |message| model.send(message).map_err(|refused| refused.reason);
        if entry.text != entry.original
            && let Err(reason) = read(key.clone(), &entry.text).and_then(send)
        {
            entry.problem = Some(sentence(&reason));
            model.report(reason, None);
            return false;
        }
        state.drop_entry(key, column);
        state.has_submitted = true;
        true
    }

    /// The reason for the latest refused entry that the user has left.
    pub(super) fn reason_left_behind(&self) -> Option<String> {
        let state = self.state.borrow();
        let entry =
            state.entries.iter().rfind(|entry| entry.problem.is_some() && !entry.has_focus)?;
        let reason =
            format!("{}: {}", self.grid.columns[entry.column].title, entry.problem.as_ref()?);
        // A record is best known by its first column.
        let record = self.grid.text(state.index_at(entry.record.row), 0);
        Some(if record.is_empty() { reason } else { format!("{record}, {reason}") })
    }

    /// Returns the text that a screen reader speaks as the cursor moves.
    pub(super) fn describe_cursor(&self) -> String {
        let state = self.state.borrow();
        let Some(cursor) = &state.cursor else { return String::new() };
        let title = &self.grid.columns[state.column].title;
        let text = self.grid.text(state.index_at(cursor.row), state.column);
        format!("{title}: {text}, row {} of {}", cursor.row + 1, self.grid.count)
    }
}
