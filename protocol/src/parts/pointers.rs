//! References and smart pointers, whose target may be a trait object.

use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    rc::Rc,
};
use core::{any::TypeId, pin::Pin};

use crate::{
    parts::{Place, Walk},
    traits::Encapsulated,
};

/// These have their target's invariant as their own, as they do in `Invariant`.
macro_rules! owning {
    ($pointer:ty, $is_shared:expr) => {
        // SAFETY: it adds no shared mutability to its target.
        unsafe impl<T: Encapsulated + ?Sized> Encapsulated for $pointer {
            #[inline]
            fn __check_parts(&self, walk: &mut Walk, place: Place<'_>) {
                let is_shared: fn(&Self) -> bool = $is_shared;
                if !walk.should_follow::<T>(self, place) {
                    return;
                }
                if is_shared(self) {
                    walk.shared::<T>(self, place);
                } else {
                    T::__check_parts(self, walk, place);
                }
            }

            #[inline]
            fn __check_itself(&self, walk: &mut Walk, place: Place<'_>, except: Option<TypeId>) {
                // Only a field can see an invariant that is written for a trait object.
                if except.is_some() || !walk.hinted_rule(self, place) {
                    T::__check_itself(self, walk, place, except);
                }
            }

            surveyed_by!(|survey| survey.has_hinted_rule::<Self>() || survey.target::<T>());
        }
    };
}

owning!(Box<T>, |_| false);
owning!(Rc<T>, |pointer| Rc::strong_count(pointer) > 1);
#[cfg(target_has_atomic = "ptr")]
owning!(alloc::sync::Arc<T>, |pointer| Self::strong_count(pointer) > 1);

/// These have their target as a part.
macro_rules! pointing {
    ($($pointer:ty),*) => {$(
        // SAFETY: it adds no shared mutability to its target.
        unsafe impl<T: Encapsulated + ?Sized> Encapsulated for $pointer {
            no_own_rule!();

            #[inline]
            fn __check_parts(&self, walk: &mut Walk, place: Place<'_>) {
                if walk.should_follow::<T>(self, place) && walk.passes(|walk| walk.shared::<T>(self, place)) {
                    T::__check_itself(self, walk, place, None);
                }
            }

            surveyed_by!(|survey| survey.target::<T>());
        }
    )*};
}

pointing!(&T, Pin<&T>, Pin<Box<T>>, Pin<Rc<T>>);
#[cfg(target_has_atomic = "ptr")]
pointing!(Pin<alloc::sync::Arc<T>>);

// SAFETY: it holds a `&T` or a `T::Owned`, and nothing else.
unsafe impl<T: Encapsulated + ToOwned<Owned: Encapsulated> + ?Sized> Encapsulated for Cow<'_, T> {
    no_own_rule!();

    #[inline]
    fn __check_parts(&self, walk: &mut Walk, place: Place<'_>) {
        match self {
            Cow::Borrowed(value) => walk.part(value, place),
            Cow::Owned(value) => walk.part(value, place),
        }
    }

    surveyed_by!(|survey| survey.target::<T>() || T::Owned::__holds_rule(survey));
}
