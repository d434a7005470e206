//! The one protocol type that stands for every protocol file.

use std::cell::Cell;

use capsule_protocol::{Call, Checks, Protocol, Read};

use crate::formats::protocol::Rules;

thread_local! {
    /// A protocol is a type, not a value, so this is its one way to rules read at run time.
    static IN_FORCE: Cell<Rules> = const { Cell::new(Rules::PLAIN) };
}

/// Checks as the rules in force say.
pub(crate) struct Interpreted;

impl Interpreted {
    /// Runs `body` with these rules in force.
    #[inline]
    pub(crate) fn following<R>(rules: Rules, body: impl FnOnce() -> R) -> R {
        let _restore = Restore(IN_FORCE.replace(rules));
        body()
    }

    /// Runs `body`, which only reads, with none of its calls checked.
    #[inline]
    pub(crate) fn checking_no_reads<R>(body: impl FnOnce() -> R) -> R {
        Self::following(Rules::PLAIN, body)
    }

    #[inline]
    pub(crate) fn rules() -> Rules {
        IN_FORCE.get()
    }
}

struct Restore(Rules);

impl Drop for Restore {
    #[inline]
    fn drop(&mut self) {
        IN_FORCE.set(self.0);
    }
}

impl Protocol for Interpreted {
    const NAME: &'static str = "interpreted";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            // `Skipping` must see the end of every mutator, and decides whether that is counted.
            Call::Mutate | Call::MutateProved => match IN_FORCE.get().mutator {
                Checks::Never | Checks::After => Checks::After,
                Checks::Before | Checks::Around => Checks::Around,
            },
            Call::Read(Read::Computed) => IN_FORCE.get().computed,
            Call::Read(Read::Getter) => IN_FORCE.get().getter,
            _ => Checks::Never,
        }
    }

    /// An invariant only reads, so the plain rules check none of its calls.
    #[inline]
    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        let rules: Rules = IN_FORCE.get();
        Self::following(if rules.nested { rules } else { Rules::PLAIN }, evaluate)
    }
}
