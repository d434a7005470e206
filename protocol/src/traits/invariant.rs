//! Defines the [`Invariant`] trait, and how the walk evaluates a part's invariant.

use alloc::{boxed::Box, rc::Rc, string::ToString, vec::Vec};
use core::{
    any::TypeId,
    fmt::{Debug, Display},
};

use super::encapsulated::Encapsulated;
use crate::{
    identity::type_id,
    violation::{BrokenPart, BrokenRules, ErrorType},
    walk::{
        NameStyle, Walk,
        lookup::{CheckRule, RuleOf},
    },
};

/// A condition that every value in a [`Capsule`](crate::Capsule) meets.
///
/// The `#[invariant]` attribute implements this trait for you. Implement it by hand to choose the
/// error type:
///
/// ```
/// use capsule_protocol::{Capsule, Encapsulated, Invariant};
///
/// #[derive(Clone, Encapsulated)]
/// struct Span { lo: i64, hi: i64 }
///
/// impl Invariant for Span {
///     type Error = &'static str;
///     fn invariant(&self) -> Result<(), Self::Error> {
///         if self.lo <= self.hi { Ok(()) } else { Err("lo is above hi") }
///     }
/// }
///
/// let violation = Capsule::new(Span { lo: 9, hi: 5 }).err().unwrap();
/// assert_eq!(violation.error(), Some(&"lo is above hi"));
/// ```
///
/// On a generic type, also write `#[encapsulated(invariant)]` below the derive. Without that
/// attribute, a capsule that has the type as a part reaches the rule through a cast that is
/// undefined behaviour. An impl for a trait object, a pointer or one instantiation of a generic
/// type needs the same cast, so put such a rule on a newtype. Under `--cfg capsule_no_cast` there
/// is no cast, and such a part is refused.
///
/// # Purity
///
/// The verdict must depend on the value alone: not on a clock, I/O, a random number, a mutable
/// `static`, an address or a reference count. The same applies to everything that the invariant
/// calls, including the methods of trait objects. The compiler proves purity under `#[pure]`, and
/// for a `const` rule. For any other rule, purity is your promise, which [`Audit`](crate::Audit)
/// helps to test. Because it is only a promise, `unsafe` code must not rely on someone else's
/// invariant.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no invariant for a capsule to keep",
    note = "put `#[invariant(condition)]` on the type, or implement `Invariant` for it"
)]
pub trait Invariant: Encapsulated + Implementor {
    /// The error that says which rule failed.
    type Error: Debug + Display;

    /// Checks this value against its own rules. A capsule calls this method only after the value's
    /// parts have passed their rules.
    fn invariant(&self) -> Result<(), Self::Error>;

    /// Checks everything that must pass before `invariant` is called.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_all_else<'a>(&'a self, walk: &mut Walk<'a>) {
        walk.nested(
            #[inline(always)]
            |walk| self.__check_parts(walk),
            #[inline(always)]
            |walk, start| {
                if is_trait_object(self) && !walk.has_failed_since(start) {
                    self.__check_itself(walk);
                }
            },
        );
    }

    /// Fails to compile wherever it is called, unless `#[pure]` has overridden it.
    #[doc(hidden)]
    fn __must_be_marked_pure()
    where
        Self: Sized,
    {
        const {
            // The condition is never true. It names `Self` so that the compiler evaluates it only
            // for the types that call this method.
            let is_marked = size_of::<Self>() == usize::MAX;
            assert!(
                is_marked,
                "this type is `#[pure]`, so its `impl Invariant` must be marked too"
            );
        }
    }

    /// Returns the rules that read a field, as a mask with one bit for each rule.
    #[doc(hidden)]
    #[inline(always)]
    fn __rules_reading(&self, _field: &str) -> u64 {
        u64::MAX
    }

    /// Checks this value against the rules in the mask, and possibly against others too.
    #[doc(hidden)]
    #[inline(always)]
    fn __invariant_among(&self, _rules: u64) -> Result<(), Self::Error> {
        self.invariant()
    }

    /// Describes `Self::Error`, if that type cannot borrow anything.
    #[doc(hidden)]
    #[inline]
    fn __own_error_type(&self) -> Option<ErrorType<Self::Error>> {
        let own = self.__error_type().filter(|_| !is_trait_object(self));
        let any = own.unwrap_or(ErrorType::<BrokenRules>::SOURCE.any);
        // SAFETY: `any` describes either `Self::Error` itself, or a type with no lifetimes.
        unsafe { any.of() }
    }
}

/// Tells whether a trait object's invariant is its own, or that of the value behind it.
///
/// Every type implements this trait. As with `Any`, a trait object answers with the type of the
/// value behind it only if its trait extends this one, which every trait that extends `Invariant`
/// does.
pub trait Implementor {
    /// Returns the type that this value's invariant is written for.
    #[doc(hidden)]
    fn __implementor(&self) -> TypeId;
}

impl<T: ?Sized> Implementor for T {
    #[inline(always)]
    fn __implementor(&self) -> TypeId {
        type_id::<T>()
    }
}

/// Whether `value` is a trait object. If it is, the value behind it may have a rule and an error
/// type besides those of the trait object.
#[inline(always)]
fn is_trait_object<T: Encapsulated + ?Sized>(value: &T) -> bool {
    value.__search_fn().0 != type_id::<T>()
}

/// Marks an invariant that `#[invariant]` wrote. Such an impl has no bounds beyond its type's own.
pub trait Declared: Invariant {
    /// Whether every rule is `const`, which proves the invariant pure.
    const IS_CONST: bool;
}

/// Checks a part's own rule.
#[inline(always)]
pub fn evaluate<T: Invariant + ?Sized>(value: &T, walk: &mut Walk<'_>) {
    #[cold]
    fn fail<T: Invariant + ?Sized>(value: &T, error: T::Error, walk: &mut Walk<'_>) {
        let known = value.__own_error_type();
        let fields = known.map(|known| (known.by_field)(&error)).unwrap_or_default();
        let fields = name_fields(value, fields, walk.names());
        walk.fail(error.to_string(), fields, known.map(|known| (known.erase)(error)));
    }

    if let Err(error) = value.invariant() {
        fail(value, error, walk);
    }
}

/// Renames the fields in the failed rules of `value` to the style that `names` selects.
pub(crate) fn name_fields<T: Encapsulated + ?Sized>(
    value: &T,
    fields: Vec<BrokenPart>,
    names: NameStyle,
) -> Vec<BrokenPart> {
    if names == NameStyle::Rust {
        return fields;
    }
    let renamed = |field: &BrokenPart| {
        BrokenPart::new(value.__name_in_document(field.path()).into(), field.message().into())
    };
    fields.iter().map(renamed).collect()
}

impl<T: Invariant + ?Sized> CheckRule<T> for RuleOf<T> {
    #[inline(always)]
    fn check(value: &T, walk: &mut Walk<'_>) {
        evaluate(value, walk);
    }
}

macro_rules! through_pointer {
    ($pointer:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T: Invariant + ?Sized> Invariant for $pointer {
            type Error = T::Error;

            #[inline]
            fn invariant(&self) -> Result<(), Self::Error> {
                T::invariant(self)
            }

            #[inline(always)]
            fn __check_all_else<'a>(&'a self, walk: &mut Walk<'a>) {
                T::__check_all_else(self, walk);
            }

            #[inline]
            fn __own_error_type(&self) -> Option<ErrorType<Self::Error>> {
                T::__own_error_type(self)
            }
        }
    };
}

through_pointer!(Box<T>);
through_pointer!(Rc<T>);
#[cfg(target_has_atomic = "ptr")]
through_pointer!(alloc::sync::Arc<T>);
