//! Visits one part of a value, or each part of a collection.

use crate::{
    capture_key::CaptureKey,
    identity::type_id,
    traits::{Encapsulated, Implementor, InteriorCells},
    walk::{Checkpoint, PathStep, RuleSearch, Walk, lookup},
};

/// Checks what a part holds, and then the part's own rule, which may rely on its contents.
// Forced inlining in a debug build would give a large enum a very large stack frame.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub fn part<'a, T: Encapsulated + ?Sized>(walk: &mut Walk<'a>, step: PathStep, value: &'a T) {
    if const { has_size::<T>() } && value.__is_plain() {
        return;
    }
    walk.nested(
        #[inline(always)]
        move |walk| value.__check_parts(walk),
        #[inline(always)]
        move |walk, start| {
            check_rules(walk, value, start);
            walk.leave(step, start);
        },
    );
}

/// Checks a value's own rules, unless a part of it has failed since `start`.
#[inline(always)]
pub(super) fn check_rules<T: Encapsulated + ?Sized>(
    walk: &mut Walk<'_>,
    value: &T,
    start: Checkpoint,
) {
    if !walk.has_failed_since(start) {
        value.__check_itself(walk);
    }
    // A trait object may have a rule besides that of the value behind it, unless its trait extends
    // `Invariant`.
    if const { !has_size::<T>() }
        && !walk.has_failed_since(start)
        && value.__search_fn().0 != type_id::<T>()
        && T::__implementor(value) == type_id::<T>()
    {
        lookup::check_rule(value, walk);
    }
}

/// Adds a value to a key. Returns `false` for a trait object, because values of different types
/// could give equal keys.
#[inline(always)]
pub(super) fn add_to_key<T: Encapsulated + ?Sized>(value: &T, key: &mut CaptureKey) -> bool {
    value.__search_fn().0 == type_id::<T>() && value.__add_to_key(key)
}

const fn has_size<T: ?Sized>() -> bool {
    size_of::<&T>() == size_of::<&()>()
}

/// Receives each part of a container, either to check it or to find its cells.
pub(crate) trait Visitor<'a> {
    fn part<T: Encapsulated + ?Sized>(&mut self, step: PathStep, value: &'a T);

    fn elements<T: Encapsulated + 'a>(&mut self, elements: impl IntoIterator<Item = &'a T>);

    fn entries<K: Encapsulated + 'a, V: Encapsulated + 'a>(
        &mut self,
        entries: impl IntoIterator<Item = (&'a K, &'a V)>,
    );
}

impl<'a> Visitor<'a> for Walk<'a> {
    #[inline(always)]
    fn part<T: Encapsulated + ?Sized>(&mut self, step: PathStep, value: &'a T) {
        part(self, step, value);
    }

    #[inline]
    fn elements<T: Encapsulated + 'a>(&mut self, elements: impl IntoIterator<Item = &'a T>) {
        if T::__holds_rule(RuleSearch::NEW) {
            self.each(elements, |walk, index, element| part(walk, PathStep::Index(index), element));
        }
    }

    #[inline]
    fn entries<K: Encapsulated + 'a, V: Encapsulated + 'a>(
        &mut self,
        entries: impl IntoIterator<Item = (&'a K, &'a V)>,
    ) {
        if K::__holds_rule(RuleSearch::NEW) || V::__holds_rule(RuleSearch::NEW) {
            self.each(entries, |walk, position, (key, value)| {
                part(walk, PathStep::Key(position), key);
                part(walk, PathStep::Value(position), value);
            });
        }
    }
}

impl<'a> Visitor<'a> for InteriorCells {
    fn part<T: Encapsulated + ?Sized>(&mut self, _: PathStep, value: &'a T) {
        value.__find_cells(self);
    }

    fn elements<T: Encapsulated + 'a>(&mut self, elements: impl IntoIterator<Item = &'a T>) {
        for element in elements {
            if !self.is_in_the_copy(element) {
                return;
            }
            element.__find_cells(self);
        }
    }

    /// Finds nothing, because every map keeps its entries on the heap, outside the copy.
    fn entries<K: Encapsulated + 'a, V: Encapsulated + 'a>(
        &mut self,
        _: impl IntoIterator<Item = (&'a K, &'a V)>,
    ) {
    }
}
