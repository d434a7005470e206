//! Defines [`Capsule`], with the code that constructs, checks and reads one.

mod field;
mod field_update;
mod holder;
mod parse;
#[cfg(feature = "schemars")]
mod schema;
#[cfg(feature = "serde")]
mod serde;
mod shared;
mod together;
mod traits;
mod transform;

use core::marker::PhantomData;

pub use field::{Field, field, field_parts};
pub use holder::{Holder, check_output};
pub use parse::ParseError;
pub use shared::Shared;
pub use together::Together;

use crate::{
    checking::checking,
    protocol::{Call, Checks, Moment, Observer, Protocol, Read, Strict},
    traits::{Encapsulated, InteriorCells, Invariant},
    violation::{CheckFailure, Violation},
    walk::{NameStyle, Walk},
};

type Note<P> = <<P as Protocol>::Observer as Observer>::Note;

/// Owns a `T` whose invariant holds whenever it can be read.
///
/// Read the value through `Deref`, and change it with a closure. The closure may break the
/// invariant midway, because nothing else can use the capsule until the closure has returned and
/// the result has been checked.
///
/// | to change it | needs | after a failure or a panic |
/// |---|---|---|
/// | [`transform`](Self::transform), [`try_transform`](Self::try_transform) | `Clone` | the old value |
/// | [`replace_field`](Self::replace_field) | | the old field |
/// | [`transform_field`](Self::transform_field), [`try_transform_field`](Self::try_transform_field) | `Clone`, of that field | the old field |
/// | [`transform_in_place`](Self::transform_in_place), [`try_transform_in_place`](Self::try_transform_in_place) | | poisoned |
/// | [`try_transform_or_keep`](Self::try_transform_or_keep) | | poisoned, unless the closure's error left it valid |
/// | [`transform_or_undo`](Self::transform_or_undo) | an undo closure | undone, or else poisoned |
/// | [`transform_together`](Together::transform_together), with other capsules | `Clone` | the old values |
/// | [`transform_into`](Self::transform_into) | ownership | gone |
///
/// A poisoned capsule has no value. The methods that return a [`Violation`] report the poisoning,
/// while `Deref` and the traits that read through it panic.
///
/// The less common functions take no `self`, so that they hide no method of `T`. Call them like
/// this: `Capsule::hand_over(capsule)`.
///
/// A capsule is `Send` and `Sync` only if `T` is:
///
/// ```compile_fail,E0277
/// fn send(local: capsule_protocol::Capsule<std::rc::Rc<u8>>) -> impl Send { local }
/// ```
pub struct Capsule<T, P: Protocol = Strict> {
    /// The value, or `None` once the capsule is poisoned.
    value: Option<T>,
    /// What the protocol's observer keeps beside the value.
    note: Note<P>,
    /// Makes the capsule invariant in `T`, because a supertype may implement `Invariant`
    /// differently.
    variance: PhantomData<fn(T, P) -> T>,
}

// SAFETY: the value changes only through `&mut self`, and `&self` never reveals the note.
unsafe impl<T: Encapsulated, P: Protocol> Encapsulated for Capsule<T, P> {
    // The value inside a capsule is known to be valid, so a walk need not enter it.
    no_rules!();

    fn __find_cells(&self, cells: &mut InteriorCells) {
        // When a rule reads the capsule, the observer sees the note, which may contain a cell.
        let message = "a capsule whose observer's notes own something cannot be in a packed struct";
        assert!(!core::mem::needs_drop::<Note<P>>(), "{message}");
        self.value.__find_cells(cells);
    }
}

never_entered!([T, P: Protocol] Capsule<T, P>);

impl<T: Invariant> Capsule<T> {
    /// Checks `value` and wraps it in a capsule, under the [`Strict`] protocol.
    #[inline]
    #[track_caller]
    pub fn new(value: T) -> Result<Self, Violation<T::Error>> {
        Self::with_protocol(value)
    }

    /// Works like [`new`](Self::new), but returns a refused value together with the violation.
    #[inline]
    #[track_caller]
    pub fn new_or_give_back(value: T) -> Result<Self, (T, Violation<T::Error>)> {
        match Self::check(&value, Moment::Construction, None) {
            Ok(note) => Ok(Self { value: Some(value), note, variance: PhantomData }),
            Err(violation) => Err((value, violation)),
        }
    }
}

impl<T: Invariant, P: Protocol> Capsule<T, P> {
    /// Checks `value` and wraps it in a capsule, under the protocol `P`.
    #[inline]
    #[track_caller]
    pub fn with_protocol(value: T) -> Result<Self, Violation<T::Error>> {
        Self::check_and_wrap(value, Moment::Construction, None)
    }

    /// Whether a failed in-place transform has left this capsule with no value.
    #[inline]
    pub fn is_poisoned(&self) -> bool {
        self.value.is_none()
    }

    /// Reads the value like `Deref`, but returns an error where `Deref` would panic.
    #[inline]
    #[track_caller]
    pub fn try_read(&self) -> Result<&T, Violation<T::Error>> {
        self.try_call(Read::Field, |value| value)
    }

    /// Runs `body` as an accessor of the given kind, with the checks that `P` wants around it.
    ///
    /// # Panics
    ///
    /// Panics if the capsule is poisoned, or if a check shows that the invariant is not pure.
    #[inline]
    #[track_caller]
    pub fn call<'a, R>(this: &'a Self, read: Read, body: impl FnOnce(&'a T) -> R) -> R {
        or_panic(this.try_call(read, body))
    }

    /// Gives up the guarantee, and returns the value.
    #[inline]
    #[track_caller]
    pub fn into_inner(mut self) -> Result<T, Violation<T::Error>> {
        self.try_read()?;
        Self::unless_poisoned(self.value.take())
    }

    /// Records that the capsule moves to a new owner. Only some protocols check the value then.
    #[inline]
    #[track_caller]
    pub fn hand_over(this: Self) -> Result<Self, Violation<T::Error>> {
        let value = Self::unless_poisoned(this.value.as_ref())?;
        if P::checks(Call::HandOver) != Checks::Never {
            this.recheck(value, Moment::Construction)?;
        }
        Ok(this)
    }

    /// Clones the value and checks the copy, since a hand-written `Clone` may return anything.
    #[track_caller]
    pub fn try_clone(&self) -> Result<Self, Violation<T::Error>>
    where
        T: Clone,
    {
        Self::check_and_wrap(self.try_read()?.clone(), Moment::Construction, Some(&self.note))
    }

    #[inline]
    #[track_caller]
    fn try_call<'a, R>(
        &'a self,
        read: Read,
        body: impl FnOnce(&'a T) -> R,
    ) -> Result<R, Violation<T::Error>> {
        let checks = P::checks(Call::Read(read));
        let value = self.enter(checks)?;
        let result = body(value);
        if checks.on_exit() {
            self.recheck(value, Moment::Exit)?;
        }
        Ok(result)
    }

    /// Begins a call, and checks the value if the protocol checks on entry.
    #[inline]
    #[track_caller]
    fn enter(&self, checks: Checks) -> Result<&T, Violation<T::Error>> {
        let value = Self::unless_poisoned(self.value.as_ref())?;
        if checks.on_entry() {
            self.recheck(value, Moment::Entry)?;
        }
        Ok(value)
    }

    #[inline]
    #[track_caller]
    fn check_and_wrap(
        value: T,
        moment: Moment,
        previous: Option<&Note<P>>,
    ) -> Result<Self, Violation<T::Error>> {
        let note = Self::check(&value, moment, previous)?;
        Ok(Self { value: Some(value), note, variance: PhantomData })
    }

    /// Checks a new or changed value.
    #[inline]
    #[track_caller]
    fn check(
        value: &T,
        moment: Moment,
        previous: Option<&Note<P>>,
    ) -> Result<Note<P>, Violation<T::Error>> {
        Self::check_with(value, moment, previous, validate)
    }

    #[inline(always)]
    #[track_caller]
    fn check_with(
        value: &T,
        moment: Moment,
        previous: Option<&Note<P>>,
        validate: impl FnOnce(&T) -> Result<(), CheckFailure<T::Error>>,
    ) -> Result<Note<P>, Violation<T::Error>> {
        // The verdict is stored where the observer and the protocol cannot reach it, so that they
        // cannot forge it.
        let mut verdict = None;
        let ((), note) = P::Observer::required(
            moment,
            previous,
            #[inline(always)]
            || {
                P::evaluating(
                    #[inline(always)]
                    || {
                        verdict = Some(checking(
                            #[inline(always)]
                            || validate(value),
                        ))
                    },
                )
            },
        );
        match verdict.expect("the protocol skipped a required check") {
            Ok(()) => Ok(note),
            Err(failure) => Err(Violation::broken::<T>(failure, value.__own_error_type())),
        }
    }

    /// Checks a value that has passed before.
    #[inline]
    #[track_caller]
    fn recheck(&self, value: &T, moment: Moment) -> Result<(), Violation<T::Error>> {
        let mut verdict = None;
        let validate_again = || {
            if P::AUDITS { validate(value) } else { value.invariant().map_err(CheckFailure::Own) }
        };
        P::Observer::repeated(moment, &self.note, || {
            P::evaluating(|| verdict = Some(checking(validate_again)))
        });
        match verdict {
            None | Some(Ok(())) => Ok(()),
            Some(Err(failure)) => Err(Violation::impure::<T>(failure, value.__own_error_type())),
        }
    }

    // Returns the value, or the violation that reports a poisoned capsule.
    //
    // The body is a `match` because a closure given to `ok_or_else` would lose the caller's
    // location.
    #[inline]
    #[track_caller]
    fn unless_poisoned<V>(value: Option<V>) -> Result<V, Violation<T::Error>> {
        match value {
            Some(value) => Ok(value),
            None => Err(Violation::poisoned::<T>()),
        }
    }
}

/// Checks the value's parts, and then its own rules, which may rely on the parts being valid.
#[inline(always)]
fn validate<T: Invariant>(value: &T) -> Result<(), CheckFailure<T::Error>> {
    validate_with_names(value, NameStyle::Rust)
}

#[inline(always)]
fn validate_with_names<T: Invariant>(
    value: &T,
    names: NameStyle,
) -> Result<(), CheckFailure<T::Error>> {
    let parts = Walk::run(
        names,
        #[inline(always)]
        |walk| value.__check_all_else(walk),
    );
    parts.map_err(CheckFailure::Parts)?;
    value.invariant().map_err(CheckFailure::Own)
}

macro_rules! shareable {
    ($pointer:ty) => {
        impl<T: Invariant + ?Sized, P: Protocol> Capsule<$pointer, P> {
            /// Copies the pointer. Unlike `clone`, sharing needs no check, because the value is the
            /// same.
            ///
            /// Call `make_mut` in each transform to get copy on write.
            #[inline]
            #[must_use]
            pub fn share(&self) -> Self {
                Self { value: self.value.clone(), note: self.note.clone(), variance: PhantomData }
            }
        }
    };
}

shareable!(alloc::rc::Rc<T>);
#[cfg(target_has_atomic = "ptr")]
shareable!(alloc::sync::Arc<T>);

#[inline]
#[track_caller]
fn or_panic<R, E: core::fmt::Display>(result: Result<R, Violation<E>>) -> R {
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn fail(violation: &dyn core::fmt::Display) -> ! {
        panic!("{violation}")
    }

    match result {
        Ok(result) => result,
        Err(violation) => fail(&violation),
    }
}
