//! The key handling of a data table, which is one stop of Tab.

use std::{hash::Hash, rc::Rc};

use super::shown::{Pick, Shown};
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

struct Keys<K, M> {
    shown: Rc<Shown<K, M>>,
    on_open: Option<Reply<M>>,
    widths: Rc<[f64]>,
    /// How many rows are in view.
    page: usize,
}

pub(super) fn wire<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    shown: &Rc<Shown<K, M>>,
    on_open: Option<Reply<M>>,
    widths: Rc<[f64]>,
    page: usize,
    builder: &mut ElementBuilder<M>,
    pass: &LayoutPass<'_>,
) {
    let keys = Keys { shown: Rc::clone(shown), on_open, widths, page: page.max(1) };
    // The keys that a widget in a cell does not handle also come here, so the table checks its own
    // focus.
    let has_focus = pass.is_focused(&shown.id);
    builder.listen(&[Sense::Keys], move |event, memory| {
        let Some((key, modifiers)) =
            event.key().filter(|(_, modifiers)| has_focus && !modifiers.alt)
        else {
            return Reply::Ignored;
        };
        let reply = keys.take(key, modifiers, event.is_repeat());
        if !matches!(reply, Reply::Ignored) {
            show_current(&keys.shown.id, memory);
        }
        reply
    });
}

impl<K: Clone + Eq + Hash, M: Clone> Keys<K, M> {
    fn take(&self, key: Key, modifiers: Modifiers, is_repeat: bool) -> Reply<M> {
        let shown = &self.shown;
        let cursor = shown.state.borrow().cursor.clone();
        let column = shown.state.borrow().column;
        let selects_many = shown.grid.selects_many();
        match (key, cursor) {
            (Key::Arrow(way), _) if modifiers.control && modifiers.shift => {
                self.arrange(column, way)
            }
            (Key::Char('a' | 'A'), _) if modifiers.control && selects_many => shown.select_all(),
            (Key::Char(' '), Some(cursor)) => shown.pick(cursor.row, Pick::Toggle),
            (Key::Char(letter), _) if !modifiers.control && shown.edit(Some(letter)) => {
                Reply::Taken
            }
            // An Enter that is still down from closing an editor must not open it again.
            (Key::Enter, _) if is_repeat => Reply::Taken,
            (Key::Enter | Key::Function(2), _) if !modifiers.control && shown.edit(None) => {
                Reply::Taken
            }
            (Key::Enter, Some(cursor)) if shown.state.borrow().is_selected(&cursor.key) => {
                self.on_open.clone().unwrap_or(Reply::Ignored)
            }
            (Key::Escape, Some(cursor))
                if shown.state.borrow_mut().entry(&cursor.key, column).is_some() =>
            {
                shown.state.borrow_mut().drop_entry(&cursor.key, column);
                Reply::Taken
            }
            (_, cursor) => self.go(key, modifiers, cursor.map(|cursor| (cursor.row, column))),
        }
    }

    /// Sorts by a column, or resizes it.
    fn arrange(&self, column: usize, way: Direction) -> Reply<M> {
        let resize = |step| self.shown.resize(column, self.widths[column] + step, &self.widths);
        match way {
            Direction::Up => self.shown.sort_by(column, false),
            Direction::Down => self.shown.sort_by(column, true),
            Direction::Left => resize(-RESIZE_STEP),
            Direction::Right => resize(RESIZE_STEP),
        }
        Reply::Taken
    }

    fn go(&self, key: Key, modifiers: Modifiers, from: Option<(usize, usize)>) -> Reply<M> {
        let grid = &self.shown.grid;
        let last = grid.count.checked_sub(1).map(|row| (row, grid.columns.len() - 1));
        let Some((row, column)) = last.and_then(|last| after_key(key, from, last, self.page))
        else {
            return Reply::Ignored;
        };
        self.shown.state.borrow_mut().column = column;
        match key {
            Key::Arrow(Direction::Left | Direction::Right) if from.is_some() => Reply::Taken,
            _ if modifiers.shift => self.shown.pick(row, Pick::Range),
            _ if modifiers.control => self.shown.pick(row, Pick::Nothing),
            _ => self.shown.pick(row, Pick::Only),
        }
    }
}
