//! Leaves out the checks that a capsule makes but a protocol file does not ask for.
//!
//! A capsule checks after every mutator, whatever its protocol says, and that keeps the scene
//! valid. If the file would not check there, the check is made but not counted.

use std::{cell::Cell, marker::PhantomData, rc::Rc};

use capsule_protocol::{Checks, Moment, Observer};
use capsule_widgets::{BoxCall, Watcher};

use crate::experiment::{counting::Uncounted, interpreted::Interpreted};

thread_local! {
    /// Whether the mutator that is about to end only passed an event on. The watcher and the
    /// observer are types and not values, so a thread-local is the only way for the watcher to tell
    /// the observer.
    static HAS_PASSED_ON: Cell<bool> = const { Cell::new(false) };
}

/// Shows the observer or watcher `T` only the checks that the rules in force make.
pub(crate) struct Skipping<T>(PhantomData<T>);

/// The state that is kept beside one version of a box, and is rolled back with it.
#[derive(Clone)]
pub(crate) struct SkippingNote<Inner> {
    inner: Inner,
    /// The box's dirty flag, which only a protocol that is `cached` has. Copies of the version
    /// share the flag, so that a check of one copy clears it for all.
    is_dirty: Option<Rc<Cell<bool>>>,
}

impl<O: Uncounted> Observer for Skipping<O> {
    type Note = SkippingNote<O::Note>;

    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note) {
        let rules = Interpreted::rules();
        let has_changed = !HAS_PASSED_ON.take();
        let is_due = moment == Moment::Construction
            || matches!(rules.mutator, Checks::After | Checks::Around);
        let is_counted = is_due && (has_changed || !rules.cached);

        let (verdict, inner) = match previous.map(|note| &note.inner) {
            Some(previous) if !is_counted => O::uncounted(previous, evaluate),
            previous => O::required(moment, previous, evaluate),
        };
        // A box that was already dirty stays dirty, because the tree drops a version that only
        // passed an event on.
        let is_dirty = rules.cached.then(|| Rc::new(Cell::new(has_changed && !is_counted)));
        (verdict, SkippingNote { inner, is_dirty })
    }

    #[inline]
    fn repeated<R>(moment: Moment, note: &Self::Note, evaluate: impl FnOnce() -> R) -> Option<R> {
        // The scene is always valid, so the check will hold, and the box is then clean.
        if note.is_dirty.as_ref().is_some_and(|is_dirty| !is_dirty.replace(false)) {
            return None;
        }
        O::repeated(moment, &note.inner, evaluate)
    }
}

impl<W: Watcher> Watcher for Skipping<W> {
    #[inline(always)]
    fn calling<R>(call: BoxCall, body: impl FnOnce() -> R) -> R {
        W::calling(call, body)
    }

    fn passed_event_on() {
        HAS_PASSED_ON.set(true);
    }
}
