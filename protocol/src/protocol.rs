//! Defines when checks happen, and which observer is told of them.

mod built_in;
#[cfg(feature = "std")]
mod count;
mod observer;

#[cfg(feature = "std")]
pub use built_in::EiffelRuntime;
pub use built_in::{Audit, CodeContracts, D, Eiffel, SpecSharp, Strict};
#[cfg(feature = "std")]
pub use count::{Counted, Counter, Tally, count};
pub use observer::{Moment, Observed, Observer};

/// Decides around which calls an invariant is checked.
///
/// No protocol can skip the check after a constructor or a [`Call::Mutate`], so every protocol,
/// including your own, keeps the crate's promise.
///
/// ```
/// use capsule_protocol::{Call, Checks, Protocol};
///
/// /// Checks around mutators, and leaves reads alone.
/// struct AroundMutators;
///
/// impl Protocol for AroundMutators {
///     const NAME: &'static str = "around-mutators";
///     type Observer = ();
///
///     fn checks(call: Call) -> Checks {
///         match call {
///             Call::Mutate | Call::MutateProved => Checks::Around,
///             _ => Checks::Never,
///         }
///     }
/// }
/// ```
pub trait Protocol: 'static {
    /// The name of this protocol in reports.
    const NAME: &'static str;

    /// The observer that is told of each check, or `()` for none.
    type Observer: Observer;

    /// Whether a repeated check visits the value's parts again, as well as its own rules.
    #[doc(hidden)]
    const AUDITS: bool = false;

    /// Returns when this kind of call is checked.
    fn checks(call: Call) -> Checks;

    /// Wraps each evaluation of an invariant. Override it if the protocol checks differently while
    /// an evaluation is running.
    #[inline(always)]
    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        evaluate()
    }
}

/// The kind of call being made on a capsule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Call {
    /// A mutator, which is always checked afterwards.
    Mutate,
    /// A mutator that is [known](crate::Capsule::transform_proved) to keep the invariant.
    MutateProved,
    /// A [change of owner](crate::Capsule::hand_over). A check counts as a construction.
    HandOver,
    /// A call that changes nothing.
    Read(Read),
}

/// The kind of a call that changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Read {
    /// A plain field access, which is what `Deref` makes.
    Field,
    /// An accessor that only returns a field.
    Getter,
    /// An accessor that computes its result.
    Computed,
    /// A public accessor that an object calls on itself.
    Own,
}

/// When a call is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Checks {
    /// The call is not checked.
    Never,
    /// The call is checked on entry.
    Before,
    /// The call is checked on exit.
    After,
    /// The call is checked on entry and on exit.
    Around,
}

impl Checks {
    #[inline]
    pub(crate) fn on_entry(self) -> bool {
        matches!(self, Self::Before | Self::Around)
    }

    #[inline]
    pub(crate) fn on_exit(self) -> bool {
        matches!(self, Self::After | Self::Around)
    }
}
