//! Checks the invariants of a value's parts, at any depth.
//!
//! `derive(Encapsulated)` and the containers fill in hidden methods of `Encapsulated`. Through
//! them a [`Walk`] visits the parts of a value, and a [`Survey`] finds which types hold no rule,
//! so that the walk can pass those by whatever their size.

#[macro_use]
mod declare;
mod container;
mod foreign;
mod hints;
mod mut_only;
mod place;
mod pointers;
mod probe;
mod std_types;
mod survey;
mod walk;

use crate::identity::type_id;
pub use container::{OutOfReach, ThroughDeref};
pub use hints::{Hint, Hints};
pub use mut_only::MutOnly;
pub use place::{Place, Step};
pub use probe::{ByDefault, Probe};
pub use survey::{Survey, SurveyCache, Surveyor};
pub use walk::{Rule, Walk};
