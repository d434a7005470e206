//! Changes one field of a capsule's value, which is the paper's second kind of check.
//!
//! Every function here is inlined, so that the field's name selects its rules at compile time.

use core::mem;

use super::{Capsule, Note, validate};
use crate::{
    capsule::Field,
    protocol::{Call, Moment, Protocol},
    traits::Invariant,
    violation::{CheckFailure, TransformError, Violation},
    walk::{NameStyle, RuleSearch, Walk},
};

impl<T: Invariant, P: Protocol> Capsule<T, P> {
    /// Sets one field, and returns what it held. Nothing is cloned.
    ///
    /// Only that field's parts and the rules that read the field are checked. A rule that uses
    /// `self` in any way other than `self.field` counts as reading every field, and so does a
    /// hand-written [`Invariant`]. After a violation or a panic, the field has its old value again.
    ///
    /// ```
    /// use capsule_protocol::{Capsule, Encapsulated, field, invariant};
    ///
    /// #[derive(Encapsulated)]
    /// #[invariant(self.guests.len() <= self.seats)]
    /// struct Table { seats: usize, guests: Vec<String>, is_laid: bool }
    ///
    /// let mut table = Capsule::new(Table { seats: 1, guests: vec![], is_laid: false })?;
    /// table.replace_field(field!(Table.is_laid), true)?; // no rule reads it, so no check
    /// table.transform_field(field!(Table.guests), |guests| guests.push("first".into()))?;
    /// assert!(table.replace_field(field!(Table.seats), 0).is_err());
    /// assert_eq!(table.seats, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn replace_field<F>(
        &mut self,
        field: Field<T, F>,
        new: F,
    ) -> Result<F, Violation<T::Error>> {
        self.enter(P::checks(Call::Mutate))?;
        self.swap_field(field, new, |_| Ok(())).map(|(old, ())| old)
    }

    /// Changes a copy of one field, and then stores it as [`replace_field`](Self::replace_field)
    /// does.
    #[inline(always)]
    #[track_caller]
    pub fn transform_field<F: Clone, R>(
        &mut self,
        field: Field<T, F>,
        change: impl FnOnce(&mut F) -> R,
    ) -> Result<R, Violation<T::Error>> {
        self.on_field_copy(field, |value| Ok(change((field.get_mut)(value))))
    }

    /// Works like [`transform_field`](Self::transform_field), for a closure that can fail. If the
    /// closure returns an error, the field stays as it was, and no check is made.
    #[inline(always)]
    #[track_caller]
    pub fn try_transform_field<F: Clone, R, A>(
        &mut self,
        field: Field<T, F>,
        change: impl FnOnce(&mut F) -> Result<R, A>,
    ) -> Result<R, TransformError<A, T::Error>> {
        self.on_field_copy(field, |value| {
            change((field.get_mut)(value)).map_err(TransformError::Aborted)
        })
    }

    /// Runs `change` with a copy of the field in the field's place. `change` must change no other
    /// field.
    #[inline(always)]
    #[track_caller]
    pub(super) fn on_field_copy<F: Clone, R, X: From<Violation<T::Error>>>(
        &mut self,
        field: Field<T, F>,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        let copy = (field.get)(self.enter(P::checks(Call::Mutate))?).clone();
        self.swap_field(field, copy, change).map(|(_old, result)| result)
    }

    #[inline(always)]
    #[track_caller]
    fn swap_field<F, R, X: From<Violation<T::Error>>>(
        &mut self,
        field: Field<T, F>,
        mut other: F,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<(F, R), X> {
        let guard = SwapGuard::new(Self::unless_poisoned(self.value.as_mut())?, field, &mut other);
        let result = change(guard.owner)?;
        let note = Self::check_field(guard.owner, field.name, &self.note)?;
        guard.commit();
        if let Some(note) = note {
            self.note = note;
        }
        Ok((other, result))
    }

    /// Checks what depends on the field `name`. Returns the new note, or `None` if there was
    /// nothing to check.
    #[inline(always)]
    #[track_caller]
    fn check_field(
        value: &T,
        name: &'static str,
        previous: &Note<P>,
    ) -> Result<Option<Note<P>>, Violation<T::Error>> {
        // A protocol that checks even unchanged values does not trust earlier verdicts, so it gets
        // a full check.
        if P::checks(Call::Mutate).on_entry() {
            return Self::check_with(value, Moment::Exit, Some(previous), validate).map(Some);
        }
        let rules: u64 = value.__rules_reading(name);
        let has_parts: bool = T::__fields_hold_rule(Some(name), RuleSearch::NEW);
        if rules == 0 && !has_parts {
            return Ok(None);
        }
        let checked = Self::check_with(
            value,
            Moment::Exit,
            Some(previous),
            #[inline(always)]
            |value| {
                if has_parts {
                    Walk::run(NameStyle::Rust, |walk| value.__check_fields(Some(name), walk))
                        .map_err(CheckFailure::Parts)?;
                }
                value.__invariant_among(rules).map_err(CheckFailure::Own)
            },
        );
        checked.map(Some)
    }
}

/// A guard for a field that has been swapped with `other`. Dropping the guard swaps them back,
/// unless `commit` was called.
struct SwapGuard<'a, T, F> {
    owner: &'a mut T,
    field: Field<T, F>,
    other: &'a mut F,
}

impl<'a, T, F> SwapGuard<'a, T, F> {
    #[inline(always)]
    fn new(owner: &'a mut T, field: Field<T, F>, other: &'a mut F) -> Self {
        mem::swap((field.get_mut)(owner), other);
        Self { owner, field, other }
    }

    #[inline(always)]
    fn commit(self) {
        mem::forget(self);
    }
}

impl<T, F> Drop for SwapGuard<'_, T, F> {
    #[inline(always)]
    fn drop(&mut self) {
        mem::swap((self.field.get_mut)(self.owner), self.other);
    }
}
