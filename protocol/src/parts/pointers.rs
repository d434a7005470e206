//! Implements `Encapsulated` for references and smart pointers, whose target may be a trait object.

use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    rc::Rc,
};
use core::{pin::Pin, ptr};

use super::{
    surveyed::{PlainData, Surveyed, could_hold_rule},
    visit::{add_to_key, check_rules, part},
};
use crate::{
    capture_key::CaptureKey,
    identity::type_id,
    traits::{Cells, Encapsulated, Unproved},
    walk::{
        PathStep, SharedTarget, Survey, Walk,
        lookup::{self, has_rule},
    },
};

#[inline]
fn check_target<'a, T: Encapsulated + ?Sized>(walk: &mut Walk<'a>, target: &'a T, is_shared: bool) {
    let (actual_type, surveyor) = target.__surveyor();
    if !(has_rule::<T>() || surveyor(Survey::NEW)) {
        return;
    }
    let address = ptr::from_ref(target).addr();
    let size = size_of_val(target);
    let shared =
        is_shared.then(|| SharedTarget { address, size, actual_type, seen_as: type_id::<T>() });
    if shared.is_some_and(|shared| walk.has_seen(shared)) {
        return;
    }
    let start = walk.checkpoint();
    // This code does not call `part`, because the compiler limits how often one function may be
    // instantiated along a chain of nested types.
    walk.through_pointer(|walk| target.__check_parts(walk));
    walk.run_or_defer(move |walk| {
        check_rules(walk, target, start);
        if let Some(shared) = shared.filter(|_| walk.has_failed_since(start)) {
            walk.share_failures(shared, start);
        }
    });
}

/// Implements `Encapsulated` for pointers. Each is written as `pointer => forwards, is_shared;`.
/// `forwards` says whether the pointer's `Invariant` is that of its target, and the closure
/// `is_shared` says whether the target may have other owners.
macro_rules! pointers {
    ($($pointer:ty => $forwards:literal, $is_shared:expr;)*) => {$(
        // SAFETY: the pointer adds no shared mutability to its target.
        unsafe impl<T: Encapsulated + ?Sized> Encapsulated for $pointer {
            #[inline]
            fn __check_parts<'a>(&'a self, walk: &mut Walk<'a>) {
                let is_shared: fn(&Self) -> bool = $is_shared;
                check_target::<T>(walk, self, is_shared(self));
            }

            /// Looks for a rule on the pointer itself, because a crate may implement `Invariant`
            /// for a `Box` or a `&` of its own type.
            #[inline]
            fn __check_itself(&self, walk: &mut Walk<'_>) {
                if !($forwards && has_rule::<T>()) {
                    lookup::check_rule(self, walk);
                }
            }

            fn __add_to_key(&self, key: &mut CaptureKey) -> bool {
                add_to_key::<T>(self, key)
            }

            fn __name_in_document<'a>(&self, field: &'a str) -> &'a str {
                T::__name_in_document(self, field)
            }

            surveyed_by!(|survey| has_rule::<Self>() || could_hold_rule::<T>(survey));
        }

        impl<T: Surveyed + ?Sized> Surveyed for $pointer {
            const HAS_POINTER: bool = true;

            #[inline(always)]
            fn __survey(survey: Survey<'_>) -> bool {
                has_rule::<Self>() || T::__survey(survey)
            }
        }

        impl<T: PlainData + ?Sized> PlainData for $pointer {}

        impl<T: Unproved<DEPTH> + ?Sized, const DEPTH: usize> Unproved<DEPTH> for $pointer {
            const FOUND: bool = T::FOUND;
        }
    )*};
}

pointers! {
    Box<T> => true, |_| false;
    Rc<T> => true, |pointer| Rc::strong_count(pointer) > 1;
    &T => false, |_| true;
    Pin<&T> => false, |_| true;
    Pin<Box<T>> => false, |_| false;
    Pin<Rc<T>> => false, |_| true;
}

#[cfg(target_has_atomic = "ptr")]
pointers! {
    alloc::sync::Arc<T> => true, |pointer| Self::strong_count(pointer) > 1;
    Pin<alloc::sync::Arc<T>> => false, |_| true;
}

// SAFETY: a `Cow` holds a `&T` or a `T::Owned`, and nothing else.
unsafe impl<T: Encapsulated + ToOwned<Owned: Encapsulated> + ?Sized> Encapsulated for Cow<'_, T> {
    no_own_rule!();

    #[inline]
    fn __check_parts<'a>(&'a self, walk: &mut Walk<'a>) {
        match self {
            Cow::Borrowed(value) => part(walk, PathStep::Inside, value),
            Cow::Owned(value) => part(walk, PathStep::Inside, value),
        }
    }

    fn __find_cells(&self, cells: &mut Cells) {
        if let Cow::Owned(value) = self {
            value.__find_cells(cells);
        }
    }

    surveyed_by!(|survey| could_hold_rule::<T>(survey) || T::Owned::__holds_rule(survey));
}

impl<T: Surveyed + ToOwned<Owned: Surveyed> + ?Sized> Surveyed for Cow<'_, T> {
    const HAS_POINTER: bool = true;

    #[inline(always)]
    fn __survey(survey: Survey<'_>) -> bool {
        T::__survey(survey) || T::Owned::__survey(survey)
    }
}

impl<T: PlainData + ToOwned + ?Sized> PlainData for Cow<'_, T> {}

impl<T: Unproved<DEPTH> + ToOwned + ?Sized, const DEPTH: usize> Unproved<DEPTH> for Cow<'_, T> {
    const FOUND: bool = T::FOUND;
}
