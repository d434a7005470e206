//! A list in a form, whose lines can be edited, added and removed.
//!
//! At the first entry in a list, the form takes a copy of the list's lines and gives each a key. An
//! entry therefore stays with its line, whatever is added or removed around it, or done to the
//! record.

use std::{
    cell::{Cell, RefCell},
    fmt,
    marker::PhantomData,
    ops::{Deref, IndexMut},
    rc::Rc,
};

use super::{
    entry::{EntryKind, FormEntry, Lens, LineId, Setter},
    fields::Fields,
};
use crate::ui::{Element, ProblemNotes, Reply, column, parts::button_with_reply};

/// One line of a list in a form. A line dereferences to [`Fields`], which makes its controls.
pub struct FormLine<L, M> {
    fields: Fields<L, M>,
    remove: Reply<M>,
}

/// A list's lines as they were when the form copied them, without the user's entries applied.
struct KeyedLines<L> {
    keyed: RefCell<Vec<(u64, L)>>,
    next_key: Cell<u64>,
    /// The key of the line that has just been added, and is to get the focus.
    newest: Cell<Option<u64>>,
}

impl<L> KeyedLines<L> {
    fn push(&self, line: L) -> u64 {
        let key = self.next_key.replace(self.next_key.get() + 1);
        self.keyed.borrow_mut().push((key, line));
        key
    }

    /// Returns the index of the line with this key. Keys only grow, so the lines are sorted by key.
    fn index_of(&self, key: u64) -> usize {
        self.keyed.borrow().partition_point(|&(other, _)| other < key)
    }
}

/// These methods edit lists of lines. A list is a `Vec`, a [`List`](capsule_protocol::List) or the
/// like.
impl<T: 'static, M: Clone + 'static> Fields<T, M> {
    /// Returns a column with the element that `layout` makes for each line. A broken rule about the
    /// whole list is shown under the column. `name` is for tests and screen readers, and is not
    /// drawn.
    ///
    /// A control [without its caption](Element::without_caption) has its reason under its whole
    /// line.
    pub fn lines<C, L>(
        &self,
        name: impl Into<String>,
        list: impl Fn(&mut T) -> &mut C + 'static,
        mut layout: impl FnMut(&FormLine<L, M>) -> Element<M>,
    ) -> Element<M>
    where
        C: Clone + IntoIterator<Item = L> + FromIterator<L> + IndexMut<usize, Output = L> + 'static,
        L: Clone + 'static,
    {
        let lens = self.lens_to(list);
        let (entry, lines) = self.list_entry(&lens);
        let keys: Vec<u64> = lines.keyed.borrow().iter().map(|&(key, _)| key).collect();
        let newest = lines.newest.take();
        let rows = keys.into_iter().map(|key| {
            let id = LineId { list: entry.clone(), key };
            let notes = ProblemNotes::default();
            let line = self.line(&lens, &lines, id, Rc::clone(&notes));
            let row = layout(&line).above_notes(notes).with_key(key);
            if newest == Some(key) { row.focusing_first(|_| true) } else { row }
        });
        let rows = column(rows);
        let name = name.into();
        let problem = self.register(&name, Rc::clone(&entry.target), Vec::new);
        // Each list has a scope of its own, because the lines of two lists have the same keys.
        rows.above_problem(name, problem).with_key(u64::MAX)
    }

    /// Returns a button that adds `line` at the end of a list, and gives the new line the focus.
    /// `line` need not be valid yet.
    pub fn add_line<C, L>(
        &self,
        text: impl Into<String>,
        list: impl Fn(&mut T) -> &mut C + 'static,
        line: L,
    ) -> Element<M>
    where
        C: Clone + IntoIterator<Item = L> + FromIterator<L> + 'static,
        L: Clone + 'static,
    {
        let (entry, lines) = self.list_entry(&self.lens_to(list));
        let add = self.session.edit_reply(move |draft| {
            let key = lines.push(line.clone());
            lines.newest.set(Some(key));
            draft.put(entry.clone());
        });
        button_with_reply(text, add)
    }

    /// Returns the list's entry and its lines. If the user has made no entry, the result is a new
    /// one that would keep the list as it is.
    fn list_entry<C, L>(&self, lens: &Lens<C>) -> (FormEntry, Rc<KeyedLines<L>>)
    where
        C: Clone + IntoIterator<Item = L> + FromIterator<L> + 'static,
        L: Clone + 'static,
    {
        let (target, entry) = self.target(lens);
        if let Some(entry @ FormEntry { kind: EntryKind::List(lines), .. }) = entry
            && let Ok(lines) = Rc::clone(lines).downcast()
        {
            return (entry.clone(), lines);
        }
        let lines = Rc::new(KeyedLines {
            keyed: RefCell::default(),
            next_key: Cell::new(0),
            newest: Cell::new(None),
        });
        for line in self.read(lens, |list| list.clone()) {
            lines.push(line);
        }
        let setter: Setter = {
            let lens = Rc::clone(lens);
            let lines = Rc::clone(&lines);
            Rc::new(move |record| {
                *lens(record) = lines.keyed.borrow().iter().map(|(_, line)| line.clone()).collect();
            })
        };
        let kind = EntryKind::List(Rc::<KeyedLines<L>>::clone(&lines));
        (FormEntry { target, setter: Some(setter), kind }, lines)
    }

    fn line<C, L>(
        &self,
        list: &Lens<C>,
        lines: &Rc<KeyedLines<L>>,
        id: LineId,
        notes: ProblemNotes,
    ) -> FormLine<L, M>
    where
        C: IndexMut<usize, Output = L> + 'static,
        L: 'static,
    {
        let key = id.key;
        let lens: Lens<L> = {
            let list = Rc::clone(list);
            let lines = Rc::clone(lines);
            Rc::new(move |record| &mut list(record)[lines.index_of(key)])
        };
        let fields = Fields {
            session: Rc::clone(&self.session),
            lens,
            lines: self.lines.iter().cloned().chain([id.clone()]).collect(),
            rows: self.rows.iter().copied().chain([lines.index_of(key)]).collect(),
            notes: Some(notes),
            message: PhantomData,
        };
        let lines = Rc::clone(lines);
        let remove = self.session.edit_reply(move |draft| {
            lines.keyed.borrow_mut().retain(|&(other, _)| other != key);
            draft.remove(|entry| entry.target.is_in_line(&id));
            draft.put(id.list.clone());
        });
        FormLine { fields, remove }
    }
}

impl<L, M: Clone + 'static> FormLine<L, M> {
    /// Returns a button that removes this line from its list.
    pub fn remove(&self, text: impl Into<String>) -> Element<M> {
        button_with_reply(text, self.remove.clone())
    }

    /// Returns the line's index in its list, counting from 0.
    pub fn index(&self) -> usize {
        self.fields.rows[self.fields.rows.len() - 1]
    }
}

impl<L, M> Deref for FormLine<L, M> {
    type Target = Fields<L, M>;

    fn deref(&self) -> &Fields<L, M> {
        &self.fields
    }
}

impl<L, M> fmt::Debug for FormLine<L, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FormLine").finish_non_exhaustive()
    }
}
