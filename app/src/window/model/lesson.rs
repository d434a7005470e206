//! Where the user is in the cheats, and in the tour.

use capsule_protocol::{Encapsulated, invariant};

use crate::experiment::lab::{cheat::Cheat, trial::Trial, victims::Victims};

/// Those that the window steps through. The command line has more.
pub(crate) const CHEATS: [Cheat; 3] = [Cheat::Alias, Cheat::Caught, Cheat::Callback];

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
#[invariant(self.line < self.cheat.map_or(1, Cheat::line_count), "the cheat has no such line")]
pub struct Slide {
    /// With none, it is the picture of cost against safety.
    pub(crate) cheat: Option<Cheat>,
    pub(crate) line: usize,
}

impl Slide {
    pub(crate) const FIRST: Self = Self { cheat: Some(Cheat::Alias), line: 0 };
    pub(crate) const LAST: Self = Self { cheat: None, line: 0 };

    fn all() -> impl DoubleEndedIterator<Item = Self> {
        let lines = |cheat: Cheat| {
            (0..cheat.line_count()).map(move |line| Self { cheat: Some(cheat), line })
        };
        CHEATS.into_iter().flat_map(lines).chain([Self::LAST])
    }

    pub(crate) fn next(self) -> Option<Self> {
        Self::all().skip_while(|&it| it != self).nth(1)
    }

    pub(crate) fn previous(self) -> Option<Self> {
        Self::all().rev().skip_while(|&it| it != self).nth(1)
    }
}

/// The cheats, as tried on two boxes of the scene.
#[derive(Debug, Encapsulated)]
pub struct Trials {
    pub(crate) victims: Victims,
    /// If the scene has only one box, they are the paper's.
    pub(crate) are_in_scene: bool,
    pub(crate) each: Vec<Trial>,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Stop {
    Invitation,
    Refusal,
    Counts,
    Cause,
    Doubt,
    Cheat,
    Verdict,
}

impl Stop {
    pub(crate) const ALL: [Self; 7] = [
        Self::Invitation,
        Self::Refusal,
        Self::Counts,
        Self::Cause,
        Self::Doubt,
        Self::Cheat,
        Self::Verdict,
    ];

    pub(crate) fn next(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied()
    }
}
