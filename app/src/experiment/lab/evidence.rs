//! How the outcome of a cheat is known.

use capsule_protocol::Encapsulated;

use super::cheat::Cheat;

/// What confirms an outcome, besides the model that gives every outcome.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum Evidence {
    /// Only the model gives the outcome.
    Model,
    /// The model's rules are what the paper reports of a tool that was not run.
    Reported,
    /// A test runs this program on the real library, which rolls it back.
    Library { program: &'static str },
    /// A test finds that the compiler's message for this program starts with `error`.
    Compiler { program: &'static str, error: &'static str },
}

macro_rules! refused_program {
    ($name:literal) => {
        Evidence::Compiler {
            program: include_str!(concat!("../../../cheats/", $name, ".rs")),
            error: include_str!(concat!("../../../cheats/", $name, ".stderr")),
        }
    };
}

impl Evidence {
    /// Returns the evidence from the same cheat written in Rust, with this project's library.
    pub(super) fn in_rust(cheat: Cheat) -> Self {
        match cheat {
            Cheat::Alias => refused_program!("alias"),
            Cheat::Caught => Self::Library { program: include_str!("../../../cheats/caught.rs") },
            Cheat::Callback => refused_program!("callback"),
            Cheat::Leak => refused_program!("leak"),
            Cheat::Backdoor => refused_program!("backdoor"),
            Cheat::Impure => refused_program!("impure"),
        }
    }
}
