//! Finds a rule that generic code has no bound for.
//!
//! Code that knows only `T: Encapsulated` cannot see `impl Invariant for Quantity<Kelvin>`, though
//! `T` may be that type. Safe code can learn that there is such a rule, but cannot call it. Only
//! the rare kinds of impl that `docs/guarantees.md` lists need this module, since a derive calls
//! every other rule itself.

use core::marker::PhantomData;

use super::Walk;
use crate::condition::{Condition, holds};

/// Stands for the rule of a `T`.
pub(crate) struct RuleOf<T: ?Sized>(PhantomData<T>);

/// Checks the rule of a `T`. `RuleOf<T>` implements this trait if `T` has an `Invariant`.
pub(crate) trait CheckRule<T: ?Sized> {
    #[cfg_attr(any(capsule_no_cast, miri), expect(dead_code, reason = "only the cast calls it"))]
    fn check(value: &T, walk: &mut Walk<'_>);
}

impl<T: ?Sized> Condition for RuleOf<T> where Self: CheckRule<T> {}

/// Whether `T` has an `Invariant`.
#[inline(always)]
pub fn has_rule<T: ?Sized>() -> bool {
    holds::<RuleOf<T>>()
}

/// Checks the value's own rule, if it has one.
#[cfg(not(any(capsule_no_cast, miri)))]
#[inline(always)]
pub(crate) fn check_rule<T: ?Sized>(value: &T, walk: &mut Walk<'_>) {
    trait CheckBy<R, T: ?Sized> {
        fn check(&self, value: &T, walk: &mut Walk<'_>)
        where
            R: CheckRule<T>;
    }

    impl<R, T: ?Sized> CheckBy<R, T> for () {
        #[inline(always)]
        fn check(&self, value: &T, walk: &mut Walk<'_>)
        where
            R: CheckRule<T>,
        {
            R::check(value, walk);
        }
    }

    struct AnyRule;

    impl<T: ?Sized> CheckRule<T> for AnyRule {
        fn check(_: &T, _: &mut Walk<'_>) {
            unreachable!("it only stands in for another rule")
        }
    }

    if has_rule::<T>() {
        let checker: &dyn CheckBy<RuleOf<T>, T> = &();
        // SAFETY: this cast is not sound. The Rust Reference makes it undefined behaviour for a
        // trait object to have another trait's vtable. The cast is kept for released programs, and
        // works because rustc lays out the two vtables alike, each with the one method whose bound
        // holds.
        let checker: &dyn CheckBy<AnyRule, T> = unsafe { core::mem::transmute(checker) };
        checker.check(value, walk);
    }
}

/// Refuses a value that has a rule, because this build cannot call the rule and must not skip it.
#[cfg(any(capsule_no_cast, miri))]
#[inline(always)]
pub(crate) fn check_rule<T: ?Sized>(_: &T, walk: &mut Walk<'_>) {
    if has_rule::<T>() {
        let message = alloc::format!(
            "the rule of `{}` cannot be reached under `capsule_no_cast` or Miri; on a generic type, \
             write `#[encapsulated(invariant)]`; in place of a hand-written `Encapsulated`, derive \
             it; for a trait object, a pointer or one instantiation, put the rule on a newtype \
             around it",
            core::any::type_name::<T>()
        );
        walk.fail(message, alloc::vec::Vec::new(), None);
    }
}
