use alloc::{string::String, vec::Vec};
use core::{fmt::Write, iter};

use super::Hints;

/// One step from an owner to a part.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// A field, by name or number.
    Field(&'static str),
    /// An element of a sequence.
    Index(usize),
    /// The key of a map's entry. Entries go by position, as a key may be a secret.
    Key(usize),
    /// The value of a map's entry.
    Value(usize),
    /// The only thing that a wrapper holds.
    Inside,
}

/// Where a walk has got to.
#[derive(Clone, Copy, Debug)]
pub struct Place<'a> {
    owner: Option<&'a Place<'a>>,
    step: Step,
    /// What the enclosing fields say of the types here.
    pub hints: Hints,
}

impl Place<'_> {
    pub(crate) const ROOT: Self = Self { owner: None, step: Step::Inside, hints: Hints::NONE };

    /// The place of a part.
    #[inline(always)]
    pub fn then(&self, step: Step) -> Place<'_> {
        self.then_hinted(step, self.hints)
    }

    /// The place of a field that has hints of its own.
    #[inline(always)]
    pub fn then_hinted(&self, step: Step, hints: Hints) -> Place<'_> {
        Place { owner: Some(self), step, hints }
    }

    /// Such as `orders[2].lines[0]`.
    pub(crate) fn path(&self) -> String {
        let places = iter::successors(Some(self), |place| place.owner);
        let steps: Vec<Step> = places.map(|place| place.step).collect();
        let mut path = String::new();
        for step in steps.into_iter().rev() {
            // Writing to a `String` cannot fail.
            let _ = match step {
                Step::Field(name) if path.is_empty() => write!(path, "{name}"),
                Step::Field(name) => write!(path, ".{name}"),
                Step::Index(index) => write!(path, "[{index}]"),
                Step::Key(position) => write!(path, "[key #{position}]"),
                Step::Value(position) => write!(path, "[#{position}]"),
                Step::Inside => Ok(()),
            };
        }
        path
    }
}
