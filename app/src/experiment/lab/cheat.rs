//! Six short programs that cheat. Each reaches a broken box, unless the language has one of the
//! paper's rules.

use capsule_protocol::Encapsulated;

use super::step::{ChildPlace::Outside, ClientStep};
use crate::formats::protocol::Restriction;

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Cheat {
    Alias,
    Caught,
    Callback,
    Leak,
    Backdoor,
    Impure,
}

impl Cheat {
    pub(crate) const ALL: [Self; 6] =
        [Self::Alias, Self::Caught, Self::Callback, Self::Leak, Self::Backdoor, Self::Impure];

    pub(crate) fn name(self) -> &'static str {
        ["alias", "caught", "callback", "leak", "backdoor", "impure"][self as usize]
    }

    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Alias => {
                "The client keeps a reference to a child, and later moves the child out of its parent through it."
            }
            Self::Caught => {
                "The client makes a move that is refused, catches the error, and goes on."
            }
            Self::Callback => {
                "The client is called back in the middle of a change, while the layout is broken."
            }
            Self::Leak => {
                "The client gets a child from a mutator, and later moves the child out of its parent through it."
            }
            Self::Backdoor => {
                "The client may only read a child, but moves it all the same, through a cell."
            }
            Self::Impure => {
                "The client touches no box, but changes a global that the invariant reads."
            }
        }
    }

    /// Returns the key of a protocol file that stops this cheat.
    pub(crate) fn key(self) -> &'static str {
        self.restriction().map_or("on_error", Restriction::key)
    }

    /// Returns sentences that give the paper's restriction against this cheat, and the paper's
    /// example.
    pub(crate) fn in_the_paper(self) -> Vec<String> {
        let (restriction, example) = match self {
            Self::Alias => (
                "capsule fields and parameters",
                "a HeavyItem that is added to a ShippingList's items from outside",
            ),
            Self::Caught => (
                "strong exception safety",
                "try { bob.name(\"\") }, which L42 rejects as ill typed",
            ),
            Self::Callback => (
                "mutators that use this once, and take no mut or read parameter",
                "addHeavy, whose parameter leads back to the ShippingList",
            ),
            Self::Leak => (
                "mutators that return nothing mut",
                "expose, which hands out a ShippingList's items",
            ),
            Self::Backdoor => {
                ("no back doors", "MagicCounter, which changes through an immutable reference")
            }
            Self::Impure => {
                ("pure invariants, by object capabilities", "EvilString, whose isEmpty is random")
            }
        };
        let mut sentences = vec![
            format!("The paper's restriction is {restriction} ({}).", self.key()),
            format!("Its example is {example}."),
        ];
        if self == Self::Caught {
            sentences
                .push("The paper never rolls back: that is this implementation's choice.".into());
        }
        sentences
    }

    pub(super) fn program(self) -> Vec<ClientStep> {
        let build = ClientStep::Build { keeps_child: self == Self::Alias };
        let attack: &[ClientStep] = match self {
            Self::Alias => &[ClientStep::Move(Outside)],
            Self::Caught => &[ClientStep::MoveChild(Some(Outside))],
            Self::Callback => &[ClientStep::SwingChild(Some(Outside))],
            Self::Leak => &[ClientStep::Expose, ClientStep::Move(Outside)],
            Self::Backdoor => &[ClientStep::SetCell(Outside)],
            Self::Impure => &[ClientStep::SetMargin { is_too_wide: true }],
        };
        [&[build], attack, &[ClientStep::Read]].concat()
    }

    /// Returns the restriction that rules this cheat out. `Caught` has none, because it depends on
    /// what a failed check does.
    pub(crate) fn restriction(self) -> Option<Restriction> {
        self.program().into_iter().find_map(ClientStep::restriction)
    }
}
