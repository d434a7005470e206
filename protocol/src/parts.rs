//! Tells [the walk](crate::walk) what each kind of type holds: its fields, elements or target.

#[macro_use]
mod declare;
mod container;
mod foreign;
mod mut_only;
mod packed;
mod pointers;
mod probe;
mod searchable;
mod std_types;
mod visit;

pub use container::{OutOfReach, ThroughDeref};
pub use mut_only::MutOnly;
pub use packed::{OfAnySize, Packed};
pub use probe::{ByDefault, OfKnownSize, Probe};
pub(crate) use searchable::PlainData;
pub use searchable::RuleSearchable;
#[cfg(feature = "macros")]
pub(crate) use searchable::is_plain_data;
pub(crate) use visit::Visitor;
pub use visit::part;
