//! The errors that a capsule returns when it refuses a call.

#[cfg(feature = "std")]
mod archive;
mod broken_part;
mod compact_parts;
mod error_type;
mod errors;
mod rules;
#[cfg(feature = "serde")]
mod serde;

use alloc::{
    boxed::Box,
    string::{String, ToString},
    vec::Vec,
};
use core::{error::Error, fmt, panic::Location};

pub use broken_part::BrokenPart;
pub(crate) use broken_part::WalkReport;
use compact_parts::CompactParts;
pub use error_type::{AnyErrorType, ErrorType};
pub use errors::{Errors, errors};
pub use rules::{BrokenRules, verdict};

/// Why a capsule refused a call: the type, the rule and the caller's location.
///
/// `E` is the invariant's error type. The rejected value is never kept or printed. `Display` is
/// for a log, and [`message`](Self::message) for an end user.
///
/// A violation's `source()` is the invariant's error, or the first of its
/// [`Errors`](crate::Errors), if that error implements `Error`. There is no source for a generic
/// type whose `Invariant` is written by hand, or whose error type is generic too.
#[derive(Clone, Copy)]
pub struct Violation<E> {
    type_name: fn() -> &'static str,
    location: &'static Location<'static>,
    kind: ViolationKind<E>,
    /// Describes the error's type. An `ErrorType<E>` here would stop a violation from being
    /// covariant in `E`.
    error_type: Option<AnyErrorType>,
    parts: CompactParts,
}

/// What went wrong in a [`Violation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViolationKind<E> {
    /// A new or changed value failed the invariant, or a part of it failed with this error.
    Broken(E),
    /// An unchanged value that had passed now fails, so the invariant is not pure.
    Impure(E),
    /// An earlier in-place transform failed, and left the capsule with no value.
    Poisoned,
    /// A part failed its invariant with an error of another type, or one of several capsules that
    /// were changed together failed with such an error. See [`Violation::parts`].
    Part,
}

/// Why a value failed a check.
pub(crate) enum CheckFailure<E> {
    Own(E),
    Parts(Box<WalkReport>),
}

impl<E> Violation<E> {
    #[inline]
    #[track_caller]
    pub(crate) fn broken<T>(failure: CheckFailure<E>, error_type: Option<ErrorType<E>>) -> Self {
        Self::failed::<T>(failure, error_type, ViolationKind::Broken)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn impure<T>(failure: CheckFailure<E>, error_type: Option<ErrorType<E>>) -> Self {
        Self::failed::<T>(failure, error_type, ViolationKind::Impure)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn poisoned<T>() -> Self {
        Self::of::<T>(ViolationKind::Poisoned)
    }

    #[inline]
    #[track_caller]
    fn failed<T>(
        failure: CheckFailure<E>,
        error_type: Option<ErrorType<E>>,
        kind: fn(E) -> ViolationKind<E>,
    ) -> Self {
        let violation: Self = match failure {
            CheckFailure::Own(error) => Self::of::<T>(kind(error)),
            CheckFailure::Parts(found) => {
                let WalkReport { parts, fields, first_error } = *found;
                let error: Option<E> = first_error.and_then(|error| (error_type?.recover)(error));
                let kind: ViolationKind<E> = error.map_or(ViolationKind::Part, kind);
                Self { parts: CompactParts::new(&parts, &fields), ..Self::of::<T>(kind) }
            }
        };
        Self { error_type: error_type.map(|known| known.any), ..violation }
    }

    #[inline]
    #[track_caller]
    fn of<T>(kind: ViolationKind<E>) -> Self {
        core::hint::cold_path();
        Self {
            type_name: core::any::type_name::<T>,
            location: Location::caller(),
            kind,
            error_type: None,
            parts: CompactParts::EMPTY,
        }
    }

    /// Returns the description of the error in `kind`. It must not be used on any other error.
    fn error_type(&self) -> Option<ErrorType<E>> {
        // SAFETY: `error_type` and `kind` were set together, and no coercion since then has changed
        // the error.
        unsafe { self.error_type?.of() }
    }

    pub(crate) fn at(self, location: &'static Location<'static>) -> Self {
        Self { location, ..self }
    }

    /// Returns the name of the type in the capsule, as [`core::any::type_name`] gives it.
    pub fn type_name(&self) -> &'static str {
        (self.type_name)()
    }

    /// Returns where the refused call was made.
    pub fn location(&self) -> &'static Location<'static> {
        self.location
    }

    /// Returns what went wrong.
    pub fn kind(&self) -> &ViolationKind<E> {
        &self.kind
    }

    /// Returns the invariant's own error, or the first broken part's error if it has the same type.
    pub fn error(&self) -> Option<&E> {
        match &self.kind {
            ViolationKind::Broken(error) | ViolationKind::Impure(error) => Some(error),
            ViolationKind::Poisoned | ViolationKind::Part => None,
        }
    }

    /// Works like [`error`](Self::error), but returns the error by value.
    pub fn into_error(self) -> Option<E> {
        match self.kind {
            ViolationKind::Broken(error) | ViolationKind::Impure(error) => Some(error),
            ViolationKind::Poisoned | ViolationKind::Part => None,
        }
    }

    /// Returns up to 16 of the parts that failed their own invariants, in the order of fields and
    /// elements. If any part failed, the value's own rules were not run.
    ///
    /// A violation is `Copy`, so it owns no memory. The process stores these lists instead, in a
    /// store of 16 MiB, which holds ten thousand or more lists of the usual size. Once newer lists
    /// have filled the store, or without `std`, only the first part is left, and its text may be
    /// cut short. To keep the whole list for longer, keep the `Vec` that this method returns.
    pub fn parts(&self) -> Vec<BrokenPart> {
        self.parts.parts()
    }

    /// Returns the failed rules that read just one field, each with the path of that field, so that
    /// a form can show the message beside it. The rules of [parts](Self::parts) are included. The
    /// rule of a newtype, or of a variant with one unnamed field, has the path of the field that
    /// holds it.
    ///
    /// ```
    /// # use capsule_protocol::{Capsule, Encapsulated, invariant};
    /// #[derive(Debug, Encapsulated)]
    /// #[invariant(self.age >= 18, "too young")]
    /// #[invariant(self.age > self.years_here, "a member for too long")]
    /// struct Member { age: u8, years_here: u8 }
    ///
    /// let fields = Capsule::new(Member { age: 3, years_here: 5 }).unwrap_err().fields();
    /// assert_eq!((fields.len(), fields[0].path(), fields[0].message()), (1, "age", "too young"));
    /// ```
    pub fn fields(&self) -> Vec<BrokenPart> {
        match (self.error(), self.error_type()) {
            (Some(error), Some(known)) if self.parts.count() == 0 => {
                (known.by_field)(error).iter().filter_map(|field| field.inside("")).collect()
            }
            _ => self.parts.fields(),
        }
    }
}

impl<E: fmt::Display> Violation<E> {
    /// Converts this violation to another error type. An error that is not of that type becomes a
    /// broken part.
    pub(crate) fn convert<F>(self, to: Option<ErrorType<F>>) -> Violation<F> {
        let from = self.error_type();
        let fields = self.fields();
        let Self { type_name, location, kind, mut parts, .. } = self;
        let mut convert = |error: E, kind: fn(F) -> ViolationKind<F>| {
            let message: String = error.to_string();
            let converted: Option<F> = from.and_then(|from| (to?.recover)((from.erase)(error)));
            if converted.is_none() && parts.count() == 0 {
                parts = CompactParts::new(&[BrokenPart::new(String::new(), message)], &fields);
            }
            converted.map_or(ViolationKind::Part, kind)
        };
        let kind: ViolationKind<F> = match kind {
            ViolationKind::Broken(error) => convert(error, ViolationKind::Broken),
            ViolationKind::Impure(error) => convert(error, ViolationKind::Impure),
            ViolationKind::Poisoned => ViolationKind::Poisoned,
            ViolationKind::Part => ViolationKind::Part,
        };
        // Only the original error type can list the error's fields. It is safe to keep, because it
        // is used only if the error itself was kept.
        Violation { type_name, location, kind, error_type: from.map(|from| from.any), parts }
    }

    /// Returns what is wrong, for an end user, such as `people[0]: the name is empty`. The message
    /// names no type, file or line.
    pub fn message(&self) -> String {
        let mut failures: Vec<String> = self.parts().iter().map(BrokenPart::to_string).collect();
        if failures.is_empty() {
            let lost = || "the value was lost in an earlier change that failed".into();
            return self.error().map_or_else(lost, E::to_string);
        }
        if self.parts.count() > failures.len() {
            failures.push("and more".into());
        }
        failures.join("; ")
    }
}

impl<E: fmt::Display> fmt::Display for Violation<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let type_name = self.type_name();
        let location = self.location;
        let message = self.message();
        match self.kind {
            ViolationKind::Broken(_) | ViolationKind::Part => {
                write!(f, "the invariant of `{type_name}` failed at {location}: {message}")
            }
            ViolationKind::Impure(_) => write!(
                f,
                "the invariant of `{type_name}` is not pure: at {location} it failed an \
                 unchanged value that it had passed: {message}"
            ),
            ViolationKind::Poisoned => write!(
                f,
                "the capsule of `{type_name}` used at {location} is poisoned: an in-place \
                 transform failed and left it with no value"
            ),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Violation<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut debug = f.debug_struct("Violation");
        debug.field("type_name", &self.type_name());
        debug.field("location", &self.location);
        debug.field("kind", &self.kind);
        if self.parts.count() > 0 {
            debug.field("parts", &self.parts());
        }
        debug.finish()
    }
}

impl<E: PartialEq> PartialEq for Violation<E> {
    fn eq(&self, other: &Self) -> bool {
        self.type_name() == other.type_name()
            && self.location == other.location
            && self.kind == other.kind
            && self.parts() == other.parts()
    }
}

impl<E: Eq> Eq for Violation<E> {}

impl<E: fmt::Debug + fmt::Display> Error for Violation<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        (self.error_type()?.source)(self.error()?)
    }
}

/// Why a fallible transform failed: its closure's error `A`, or the invariant's error `E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TransformError<A, E> {
    /// The closure returned an error.
    Aborted(A),
    /// The capsule refused the call or its result.
    Violated(Violation<E>),
}

impl<A, E> From<Violation<E>> for TransformError<A, E> {
    fn from(violation: Violation<E>) -> Self {
        Self::Violated(violation)
    }
}

impl<A: fmt::Display, E: fmt::Display> fmt::Display for TransformError<A, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Aborted(error) => error.fmt(f),
            Self::Violated(violation) => violation.fmt(f),
        }
    }
}

impl<A: fmt::Debug + fmt::Display, E: fmt::Debug + fmt::Display> Error for TransformError<A, E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Aborted(_) => None,
            Self::Violated(violation) => violation.source(),
        }
    }
}
