//! The protocols that come with the crate.

use crate::protocol::{Call, Checks, Protocol, Read};

/// The paper's protocol, and the default: a check after construction and after each mutation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strict;

impl Protocol for Strict {
    const NAME: &'static str = "strict";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            Call::Mutate | Call::MutateProved => Checks::After,
            Call::HandOver | Call::Read(_) => Checks::Never,
        }
    }
}

/// The D language's rule: a check before and after every public method.
#[derive(Clone, Copy, Debug, Default)]
pub struct D;

impl Protocol for D {
    const NAME: &'static str = "d";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            Call::HandOver | Call::Read(Read::Field) => Checks::Never,
            Call::Mutate | Call::MutateProved | Call::Read(_) => Checks::Around,
        }
    }
}

/// The paper's emulation of Eiffel. It checks like [`D`], except that it skips getters and an
/// object's calls on itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct Eiffel;

impl Protocol for Eiffel {
    const NAME: &'static str = "eiffel";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            Call::Read(Read::Getter | Read::Own) => Checks::Never,
            _ => D::checks(call),
        }
    }
}

/// [`Eiffel`] with EiffelStudio's run-time rule, under which a check triggers no further checks.
#[cfg(feature = "std")]
#[derive(Clone, Copy, Debug, Default)]
pub struct EiffelRuntime;

#[cfg(feature = "std")]
std::thread_local! {
    static IN_ASSERTION: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

#[cfg(feature = "std")]
impl Protocol for EiffelRuntime {
    const NAME: &'static str = "eiffel-runtime";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        if IN_ASSERTION.get() { Checks::Never } else { Eiffel::checks(call) }
    }

    #[inline]
    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        crate::scoped::with_flag_set(&IN_ASSERTION, |_| evaluate())
    }
}

/// Spec#'s run-time checks. They are those of [`Strict`], except that a proved update is not
/// checked, and an object that changes owner is checked as if it were constructed again. No prover
/// is run: the proof is the caller's promise.
#[derive(Clone, Copy, Debug, Default)]
pub struct SpecSharp;

impl Protocol for SpecSharp {
    const NAME: &'static str = "spec-sharp";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            Call::Mutate | Call::HandOver => Checks::After,
            Call::MutateProved | Call::Read(_) => Checks::Never,
        }
    }
}

/// Microsoft Code Contracts' rule: a check on leaving a constructor or a method that is not pure,
/// and never on entry. Those are the places where [`Strict`] checks.
#[derive(Clone, Copy, Debug, Default)]
pub struct CodeContracts;

impl Protocol for CodeContracts {
    const NAME: &'static str = "code-contracts";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        Strict::checks(call)
    }
}

/// A protocol for testing that an invariant is pure. It evaluates the invariant again before every
/// read and mutation, including the rules of the value's parts, and uses no remembered results.
///
/// A changed verdict is an [`Impure`](crate::ViolationKind::Impure) violation, or a panic
/// where the read cannot return one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Audit;

impl Protocol for Audit {
    const NAME: &'static str = "audit";
    const AUDITS: bool = true;
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            Call::HandOver => Checks::After,
            Call::Mutate | Call::MutateProved => Checks::Around,
            Call::Read(_) => Checks::Before,
        }
    }

    #[cfg(feature = "std")]
    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        crate::checking::without_memos(evaluate)
    }
}
