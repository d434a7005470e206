//! Invariants that are checked only after construction and after a mutation, yet are
//! never seen broken.
//!
//! The promise: given a pure invariant, safe code never reads an invalid value from a
//! [`Capsule`], in debug or release builds.
//!
//! ```
//! use capsule_protocol::{Capsule, Encapsulated, invariant, pure};
//!
//! #[pure]
//! #[derive(Clone, Encapsulated)]
//! #[invariant(self.lo <= self.hi, "lo is above hi")]
//! struct Span { lo: i64, hi: i64 }
//!
//! let mut span = Capsule::new(Span { lo: 1, hi: 5 })?;
//! let width = span.transform(|s| { s.hi += 2; s.hi - s.lo })?;
//! assert_eq!(width, 6);
//!
//! assert!(span.transform(|s| s.lo = 99).is_err()); // rolled back
//! assert_eq!(span.lo, 1);                          // a read makes no check
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # What is guaranteed, and by whom
//!
//! - **At compile time:** the state holds nothing that can change behind a `&`
//!   ([`Encapsulated`]); no reference outlives a transform; the capsule is not used inside
//!   its own transform; the rules of a type marked `#[pure]` are pure.
//! - **At run time:** every new or changed value, and each of its parts, is checked before it
//!   can be read. After a failure or a panic, the old value is back or there is no value.
//! - **By your promise:** any other invariant is pure (see [`Invariant`]; [`Audit`] helps to
//!   test that), and each `unsafe` opt-in is true.
//!
//! # Features
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `macros` | yes | `derive(Encapsulated)`, `#[invariant]`, `#[methods]` and `#[pure]` |
//! | `std` | yes | `List`, `Map`, counting, `EiffelRuntime`, and impls for std's types; without it the crate needs only `alloc` |
//! | `serde` | no | `Serialize`, and a `Deserialize` that checks |
//! | `schemars` | no | `JsonSchema` |
//! | `bytes`, `chrono`, `indexmap`, `jiff`, `ordered-float`, `regex`, `rust_decimal`, `rustc-hash`, `semver`, `serde_json`, `smallvec`, `time`, `url`, `uuid` | no | that crate's types, in a capsule and in pure code |
//! | `anyhow`, `itertools` | no | that crate in pure code |

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod parts;

mod capsule;
mod capture_key;
mod checking;
#[cfg(feature = "std")]
mod collections;
mod condition;
mod identity;
mod protocol;
#[cfg(feature = "macros")]
mod pure;
#[cfg(feature = "std")]
mod scatter;
#[cfg(feature = "std")]
mod scoped;
mod traits;
mod violation;
mod walk;

pub use capsule::{Capsule, Field, ParseError, Shared, Together};
#[cfg(feature = "std")]
pub use collections::{List, Map, MapEntry};
pub use parts::MutOnly;
pub use protocol::{
    Audit, Call, Checks, CodeContracts, D, Eiffel, Moment, Observed, Observer, Protocol, Read,
    SpecSharp, Strict,
};
#[cfg(feature = "std")]
pub use protocol::{Counted, Counter, EiffelRuntime, Tally, count};
pub use traits::{Encapsulated, Invariant};
pub use violation::{BrokenPart, BrokenRules, Errors, TransformError, Violation, ViolationKind};

/// The types that a [`List`]'s methods return.
#[cfg(feature = "std")]
pub mod list {
    pub use crate::collections::{
        iter::{IntoIter, Iter, IterMut},
        list::Ordered,
    };
}

/// The types that a [`Map`]'s methods return.
#[cfg(feature = "std")]
pub mod map {
    pub use crate::collections::map::{
        Entries, EntriesMut, IntoEntries, IntoKeys, IntoValues, Keys, Ordered, Values, ValuesMut,
    };
}

#[cfg(feature = "macros")]
pub use capsule_protocol_macros::{Encapsulated, invariant, methods, pure};

/// The items that the macros' output calls. They are not part of the API.
#[doc(hidden)]
#[path = "macro_support.rs"]
pub mod __private;

#[cfg(all(doctest, feature = "macros"))]
#[doc = include_str!("../README.md")]
struct Readme;
