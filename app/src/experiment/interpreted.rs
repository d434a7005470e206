//! The one protocol type that stands for every protocol file.

use std::cell::Cell;

use capsule_protocol::{Call, Checks, Protocol, Read};

use crate::formats::protocol::Rules;

thread_local! {
    /// The rules in force. A protocol is a type and not a value, so a thread-local is its only way
    /// to reach rules that were read at run time.
    static CURRENT_RULES: Cell<Rules> = const { Cell::new(Rules::PLAIN) };
}

/// A protocol that checks as the rules in force say.
pub(crate) struct Interpreted;

impl Interpreted {
    /// Runs `body` with these rules in force.
    #[inline]
    pub(crate) fn with_rules<R>(rules: Rules, body: impl FnOnce() -> R) -> R {
        let _guard = RulesGuard(CURRENT_RULES.replace(rules));
        body()
    }

    /// Runs `body`, which only reads, with none of its calls checked.
    #[inline]
    pub(crate) fn checking_no_reads<R>(body: impl FnOnce() -> R) -> R {
        Self::with_rules(Rules::PLAIN, body)
    }

    #[inline]
    pub(crate) fn rules() -> Rules {
        CURRENT_RULES.get()
    }
}

struct RulesGuard(Rules);

impl Drop for RulesGuard {
    #[inline]
    fn drop(&mut self) {
        CURRENT_RULES.set(self.0);
    }
}

impl Protocol for Interpreted {
    const NAME: &'static str = "interpreted";
    type Observer = ();

    #[inline]
    fn checks(call: Call) -> Checks {
        match call {
            // `Skipping` must see the end of every mutator, and decides whether that check is
            // counted.
            Call::Mutate | Call::MutateProved => match CURRENT_RULES.get().mutator {
                Checks::Never | Checks::After => Checks::After,
                Checks::Before | Checks::Around => Checks::Around,
            },
            Call::Read(Read::Computed) => CURRENT_RULES.get().computed,
            Call::Read(Read::Getter) => CURRENT_RULES.get().getter,
            _ => Checks::Never,
        }
    }

    /// Without `nested`, the invariant runs under the plain rules. An invariant only reads, so
    /// those rules check none of its calls.
    #[inline]
    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        let rules: Rules = CURRENT_RULES.get();
        Self::with_rules(if rules.nested { rules } else { Rules::PLAIN }, evaluate)
    }
}
