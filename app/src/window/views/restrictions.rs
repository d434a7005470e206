//! The text about each of the paper's restrictions, which the lab and the tour share.

use crate::{experiment::lab::cheat::Cheat, names::sentence};

/// The restrictions, each identified by the cheat that it stops, in the order of a protocol file's
/// keys.
pub(super) const IN_ORDER: [Cheat; 6] =
    [Cheat::Alias, Cheat::Leak, Cheat::Callback, Cheat::Backdoor, Cheat::Impure, Cheat::Caught];

pub(super) fn title(cheat: Cheat) -> &'static str {
    match cheat {
        Cheat::Alias => "Capsule fields",
        Cheat::Leak => "No mut results",
        Cheat::Callback => "Exclusive mutators",
        Cheat::Backdoor => "No back doors",
        Cheat::Impure => "Pure invariants",
        Cheat::Caught => "Discard on error",
    }
}

/// Returns what the restriction demands, as a sentence.
pub(super) fn rule(cheat: Cheat) -> String {
    match cheat.restriction() {
        Some(restriction) => sentence(restriction.meaning()),
        None => "A box whose check fails is discarded or rolled back.".into(),
    }
}

/// Returns what can go wrong without the restriction, to end the sentence "Without it, …".
pub(super) fn danger(cheat: Cheat) -> &'static str {
    match cheat {
        Cheat::Alias => "a kept alias moves the child out",
        Cheat::Leak => "a leaked child is moved out",
        Cheat::Callback => "a callback sees a half-done change",
        Cheat::Backdoor => "a cell lets a reader move the child",
        Cheat::Impure => "a global makes the invariant false",
        Cheat::Caught => "a caught error leaves the box broken",
    }
}

/// Returns the name of the paper's own example of the cheat.
pub(super) fn example(cheat: Cheat) -> &'static str {
    match cheat {
        Cheat::Alias => "ShippingList",
        Cheat::Leak => "expose",
        Cheat::Callback => "addHeavy",
        Cheat::Backdoor => "MagicCounter",
        Cheat::Impure => "EvilString",
        Cheat::Caught => "bob.name(\"\")",
    }
}
