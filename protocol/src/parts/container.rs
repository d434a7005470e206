//! Finds the parts of a container from another crate: by iterating, or else through `Deref`.

use core::ops::Deref;

use super::{Place, Probe, Step, Walk};
use crate::traits::Encapsulated;

impl<'a, T: 'a> Probe<T>
where
    &'a T: IntoIterator<Item: Encapsulated>,
{
    /// Checks each item.
    #[inline]
    pub fn __check_contents(self, walk: &mut Walk, container: &'a T, place: Place<'_>) {
        walk.each(container, |walk, index, item| walk.part(&item, place.then(Step::Index(index))));
    }
}

/// For a container that does not iterate.
pub trait ThroughDeref<T> {
    /// Checks the target.
    fn __check_contents(self, walk: &mut Walk, container: &T, place: Place<'_>);
}

impl<T: Deref<Target: Encapsulated>> ThroughDeref<T> for Probe<T> {
    #[inline]
    fn __check_contents(self, walk: &mut Walk, container: &T, place: Place<'_>) {
        walk.part(&**container, place);
    }
}

/// For a container that does neither.
pub trait OutOfReach<T> {
    /// Refuses, as the rules inside would otherwise be ignored.
    fn __check_contents(self, walk: &mut Walk, container: &T, place: Place<'_>);
}

impl<T> OutOfReach<T> for &Probe<T> {
    fn __check_contents(self, walk: &mut Walk, _: &T, place: Place<'_>) {
        let message = "its contents have rules, but it neither iterates nor dereferences; \
                       mark the field `#[encapsulated(draft)]` to leave them unchecked";
        walk.fail(message, place);
    }
}
