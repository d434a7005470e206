//! The steps that a client's program is made of.

use crate::formats::protocol::Restriction;

/// Where the child is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ChildPlace {
    Inside,
    Outside,
}

/// One thing that the client does. The client catches any error, and goes on.
///
/// A mutator's body may move the child any number of times. All that matters is where the last move
/// leaves it, so a mutator's step has that place, or `None` if there is no move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClientStep {
    /// Constructs the two boxes. Every program starts with this step.
    Build { keeps_child: bool },
    /// Gets a reference to the child from a mutator.
    Expose,
    /// Moves the child through the client's reference. No method of the outer box runs.
    Move(ChildPlace),
    /// Moves the child through a cell, for which a reference that only reads is enough.
    SetCell(ChildPlace),
    /// Changes a global that the invariant reads: the margin that a child must keep.
    SetMargin { is_too_wide: bool },
    /// Calls a mutator that moves the child and returns.
    MoveChild(Option<ChildPlace>),
    /// Calls a mutator that moves the child and then calls the client. The steps up to the matching
    /// `Return` happen while that mutator runs.
    SwingChild(Option<ChildPlace>),
    /// Lets the running mutator move the child again, and call the client again.
    Resume(ChildPlace),
    /// Lets the running mutator end.
    Return,
    /// Calls `outer.children()`.
    Read,
}

impl ChildPlace {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Inside => Self::Outside,
            Self::Outside => Self::Inside,
        }
    }
}

impl ClientStep {
    /// The restriction that rules this step out, if any does.
    pub(super) fn restriction(self) -> Option<Restriction> {
        match self {
            Self::Build { keeps_child: true } => Some(Restriction::CapsuleFields),
            Self::Expose => Some(Restriction::NoMutResults),
            Self::SwingChild(_) => Some(Restriction::ExclusiveMutators),
            Self::SetCell(_) => Some(Restriction::NoBackDoors),
            Self::SetMargin { .. } => Some(Restriction::PureInvariants),
            Self::Build { keeps_child: false }
            | Self::Move(_)
            | Self::MoveChild(_)
            | Self::Resume(_)
            | Self::Return
            | Self::Read => None,
        }
    }
}
