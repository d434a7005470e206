//! Checks the invariants of a value's parts, at any depth.
//!
//! `derive(Encapsulated)` and the containers fill in hidden methods of `Encapsulated`. Through
//! them a [`Walk`] visits the parts of a value, and a [`Survey`] finds which types hold no rule,
//! so that the walk can pass those by whatever their size.

mod container;
mod hints;
mod identity;
mod place;
mod probe;
mod survey;
mod walk;

pub use container::{OutOfReach, ThroughDeref};
pub use hints::{Hint, Hints};
pub(crate) use identity::type_id;
pub use place::{Place, Step};
pub use probe::{ByDefault, Probe};
pub use survey::{Survey, SurveyCache, Surveyor};
pub use walk::{Rule, Walk};
