//! The key handling of a data table, which is one stop of Tab.

use std::{hash::Hash, rc::Rc};

use super::view::{GridView, SelectMode};
use crate::{
    geometry::Direction,
    tree::{Key, Modifiers, Sense},
    ui::{
        layout::{ElementBuilder, LayoutPass},
        listener::Reply,
        parts::{rows::after_key, viewport::show_current},
    },
};

/// How far one key resizes a column, in ems.
const RESIZE_STEP: f64 = 1.0;

struct GridKeys<K, M> {
    view: Rc<GridView<K, M>>,
    on_open: Option<Reply<M>>,
    widths: Rc<[f64]>,
    /// How many rows are in view.
    page: usize,
}

pub(super) fn add_listeners<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    view: &Rc<GridView<K, M>>,
    on_open: Option<Reply<M>>,
    widths: Rc<[f64]>,
    page: usize,
    builder: &mut ElementBuilder<M>,
    pass: &LayoutPass<'_>,
) {
    let keys = GridKeys { view: Rc::clone(view), on_open, widths, page: page.max(1) };
    // The keys that a widget in a cell does not handle also come here, so the table checks its own
    // focus.
    let has_focus = pass.is_focused(&view.id);
    builder.listen(&[Sense::Keys], move |event, memory| {
        let Some((key, modifiers)) =
            event.key().filter(|(_, modifiers)| has_focus && !modifiers.alt)
        else {
            return Reply::Ignored;
        };
        let reply = keys.handle(key, modifiers, event.is_repeat());
        if !matches!(reply, Reply::Ignored) {
            show_current(&keys.view.id, memory);
        }
        reply
    });
}

impl<K: Clone + Eq + Hash, M: Clone> GridKeys<K, M> {
    fn handle(&self, key: Key, modifiers: Modifiers, is_repeat: bool) -> Reply<M> {
        let view = &self.view;
        let cursor = view.state.borrow().cursor.clone();
        let column = view.state.borrow().column;
        let selects_many = view.grid.selects_many();
        match (key, cursor) {
            (Key::Arrow(direction), _) if modifiers.control && modifiers.shift => {
                self.sort_or_resize(column, direction)
            }
            (Key::Char('a' | 'A'), _) if modifiers.control && selects_many => view.select_all(),
            (Key::Char(' '), Some(cursor)) => view.select_row(cursor.row, SelectMode::Toggle),
            (Key::Char(letter), _) if !modifiers.control && view.edit(Some(letter)) => {
                Reply::Handled
            }
            // An Enter that is still down from closing an editor must not open it again.
            (Key::Enter, _) if is_repeat => Reply::Handled,
            (Key::Enter | Key::Function(2), _) if !modifiers.control && view.edit(None) => {
                Reply::Handled
            }
            (Key::Enter, Some(cursor)) if view.state.borrow().is_selected(&cursor.key) => {
                self.on_open.clone().unwrap_or(Reply::Ignored)
            }
            (Key::Escape, Some(cursor))
                if view.state.borrow_mut().entry(&cursor.key, column).is_some() =>
            {
                view.state.borrow_mut().drop_entry(&cursor.key, column);
                Reply::Handled
            }
            (_, cursor) => {
                self.move_cursor(key, modifiers, cursor.map(|cursor| (cursor.row, column)))
            }
        }
    }

    /// Sorts by a column, or resizes it.
    fn sort_or_resize(&self, column: usize, direction: Direction) -> Reply<M> {
        let resize = |step| self.view.resize(column, self.widths[column] + step, &self.widths);
        match direction {
            Direction::Up => self.view.sort_by(column, false),
            Direction::Down => self.view.sort_by(column, true),
            Direction::Left => resize(-RESIZE_STEP),
            Direction::Right => resize(RESIZE_STEP),
        }
        Reply::Handled
    }

    fn move_cursor(
        &self,
        key: Key,
        modifiers: Modifiers,
        from: Option<(usize, usize)>,
    ) -> Reply<M> {
        let grid = &self.view.grid;
        let last = grid.count.checked_sub(1).map(|row| (row, grid.columns.len() - 1));
        let Some((row, column)) = last.and_then(|last| after_key(key, from, last, self.page))
        else {
            return Reply::Ignored;
        };
        self.view.state.borrow_mut().column = column;
        match key {
            Key::Arrow(Direction::Left | Direction::Right) if from.is_some() => Reply::Handled,
            _ if modifiers.shift => self.view.select_row(row, SelectMode::Range),
            _ if modifiers.control => self.view.select_row(row, SelectMode::Nothing),
            _ => self.view.select_row(row, SelectMode::Only),
        }
    }
}
