//! One thing that the user has entered, and the place in the record that it is for.
//!
//! The record's type is erased here, so that the fields of a line need not know what holds the line.

use std::{
    any::{Any, TypeId},
    ops::Range,
    panic::{AssertUnwindSafe, catch_unwind},
    ptr,
    rc::Rc,
};

/// Leads from the record to a part of it.
pub(super) type Lens<V> = Rc<dyn Fn(&mut dyn Any) -> &mut V>;

/// Puts a value into the record.
pub(super) type Write = Rc<dyn Fn(&mut dyn Any)>;

/// Gives a part's addresses and type, which no other part of the same record has.
type Locate = dyn Fn(&mut dyn Any) -> (Range<usize>, TypeId);

/// A place in the record.
pub(super) struct Target {
    /// The lines that it is in, from the outermost.
    pub(super) lines: Vec<LineId>,
    locate: Box<Locate>,
}

/// One line of a list, however others come and go around it.
#[derive(Clone)]
pub(super) struct LineId {
    /// The entry that fixes which lines the list has. It must be made before any entry in the line.
    pub(super) list: Entry,
    pub(super) key: u64,
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) target: Rc<Target>,
    /// It is `None` for text that makes no value.
    pub(super) write: Option<Write>,
    pub(super) kind: EntryKind,
}

#[derive(Clone)]
pub(super) enum EntryKind {
    /// Holds the list's lines, as the list's own type knows them.
    List(Rc<dyn Any>),
    Choice,
    Text {
        typed: Rc<str>,
        error: Option<TextError>,
    },
}

/// Why the text in a field makes no value.
#[derive(Clone)]
pub(super) struct TextError {
    pub(super) caption: String,
    pub(super) message: String,
}

pub(super) fn writing<V: Clone + 'static>(lens: &Lens<V>, value: V) -> Write {
    let lens = Rc::clone(lens);
    Rc::new(move |record| *lens(record) = value.clone())
}

/// The addresses that a part takes up.
pub(super) fn bytes_of<V>(part: &V) -> Range<usize> {
    let start = ptr::from_ref(part).addr();
    start..start + size_of::<V>()
}

/// A lens is the application's code, and may index a list that has since become shorter. Its entry
/// then waits until the place is there again.
pub(super) fn if_still_there<R>(follow_lens: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(follow_lens)).ok()
}

impl Target {
    pub(super) fn new<V: 'static>(lines: Vec<LineId>, lens: Lens<V>) -> Self {
        let locate =
            Box::new(move |record: &mut dyn Any| (bytes_of(lens(record)), TypeId::of::<V>()));
        Self { lines, locate }
    }

    /// Whether both lead to one part of `record`. So an entry stays with its part of the record
    /// however the layout's fields are named and ordered.
    pub(super) fn is_same_place(&self, other: &Self, record: &mut dyn Any) -> bool {
        self.lines.iter().map(|line| line.key).eq(other.lines.iter().map(|line| line.key))
            && if_still_there(|| (self.locate)(record) == (other.locate)(record)) == Some(true)
    }

    /// Whether the part of `record` at these addresses holds this place, or a list that it is in.
    pub(super) fn is_within(&self, part: &Range<usize>, record: &mut dyn Any) -> bool {
        let lists = self.lines.iter().map(|line| &*line.list.target);
        lists.chain([self]).any(|target| {
            let place = if_still_there(|| (target.locate)(record));
            place.is_some_and(|(bytes, _)| part.start <= bytes.start && bytes.end <= part.end)
        })
    }

    pub(super) fn is_in_list(&self, list: &Rc<Self>) -> bool {
        self.lines.iter().any(|line| line.list.is_for(list))
    }

    pub(super) fn is_in_line(&self, wanted: &LineId) -> bool {
        self.lines
            .iter()
            .any(|line| line.key == wanted.key && line.list.is_for(&wanted.list.target))
    }
}

impl Entry {
    pub(super) fn is_for(&self, target: &Rc<Target>) -> bool {
        Rc::ptr_eq(&self.target, target)
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.kind, EntryKind::List(_))
    }

    pub(super) fn typed(&self) -> Option<&str> {
        match &self.kind {
            EntryKind::Text { typed, .. } => Some(typed),
            EntryKind::List(_) | EntryKind::Choice => None,
        }
    }

    pub(super) fn error(&self) -> Option<&TextError> {
        match &self.kind {
            EntryKind::Text { error, .. } => error.as_ref(),
            EntryKind::List(_) | EntryKind::Choice => None,
        }
    }
}
