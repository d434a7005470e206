//! How badly a program ends, and how safe a protocol is.

use std::fmt;

use capsule_protocol::Encapsulated;

use crate::formats::protocol::{OnError, Rules};

/// How a program ends. The variants are in order from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Encapsulated)]
pub enum Outcome {
    /// Every read returns, and finds the invariant true.
    Prevented,
    /// Some read fails, but none returns while the invariant is false.
    Late,
    /// Some read returns while the invariant is false.
    Missed,
}

impl Outcome {
    pub(crate) const ALL: [Self; 3] = [Self::Prevented, Self::Late, Self::Missed];

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::Prevented => "no client ever holds a broken box",
            Self::Late => {
                "the box is broken, and the error comes at the innocent read, far from the cause"
            }
            Self::Missed => "the client reads the broken layout, with no error",
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["prevented", "late", "missed"][*self as usize])
    }
}

/// A protocol's worst outcome, with the paper's distinction between two ways to miss. The variants
/// are in order from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Encapsulated)]
pub(crate) enum Safety {
    Prevented,
    Late,
    /// Only a client that catches a failed check and goes on can read a broken box, as in Spec#.
    MissedIfCaught,
    Missed,
}

impl Safety {
    pub(crate) const ALL: [Self; 4] =
        [Self::Prevented, Self::Late, Self::MissedIfCaught, Self::Missed];

    /// Classifies a protocol. `worst` must give the worst outcome under any rules that it is
    /// passed.
    pub(super) fn of(rules: Rules, mut worst: impl FnMut(Rules) -> Outcome) -> Self {
        // Where the box is discarded, no client can go on after a failed check.
        let uncaught = Rules { on_error: OnError::Discard, ..rules };
        match worst(rules) {
            Outcome::Prevented => Self::Prevented,
            Outcome::Late => Self::Late,
            Outcome::Missed if worst(uncaught) == Outcome::Missed => Self::Missed,
            Outcome::Missed => Self::MissedIfCaught,
        }
    }

    pub(crate) fn outcome(self) -> Outcome {
        match self {
            Self::Prevented => Outcome::Prevented,
            Self::Late => Outcome::Late,
            Self::MissedIfCaught | Self::Missed => Outcome::Missed,
        }
    }

    /// Returns the title of this level's band in a chart of cost against safety.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Prevented => "Safe: prevents every cheat",
            Self::Late => "Sound, but late: the error comes at the read",
            Self::MissedIfCaught => "Sound, unless a failed check is caught",
            Self::Missed => "Misses a cheat: the client reads a broken box",
        }
    }
}

impl fmt::Display for Safety {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let condition = if *self == Self::MissedIfCaught { " if caught" } else { "" };
        write!(f, "{}{condition}", self.outcome())
    }
}
