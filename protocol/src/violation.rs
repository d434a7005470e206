use core::{error::Error, fmt, panic::Location};

/// Why a capsule refused a call: the type, the rule and the caller's location.
///
/// `E` is the invariant's error type. The rejected value is never kept or printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation<E> {
    type_name: &'static str,
    location: &'static Location<'static>,
    kind: ViolationKind<E>,
}

/// What went wrong in a [`Violation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViolationKind<E> {
    /// A new or changed value failed the invariant.
    Broken(E),
    /// An unchanged value that had passed now fails, so the invariant is not pure.
    Impure(E),
    /// An earlier in-place transform failed, and left the capsule with no value.
    Poisoned,
}

impl<E> Violation<E> {
    #[inline]
    #[track_caller]
    pub(crate) fn of<T>(kind: ViolationKind<E>) -> Self {
        core::hint::cold_path();
        Self { type_name: core::any::type_name::<T>(), location: Location::caller(), kind }
    }

    /// The type in the capsule, as [`core::any::type_name`] spells it.
    pub fn type_name(&self) -> &'static str {
        self.type_name
    }

    /// Where the refused call was made.
    pub fn location(&self) -> &'static Location<'static> {
        self.location
    }

    /// What went wrong.
    pub fn kind(&self) -> &ViolationKind<E> {
        &self.kind
    }

    /// The invariant's own error, unless the capsule was poisoned.
    pub fn error(&self) -> Option<&E> {
        match &self.kind {
            ViolationKind::Broken(error) | ViolationKind::Impure(error) => Some(error),
            ViolationKind::Poisoned => None,
        }
    }
}

impl<E: fmt::Display> fmt::Display for Violation<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { type_name, location, kind } = self;
        match kind {
            ViolationKind::Broken(error) => {
                write!(f, "the invariant of `{type_name}` failed at {location}: {error}")
            }
            ViolationKind::Impure(error) => write!(
                f,
                "the invariant of `{type_name}` is not pure: at {location} it failed an \
                 unchanged value that it had passed: {error}"
            ),
            ViolationKind::Poisoned => write!(
                f,
                "the capsule of `{type_name}` used at {location} is poisoned: an in-place \
                 transform failed and left it with no value"
            ),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> Error for Violation<E> {}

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

impl<A: fmt::Debug + fmt::Display, E: fmt::Debug + fmt::Display> Error for TransformError<A, E> {}
