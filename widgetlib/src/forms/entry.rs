//! One thing that the user has entered, and the place in the record that it is for.
//!
//! The record's type is erased here, so that the fields of a line need not know what holds the
//! line.

use std::{
    any::{Any, TypeId},
    ops::Range,
    panic::{AssertUnwindSafe, catch_unwind},
    ptr,
    rc::Rc,
};

/// A function that leads from the record to one of its parts.
pub(super) type Lens<V> = Rc<dyn Fn(&mut dyn Any) -> &mut V>;

/// A function that puts a value into the record.
pub(super) type Setter = Rc<dyn Fn(&mut dyn Any)>;

/// A function that returns a part's addresses and type. No other part of the same record has the
/// same pair.
type Locate = dyn Fn(&mut dyn Any) -> (Range<usize>, TypeId);

/// The part of the record that a control edits.
pub(super) struct EntryTarget {
    /// The lines that the part is in, starting with the outermost.
    pub(super) lines: Vec<LineId>,
    locate: Box<Locate>,
}

/// Identifies one line of a list, even as other lines are added and removed.
#[derive(Clone)]
pub(super) struct LineId {
    /// The entry that fixes which lines the list has. This entry must be made before any entry in
    /// the line.
    pub(super) list: FormEntry,
    pub(super) key: u64,
}

/// One thing that the user has entered: a text, a choice, or the lines of a list.
#[derive(Clone)]
pub(super) struct FormEntry {
    pub(super) target: Rc<EntryTarget>,
    /// Puts the entered value into the record. This is `None` for text that does not parse.
    pub(super) setter: Option<Setter>,
    pub(super) kind: EntryKind,
}

#[derive(Clone)]
pub(super) enum EntryKind {
    /// The list's lines, whose type is erased here and is known only to the module `lines`.
    List(Rc<dyn Any>),
    Choice,
    Text {
        typed: Rc<str>,
        error: Option<TextError>,
    },
}

/// The reason why the text in a field does not parse.
#[derive(Clone)]
pub(super) struct TextError {
    pub(super) caption: String,
    pub(super) message: String,
}

pub(super) fn setter<V: Clone + 'static>(lens: &Lens<V>, value: V) -> Setter {
    let lens = Rc::clone(lens);
    Rc::new(move |record| *lens(record) = value.clone())
}

/// Returns the range of addresses that a part takes up.
pub(super) fn addresses_of<V>(part: &V) -> Range<usize> {
    let start = ptr::from_ref(part).addr();
    start..start + size_of::<V>()
}

/// Runs code that follows a lens, and returns `None` if it panics. A lens is the application's
/// code, and may index a list that has since become shorter. The lens's entry then waits until its
/// part exists again.
pub(super) fn try_lens<R>(follow_lens: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(follow_lens)).ok()
}

impl EntryTarget {
    pub(super) fn new<V: 'static>(lines: Vec<LineId>, lens: Lens<V>) -> Self {
        let locate =
            Box::new(move |record: &mut dyn Any| (addresses_of(lens(record)), TypeId::of::<V>()));
        Self { lines, locate }
    }

    /// Whether both targets lead to the same part of `record`. Comparing parts keeps an entry with
    /// its part of the record, however the layout's fields are named and ordered.
    pub(super) fn is_same_part(&self, other: &Self, record: &mut dyn Any) -> bool {
        self.lines.iter().map(|line| line.key).eq(other.lines.iter().map(|line| line.key))
            && try_lens(|| (self.locate)(record) == (other.locate)(record)) == Some(true)
    }

    /// Whether the part of `record` at these addresses holds this target, or a list that the target
    /// is in.
    pub(super) fn is_within(&self, part: &Range<usize>, record: &mut dyn Any) -> bool {
        let lists = self.lines.iter().map(|line| &*line.list.target);
        lists.chain([self]).any(|target| {
            let place = try_lens(|| (target.locate)(record));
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

impl FormEntry {
    pub(super) fn is_for(&self, target: &Rc<EntryTarget>) -> bool {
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
