//! The error of an invariant whose rules each give an error value.

use alloc::{
    boxed::Box,
    vec::{self, Vec},
};
use core::{error::Error, fmt, ops::Deref, slice};

use super::{
    broken_part::BrokenPart,
    rules::{FieldRead, by_field, failed_among, write_joined},
};

/// The errors of every rule that a value failed, under `#[invariant(error = E)]`.
///
/// The errors are in the order in which the rules are written, and there is at least one. `Errors`
/// dereferences to a slice.
///
/// ```
/// use capsule_protocol::{Capsule, Encapsulated, invariant};
///
/// #[derive(Debug, PartialEq, thiserror::Error)]
/// enum TableError {
///     #[error("{0} guests have no seat")]
///     Standing(u32),
/// }
///
/// #[derive(Debug, Encapsulated)]
/// #[invariant(error = TableError)]
/// #[invariant(self.guests <= self.seats, TableError::Standing(self.guests - self.seats))]
/// struct Table { seats: u32, guests: u32 }
///
/// let violation = Capsule::new(Table { seats: 4, guests: 6 }).unwrap_err();
/// assert_eq!(violation.message(), "2 guests have no seat");
/// assert_eq!(violation.into_error().unwrap().into_first(), TableError::Standing(2));
/// ```
#[derive(Clone)]
pub struct Errors<E>(Box<FailedRules<E>>);

/// The contents of [`Errors`], which are boxed so that a violation stays small.
#[derive(Clone)]
struct FailedRules<E> {
    errors: Vec<E>,
    fields: Vec<FieldRead>,
}

/// Makes a rule's error.
type MakeError<T, E> = fn(&T) -> E;

/// Makes the error of each failed rule. Bit `n` of `failed` says that `rules[n]` failed.
#[inline]
pub fn errors<T: ?Sized, E>(
    value: &T,
    rules: &[(MakeError<T, E>, FieldRead)],
    failed: u64,
) -> Result<(), Errors<E>> {
    if failed == 0 {
        return Ok(());
    }
    let (errors, fields) =
        failed_among(rules, failed).map(|(make_error, field)| (make_error(value), *field)).unzip();
    Err(Errors(Box::new(FailedRules { errors, fields })))
}

impl<E> Errors<E> {
    /// The error of the first rule that failed.
    pub fn into_first(mut self) -> E {
        self.0.errors.swap_remove(0)
    }

    pub(super) fn by_field(&self) -> Vec<BrokenPart>
    where
        E: fmt::Display,
    {
        by_field(self.iter().zip(self.0.fields.iter().copied()))
    }
}

impl<E> Deref for Errors<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        &self.0.errors
    }
}

impl<E> IntoIterator for Errors<E> {
    type Item = E;
    type IntoIter = vec::IntoIter<E>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.errors.into_iter()
    }
}

impl<'a, E> IntoIterator for &'a Errors<E> {
    type Item = &'a E;
    type IntoIter = slice::Iter<'a, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.errors.iter()
    }
}

impl<E: PartialEq> PartialEq for Errors<E> {
    fn eq(&self, other: &Self) -> bool {
        self.0.errors == other.0.errors
    }
}

impl<E: Eq> Eq for Errors<E> {}

impl<E: fmt::Debug> fmt::Debug for Errors<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Errors").field(&self.0.errors).finish()
    }
}

impl<E: fmt::Display> fmt::Display for Errors<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, self)
    }
}

impl<E: fmt::Debug + fmt::Display> Error for Errors<E> {}
