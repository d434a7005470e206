//! Finds the parts of a container from another crate: by iterating, or else through `Deref`.

use alloc::{rc::Rc, vec::Vec};
use core::ops::Deref;

use super::{probe::Probe, visit::part};
use crate::{
    traits::Encapsulated,
    walk::{PathStep, Walk},
};

impl<'a, T: 'a> Probe<T>
where
    &'a T: IntoIterator<Item: Encapsulated>,
{
    /// Checks each item of a container that iterates.
    pub fn __check_contents(self, walk: &mut Walk<'a>, step: PathStep, container: &'a T) {
        // SAFETY: the reference is passed only to `part`, and so only to this walk.
        let items = unsafe { walk.keep_alive(Rc::new(Vec::from_iter(container))) };
        part(walk, step, items);
    }
}

/// The fallback for a container that does not iterate but implements `Deref`.
pub trait ThroughDeref<T> {
    /// Checks the target.
    fn __check_contents<'a>(self, walk: &mut Walk<'a>, step: PathStep, container: &'a T);
}

impl<T: Deref<Target: Encapsulated>> ThroughDeref<T> for Probe<T> {
    #[inline]
    fn __check_contents<'a>(self, walk: &mut Walk<'a>, step: PathStep, container: &'a T) {
        walk.deeper(|walk| part(walk, step, &**container));
    }
}

/// The fallback for a container that neither iterates nor implements `Deref`.
pub trait OutOfReach<T> {
    /// Refuses the container, because the rules inside it would otherwise be ignored.
    fn __check_contents(self, walk: &mut Walk<'_>, step: PathStep, container: &T);
}

impl<T> OutOfReach<T> for &Probe<T> {
    fn __check_contents(self, walk: &mut Walk<'_>, step: PathStep, _: &T) {
        let message = "its contents have rules, but it neither iterates nor dereferences; \
                       mark the field `#[encapsulated(draft)]` to leave them unchecked";
        walk.refuse(step, message);
    }
}
