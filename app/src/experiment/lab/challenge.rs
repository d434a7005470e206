//! Three tasks for whoever designs a protocol, and the test of whether each is met.

use std::sync::LazyLock;

use capsule_protocol::Encapsulated;
use num_bigint::BigUint;

use super::{
    exploration::{Exploration, cheapest},
    outcome::Safety,
    trial::Trial,
};
use crate::{experiment::protocols::BuiltIn, formats::protocol::Rules};

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Challenge {
    /// Find the cheapest protocol that misses nothing, in a language with no restrictions.
    Unrestricted,
    PreventEverything,
    /// Find a protocol that prevents everything, with fewer checks than `strict`.
    BeatStrict,
}

/// Why a protocol does not meet a challenge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shortfall {
    HasRestrictions,
    Unsafe,
    TooManyChecks,
}

/// The fewest checks of any protocol that misses nothing and has no restrictions. It is found by
/// trying every protocol that has none.
static FEWEST_UNRESTRICTED: LazyLock<BigUint> = LazyLock::new(|| {
    let unrestricted = Rules::all().into_iter().filter(|rules| rules.is_unrestricted());
    let exploration =
        Exploration::of_each(unrestricted).expect("the paper's script runs under every protocol");
    let best = cheapest(exploration.sound_without_restrictions());
    best.expect("`d` is one such protocol").checks.clone()
});

impl Challenge {
    pub(crate) const ALL: [Self; 3] =
        [Self::Unrestricted, Self::PreventEverything, Self::BeatStrict];

    pub(crate) fn judge(self, trial: &Trial) -> Result<(), Shortfall> {
        if self == Self::Unrestricted && !trial.protocol.rules().is_unrestricted() {
            return Err(Shortfall::HasRestrictions);
        }
        let worst_allowed =
            if self == Self::Unrestricted { Safety::Late } else { Safety::Prevented };
        if trial.safety > worst_allowed {
            return Err(Shortfall::Unsafe);
        }
        let checks = trial.cost.checks.total();
        let is_cheap_enough = match self {
            Self::Unrestricted => checks <= *FEWEST_UNRESTRICTED,
            Self::PreventEverything => true,
            Self::BeatStrict => checks < Trial::of_built_in(BuiltIn::Strict).cost.checks.total(),
        };
        if is_cheap_enough { Ok(()) } else { Err(Shortfall::TooManyChecks) }
    }
}
