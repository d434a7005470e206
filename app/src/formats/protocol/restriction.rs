//! The paper's restrictions: what a language can rule out, so that fewer checks are enough.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    CapsuleFields,
    NoMutResults,
    ExclusiveMutators,
    NoBackDoors,
    PureInvariants,
}

impl Restriction {
    pub const ALL: [Self; 5] = [
        Self::CapsuleFields,
        Self::NoMutResults,
        Self::ExclusiveMutators,
        Self::NoBackDoors,
        Self::PureInvariants,
    ];

    /// Returns the restriction's key in a protocol file.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::CapsuleFields => "capsule_fields",
            Self::NoMutResults => "no_mut_results",
            Self::ExclusiveMutators => "exclusive_mutators",
            Self::NoBackDoors => "no_back_doors",
            Self::PureInvariants => "pure_invariants",
        }
    }

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::CapsuleFields => "a constructor takes no child that the client can still reach",
            Self::NoMutResults => "no mutator returns a child",
            Self::ExclusiveMutators => "no client code runs while a mutator does",
            Self::NoBackDoors => "nothing changes through a reference that only reads",
            Self::PureInvariants => "the invariant reads nothing outside its box",
        }
    }
}

/// The restrictions that a language has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Restrictions([bool; Restriction::ALL.len()]);

impl Restrictions {
    pub const NONE: Self = Self([false; _]);
    pub const ALL: Self = Self([true; _]);

    pub fn has(self, restriction: Restriction) -> bool {
        self.0[restriction as usize]
    }

    /// Returns a copy with this restriction turned on or off.
    #[must_use]
    pub fn with(mut self, restriction: Restriction, is_on: bool) -> Self {
        self.0[restriction as usize] = is_on;
        self
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Restriction> {
        Restriction::ALL.into_iter().filter(move |&restriction| self.has(restriction))
    }
}
