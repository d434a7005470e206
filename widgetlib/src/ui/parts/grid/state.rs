//! The state that a data table keeps from one view to the next. All that is about a record is kept
//! under its key, and so follows the record when rows are sorted, added or removed.

use std::{hash::Hash, mem};

use foldhash::HashSet;

use super::spec::GridSpec;
use crate::ui::memory::Memory;

pub(super) struct GridState<K> {
    titles: Vec<String>,
    /// The width in ems of each column that the user has resized.
    pub(super) widths: Vec<Option<f64>>,
    pub(super) sort: Option<Sort>,
    /// The index of each row's record. The list is empty while the table is not sorted.
    order: Vec<usize>,
    /// The row that the arrow keys move from. The cursor's column is in `column`.
    pub(super) cursor: Option<RecordPosition<K>>,
    pub(super) column: usize,
    /// The row at which a selected range begins.
    pub(super) anchor: Option<RecordPosition<K>>,
    selected: Vec<K>,
    selected_set: HashSet<K>,
    /// Whether the table has sent a selection since the last view.
    pub(super) is_selecting: bool,
    /// Whether the table has sent an entry since the last view.
    pub(super) has_submitted: bool,
    pub(super) entries: Vec<CellEntry<K>>,
    /// Whether to open an editor at the cursor, once the view has the model's new values.
    pub(super) edits_next: bool,
    pub(super) wanted_focus: Option<GridFocus>,
    snapshot: GridSnapshot,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sort {
    pub(super) column: usize,
    pub(super) is_descending: bool,
}

/// A record, and the row that it was last seen in.
#[derive(Clone)]
pub(super) struct RecordPosition<K> {
    pub(super) key: K,
    pub(super) row: usize,
}

/// Text typed in a cell, which the model does not have.
pub(super) struct CellEntry<K> {
    pub(super) record: RecordPosition<K>,
    pub(super) column: usize,
    pub(super) text: String,
    /// The cell's text when the entry began.
    pub(super) original: String,
    /// Why the text was refused. An edit clears this.
    pub(super) problem: Option<String>,
    pub(super) has_focus: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum GridFocus {
    Table,
    /// The editor at the cursor, with its text selected.
    Editor,
    /// The editor at the cursor, with the caret after the letter that opened it.
    EditorAfterText,
}

/// The values that the last view was made from, which show what has changed since.
#[derive(Clone, Copy, Default, PartialEq)]
struct GridSnapshot {
    count: usize,
    sort: Option<Sort>,
    model_changes: u64,
    record_changes: u64,
    undo_clears: u64,
}

impl<K> Default for GridState<K> {
    fn default() -> Self {
        Self {
            titles: Vec::new(),
            widths: Vec::new(),
            sort: None,
            order: Vec::new(),
            cursor: None,
            column: 0,
            anchor: None,
            selected: Vec::new(),
            selected_set: HashSet::default(),
            is_selecting: false,
            has_submitted: false,
            entries: Vec::new(),
            edits_next: false,
            wanted_focus: None,
            snapshot: GridSnapshot::default(),
        }
    }
}

impl<K: Clone + Eq + Hash> GridState<K> {
    pub(super) fn index_at(&self, row: usize) -> usize {
        self.order.get(row).copied().unwrap_or(row)
    }

    pub(super) fn position_at<M>(&self, row: usize, grid: &GridSpec<K, M>) -> RecordPosition<K> {
        RecordPosition { key: (grid.key)(self.index_at(row)), row }
    }

    pub(super) fn selected(&self) -> &[K] {
        &self.selected
    }

    pub(super) fn is_selected(&self, key: &K) -> bool {
        self.selected_set.contains(key)
    }

    pub(super) fn entry(&mut self, key: &K, column: usize) -> Option<&mut CellEntry<K>> {
        self.entries.iter_mut().find(|entry| entry.column == column && entry.record.key == *key)
    }

    pub(super) fn drop_entry(&mut self, key: &K, column: usize) {
        self.entries.retain(|entry| entry.column != column || entry.record.key != *key);
    }

    /// Updates the state for a new view. Unless the model or the sort has changed, only the records
    /// at the cursor, at the anchor and with entries are read.
    pub(super) fn sync<M>(&mut self, grid: &GridSpec<K, M>, memory: &Memory) {
        let titles = || grid.columns.iter().map(|column| &column.title);
        if !titles().eq(&self.titles) {
            // The sort, the widths and the entries were for other columns.
            let widths = vec![None; grid.columns.len()];
            *self = Self { titles: titles().cloned().collect(), widths, ..Self::default() };
        }
        let now = GridSnapshot {
            count: grid.count,
            sort: self.sort,
            model_changes: memory.model_changes,
            record_changes: memory.record_changes,
            undo_clears: memory.undo_clears,
        };
        let earlier = mem::replace(&mut self.snapshot, now);
        let was_selecting = mem::take(&mut self.is_selecting);

        // Selecting is assumed to change no value, so that a click costs no sort.
        let has_new_values = mem::take(&mut self.has_submitted)
            || earlier.model_changes != now.model_changes && !was_selecting;
        if has_new_values || earlier.count != now.count || earlier.sort != now.sort {
            self.sort_rows(grid);
        }
        self.cursor = self.cursor.take().and_then(|cursor| {
            let in_its_place = cursor.row.min(grid.count.checked_sub(1)?);
            self.find(&cursor, grid).or_else(|| Some(self.position_at(in_its_place, grid)))
        });
        self.anchor = self.anchor.take().and_then(|anchor| self.find(&anchor, grid));
        self.sync_selection(grid, was_selecting);

        if earlier.undo_clears != now.undo_clears {
            self.entries.clear();
        }
        self.sync_entries(grid, earlier.record_changes != now.record_changes);
    }

    /// Sorts the rows, starting from the last order, which takes linear time when little has
    /// changed.
    fn sort_rows<M>(&mut self, grid: &GridSpec<K, M>) {
        let sorter = self.sort.and_then(|sort| grid.columns[sort.column].sort.as_ref());
        let Some((sort, sorter)) = self.sort.zip(sorter) else {
            self.order = Vec::new();
            return;
        };
        self.order.retain(|&index| index < grid.count);
        self.order.extend(self.order.len()..grid.count);
        sorter(&mut self.order, sort.is_descending);
    }

    /// Finds the row that a record is in now, trying its last row first.
    fn find<M>(
        &self,
        position: &RecordPosition<K>,
        grid: &GridSpec<K, M>,
    ) -> Option<RecordPosition<K>> {
        let rows =
            (position.row < grid.count).then_some(position.row).into_iter().chain(0..grid.count);
        rows.map(|row| self.position_at(row, grid)).find(|found| found.key == position.key)
    }

    /// Moves the cursor to what the application has selected, which brings that row into view.
    fn sync_selection<M>(&mut self, grid: &GridSpec<K, M>, was_selecting: bool) {
        let keys = grid.selection.as_ref().map_or(&[][..], |selection| &selection.keys);
        let has_changed = keys != self.selected;
        if has_changed {
            self.selected = keys.to_vec();
            self.selected_set = keys.iter().cloned().collect();
        }
        // With multiple selection, the user may leave the cursor on a row that is not selected.
        let must_follow = if was_selecting { !grid.selects_many() } else { has_changed };
        let is_there = self.cursor.as_ref().is_some_and(|cursor| self.is_selected(&cursor.key));
        if must_follow && !is_there && !keys.is_empty() {
            let mut positions = (0..grid.count).map(|row| self.position_at(row, grid));
            if let Some(first) = positions.find(|position| self.is_selected(&position.key)) {
                self.anchor = Some(first.clone());
                self.cursor = Some(first);
            }
        }
    }

    /// Keeps each entry with its record. An entry is dropped when its record is removed, since a
    /// later record may be given the same key. It is also dropped when the user `has_acted`, as by
    /// an undo, and its cell now has another value.
    fn sync_entries<M>(&mut self, grid: &GridSpec<K, M>, has_acted: bool) {
        for entry in mem::take(&mut self.entries) {
            let is_outdated = |record: &RecordPosition<K>| {
                has_acted && grid.text(self.index_at(record.row), entry.column) != entry.original
            };
            match self.find(&entry.record, grid).filter(|record| !is_outdated(record)) {
                Some(record) => self.entries.push(CellEntry { record, ..entry }),
                None if entry.has_focus => self.wanted_focus = Some(GridFocus::Table),
                None => {}
            }
        }
    }
}
