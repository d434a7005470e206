//! [`List`] and [`Map`]: one tree of shared nodes, each of which remembers what is known of it.
//!
//! A shared node cannot change, and a rule is pure, so a fold over a node can be kept with it. The
//! idea is from DITTO (Shankar and Bodík, 2007), and from the paper's remark on trusted caching.
//! `relations` does the like for rules that are about more than neighbours.

mod captures;
mod folds;
pub(crate) mod iter;
pub(crate) mod list;
pub(crate) mod map;
mod memo;
mod relations;
#[cfg(feature = "serde")]
mod serde;
mod sum;
mod tree;

pub use list::List;
pub use map::{Map, MapEntry};
