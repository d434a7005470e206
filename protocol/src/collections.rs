//! Defines [`List`] and [`Map`]. Both are a B-tree of shared nodes, and each node remembers the
//! results that were computed over it.
//!
//! A shared node cannot change and a rule is pure, so the result of a fold over a node can be
//! stored in that node. The idea comes from DITTO (Shankar and Bodík, 2007), and from the paper's
//! remark on trusted caching. The `relations` module saves work in a similar way for rules that
//! compare elements which are not neighbours.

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
