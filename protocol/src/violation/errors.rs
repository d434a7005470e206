use alloc::vec::{self, Vec};
use core::{error::Error, fmt, ops::Deref, slice};

use super::rules::{failed_among, write_joined};

/// The errors of every rule that a value failed, under `#[invariant(error = E)]`.
///
/// They are in the order written, and there is at least one. It derefs to a slice.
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Errors<E>(Vec<E>);

/// Bit `n` of `failed` says that the rule whose error is `errors[n]` failed.
#[inline]
pub fn errors<T: ?Sized, E>(
    value: &T,
    errors: &[fn(&T) -> E],
    failed: u64,
) -> Result<(), Errors<E>> {
    if failed == 0 {
        return Ok(());
    }
    Err(Errors(failed_among(errors, failed).map(|error| error(value)).collect()))
}

impl<E> Errors<E> {
    /// The error of the first rule that failed.
    pub fn into_first(mut self) -> E {
        self.0.swap_remove(0)
    }
}

impl<E> Deref for Errors<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        &self.0
    }
}

impl<E> IntoIterator for Errors<E> {
    type Item = E;
    type IntoIter = vec::IntoIter<E>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, E> IntoIterator for &'a Errors<E> {
    type Item = &'a E;
    type IntoIter = slice::Iter<'a, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<E: fmt::Display> fmt::Display for Errors<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, self)
    }
}

impl<E: fmt::Debug + fmt::Display> Error for Errors<E> {}
