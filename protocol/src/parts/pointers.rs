//! Implements `Encapsulated` for references and smart pointers, whose target may be a trait object.

use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    rc::Rc,
};
use core::{pin::Pin, ptr};

use super::{
    searchable::{PlainData, RuleSearchable, could_hold_rule},
    visit::{add_to_key, check_rules, part},
};
use crate::{
    capture_key::CaptureKey,
    identity::type_id,
    traits::{Encapsulated, InteriorCells, Unproved},
    walk::{
        PathStep, RuleSearch, SharedTarget, Walk,
        lookup::{self, has_rule},
    },
};

#[inline]
fn check_target<'a, T: Encapsulated + ?Sized>(walk: &mut Walk<'a>, target: &'a T, is_shared: bool) {
    let (actual_type, search_fn) = target.__search_fn();
    if !(has_rule::<T>() || search_fn(RuleSearch::NEW)) {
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

            searched_by!(|search| has_rule::<Self>() || could_hold_rule::<T>(search));
        }

        impl<T: RuleSearchable + ?Sized> RuleSearchable for $pointer {
            const HAS_POINTER: bool = true;

            #[inline(always)]
            fn __search(search: RuleSearch<'_>) -> bool {
                has_rule::<Self>() || T::__search(search)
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

    fn __find_cells(&self, cells: &mut InteriorCells) {
        if let Cow::Owned(value) = self {
            value.__find_cells(cells);
        }
    }

    searched_by!(|search| could_hold_rule::<T>(search) || T::Owned::__holds_rule(search));
}

impl<T: RuleSearchable + ToOwned<Owned: RuleSearchable> + ?Sized> RuleSearchable for Cow<'_, T> {
    const HAS_POINTER: bool = true;

    #[inline(always)]
    fn __search(search: RuleSearch<'_>) -> bool {
        T::__search(search) || T::Owned::__search(search)
    }
}

impl<T: PlainData + ToOwned + ?Sized> PlainData for Cow<'_, T> {}

impl<T: Unproved<DEPTH> + ToOwned + ?Sized, const DEPTH: usize> Unproved<DEPTH> for Cow<'_, T> {
    const FOUND: bool = T::FOUND;
}
