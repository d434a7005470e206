//! One view of a data table, which its listeners share, and the operations that the user can
//! perform on it.

use std::{cell::RefCell, hash::Hash, rc::Rc};

use super::{
    spec::GridSpec,
    state::{CellEntry, GridFocus, GridState, Sort},
};
use crate::{
    tree::Id,
    ui::{action::Dispatcher, listener::Reply, memory::as_sentence},
};

/// No column can be made narrower than this many ems.
const MIN_COLUMN_WIDTH: f64 = 2.0;

pub(super) struct GridView<K, M> {
    pub(super) id: Id,
    pub(super) grid: GridSpec<K, M>,
    pub(super) state: Rc<RefCell<GridState<K>>>,
}

/// How a click or a key changes the selection, as it moves the cursor to a row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SelectMode {
    Only,
    Toggle,
    /// Selects all the rows from the anchor to this row.
    Range,
    /// Leaves the selection as it is.
    Nothing,
}

impl<K: Clone + Eq + Hash, M> GridView<K, M> {
    pub(super) fn select_row(&self, row: usize, mode: SelectMode) -> Reply<M> {
        let mut state = self.state.borrow_mut();
        let position = state.position_at(row, &self.grid);
        state.cursor = Some(position.clone());
        let keys = match if self.grid.selects_many() { mode } else { SelectMode::Only } {
            SelectMode::Nothing => return Reply::Handled,
            SelectMode::Range => {
                let start = state.anchor.get_or_insert(position).row;
                let rows = start.min(row)..=start.max(row);
                rows.map(|row| state.position_at(row, &self.grid).key).collect()
            }
            SelectMode::Toggle => {
                let others = state.selected().iter().filter(|key| **key != position.key);
                let added = Some(&position.key).filter(|key| !state.is_selected(key));
                let keys = others.chain(added).cloned().collect();
                state.anchor = Some(position);
                keys
            }
            SelectMode::Only => vec![state.anchor.insert(position).key.clone()],
        };
        self.select(keys, &mut state)
    }

    pub(super) fn select_all(&self) -> Reply<M> {
        let mut state = self.state.borrow_mut();
        let keys = (0..self.grid.count).map(|row| state.position_at(row, &self.grid).key).collect();
        self.select(keys, &mut state)
    }

    fn select(&self, keys: Vec<K>, state: &mut GridState<K>) -> Reply<M> {
        let Some(selection) = self.grid.selection.as_ref().filter(|_| keys != state.selected())
        else {
            return Reply::Handled;
        };
        state.is_selecting = true;
        Reply::SetValue((selection.on_select)(keys))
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
        resized[column] = Some(ems.max(MIN_COLUMN_WIDTH));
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
            let entry =
                CellEntry { record, column, text, original, problem: None, has_focus: true };
            state.entries.push(entry);
        }
        state.wanted_focus = Some(letter.map_or(GridFocus::Editor, |_| GridFocus::EditorAfterText));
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
            entry.problem = Some(as_sentence(&reason));
            model.report(reason, None);
            return false;
        }
        state.drop_entry(key, column);
        state.has_submitted = true;
        true
    }

    /// The reason for the latest refused entry that the user has left.
    pub(super) fn unfocused_problem(&self) -> Option<String> {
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
