use core::any::TypeId;

use super::{Place, Probe, Surveyor, Walk, type_id};
use crate::traits::Invariant;

/// What an owner's derive can see of a type that is written inside one of its fields, and that
/// generic code cannot.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    /// A pointer cannot ask this of its target, which may be a trait object.
    pub(super) holds_rule: Option<Surveyor>,
    /// A type cannot see its own `Invariant` if that has stricter bounds than the type has.
    pub(super) rule: Option<unsafe fn(*const (), &mut Walk, Place<'_>)>,
}

impl Hint {
    pub(super) fn erased_rule<T: Invariant>() -> unsafe fn(*const (), &mut Walk, Place<'_>) {
        // SAFETY: `Hints::check_rule` passes only a pointer to a `T`.
        |value, walk, place| walk.rule(unsafe { &*value.cast::<T>() }, place)
    }
}

type Lookup = fn(TypeId) -> Option<Hint>;

/// The hints of the fields that enclose a part.
#[derive(Clone, Copy, Debug)]
pub struct Hints {
    /// From the nearest field whose type has no parameter of its owner's, and so borrows nothing.
    concrete: Lookup,
    /// From the nearest field of any other type.
    generic: Lookup,
    /// The type of the field that `concrete` is from.
    field: fn() -> TypeId,
}

impl Hints {
    pub(crate) const NONE: Self =
        Self { concrete: |_| None, generic: |_| None, field: TypeId::of::<()> };

    /// The hints inside a field of the type `F`.
    ///
    /// # Safety
    ///
    /// They are used only on such a field, and `lookup` gives each type's own hint.
    #[inline(always)]
    pub unsafe fn concrete<F: ?Sized + 'static>(_: Probe<F>, lookup: Lookup) -> Self {
        Self { concrete: lookup, field: TypeId::of::<F>, ..Self::NONE }
    }

    /// The hints inside a field whose type depends on its owner's parameters.
    #[inline(always)]
    pub fn generic(self, lookup: Lookup) -> Self {
        Self { generic: lookup, ..self }
    }

    /// Tells apart hints that may know of different rules.
    pub(crate) fn key(self) -> TypeId {
        (self.field)()
    }

    #[inline]
    pub(super) fn about<T: ?Sized>(self) -> Option<Hint> {
        let id: TypeId = type_id::<T>();
        (self.generic)(id).or_else(|| (self.concrete)(id))
    }

    #[inline]
    pub(super) fn have_rule<T: ?Sized>(self) -> bool {
        (self.concrete)(type_id::<T>()).is_some_and(|hint| hint.rule.is_some())
    }

    /// Checks the invariant of `value`, and says whether there is one.
    #[inline]
    pub(super) fn check_rule<T: ?Sized>(value: &T, walk: &mut Walk, place: Place<'_>) -> bool {
        let Some(Hint { rule: Some(rule), .. }) = (place.hints.concrete)(type_id::<T>()) else {
            return false;
        };
        // SAFETY: the rule is for a type with the id of `T`. Both are found inside a field that
        // borrows nothing, so they do not differ in lifetimes either.
        unsafe { rule(core::ptr::from_ref(value).cast(), walk, place) };
        true
    }
}
