//! Lets a fold be remembered though its closure captures something.
//!
//! A closure cannot be compared, but `#[invariant]` can see what one captures. It spells those values
//! out here just before the call, and the fold takes them at once.

use core::cell::Cell;

use super::{list::List, map::Map};
use crate::{checking::may_remember, parts::Probe, spelling::Spelling};

std::thread_local! {
    static OF_THE_NEXT_FOLD: Cell<Option<Spelling>> = const { Cell::new(None) };
}

#[inline]
pub(super) fn take() -> Option<Spelling> {
    OF_THE_NEXT_FOLD.with(|noted| noted.get().inspect(|_| noted.set(None)))
}

#[inline]
fn note(spell: impl FnOnce(&mut Spelling) -> bool) {
    let mut spelling = Spelling::EMPTY;
    if may_remember() && spell(&mut spelling) {
        OF_THE_NEXT_FOLD.set(Some(spelling));
    }
}

impl<T> Probe<List<T>> {
    /// Says what the closure of the fold that comes next captures.
    #[inline]
    pub fn __note_captures(self, spell: impl FnOnce(&mut Spelling) -> bool) {
        note(spell);
    }
}

impl<K, V> Probe<Map<K, V>> {
    /// Says what the closure of the fold that comes next captures.
    #[inline]
    pub fn __note_captures(self, spell: impl FnOnce(&mut Spelling) -> bool) {
        note(spell);
    }
}
