//! Keeps a value's invariant true whenever the value can be read, while checking it only after
//! construction and after a mutation.
//!
//! An *invariant* is a condition that every value of a type must meet, such as "the start of a span
//! is not after its end". An invariant is *pure* if its verdict depends on the value alone. This
//! crate makes one promise: given a pure invariant, safe code never reads an invalid value from a
//! [`Capsule`], in debug or release builds.
//!
//! # Example
//!
//! ```
//! use capsule_protocol::{Capsule, Encapsulated, invariant, pure};
//!
//! #[pure]
//! #[derive(Clone, Encapsulated)]
//! #[invariant(self.start <= self.end, "the start is after the end")]
//! struct Span { start: i64, end: i64 }
//!
//! let mut span = Capsule::new(Span { start: 1, end: 5 })?;
//!
//! // A change may break the rule midway, because the check comes after the closure.
//! span.transform(|span| {
//!     span.start += 10;
//!     span.end += 10;
//! })?;
//!
//! // A change that leaves the rule broken is refused and rolled back.
//! let violation = span.transform(|span| span.start = 99).unwrap_err();
//! assert_eq!(violation.message(), "the start is after the end");
//!
//! // A read makes no check.
//! assert_eq!(span.start, 11);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Holding a value
//!
//! A [`Capsule`] owns one valid value. [`Capsule::new`] checks the value, and you then read it
//! through `Deref`, as you would through a `Box`. To change it, you pass a closure to a method such
//! as [`Capsule::transform`], which checks the result and keeps the old value if the check fails.
//! The methods that change a value in place need no `Clone`, but a failure can leave the capsule
//! *poisoned*, which means that it has no value any more.
//!
//! A [`Shared`] is a capsule that is copied on write. Cloning one copies a pointer and needs no
//! check, so it is the best choice for a capsule inside another capsule's value.
//!
//! A [`Violation`] is the error that a capsule returns when it refuses a call. It holds the
//! invariant's own error and the location of the call, and [`Violation::message`] describes the
//! problem for an end user. If a value inside the capsule's value broke its own invariant, a
//! [`BrokenPart`] gives the path to that value. A closure that can fail gives a [`TransformError`],
//! which is either the closure's error or a violation.
//!
//! The [`field!`] macro names one field of a struct, as a [`Field`]. Pass it to
//! [`Capsule::replace_field`] or [`Capsule::transform_field`] to change that field without cloning
//! the others, and to check only the rules that read it.
//!
//! The [`Together`] trait changes several capsules in one closure. Either all of them change, or
//! none does.
//!
//! # Describing a type
//!
//! The [`Encapsulated`] trait says that a value can change only through a `&mut` reference to it,
//! so that no change can bypass the capsule. You derive it, and the derive rejects any field that
//! holds a cell, a lock or an I/O handle. The derive also lets a capsule find the value's *parts*,
//! which are its fields and everything inside them, and check their invariants too.
//!
//! The [`Invariant`] trait gives a type its invariant. The [`#[invariant]`](macro@invariant)
//! attribute usually implements it for you, from one condition for each *rule*. Rules with plain
//! messages fail with a [`BrokenRules`], and rules that format a message or give your own error
//! type fail with [`Errors`]. Both list the rules that failed.
//!
//! The [`#[pure]`](macro@pure) attribute makes the compiler prove that a type's rules are pure. A
//! rule that reads a clock, a file or a mutable static then fails to compile. Put the attribute on
//! the type, and on each function of your own that its rules call. It costs nothing at run time.
//!
//! The [`#[methods]`](macro@methods) attribute makes the methods of an `impl` block available on a
//! capsule of that type. A method that takes `&mut self` becomes a transform, so it returns a
//! `Result`.
//!
//! A [`MutOnly`] holds a field that is not `Encapsulated`, such as a channel or a shared cell. Its
//! contents can be reached only through `&mut`, so an invariant cannot depend on them.
//!
//! # Large values
//!
//! A [`List`] is a sequence like `Vec`, and a [`Map`] is an ordered map like `BTreeMap`. A
//! transform clones and checks the whole of a `Vec`, but only the changed part of a `List` or a
//! `Map`. Both have methods for rules over all their elements, such as `all`, `sum` and
//! `all_distinct`, which reuse their earlier results for the elements that have not changed.
//!
//! # Choosing when to check
//!
//! A [`Protocol`] decides which calls on a capsule are checked, and is the capsule's second type
//! parameter. The default, [`Strict`], checks only after construction and after a mutation.
//! [`Audit`] also checks before every read, to test that an invariant is pure. [`D`], [`Eiffel`],
//! [`SpecSharp`] and [`CodeContracts`] check where those systems do, so that you can compare them.
//!
//! An [`Observer`] is told of each check, and [`Observed`] attaches one to a protocol. The crate
//! comes with an observer that counts: use the protocol [`Counted<Strict>`], and the function
//! [`count`] returns how many checks a closure made.
//!
//! # What is guaranteed, and by whom
//!
//! - **The compiler** ensures that the value holds nothing that can change behind a `&`, that no
//!   reference outlives a transform, that a capsule is not used inside its own transform, and that
//!   the rules of a type marked `#[pure]` are pure.
//! - **The capsule** checks every new or changed value, and each of its parts, before the value can
//!   be read. After a failure or a panic, it has either the old value or no value.
//! - **You** promise that any invariant not marked `#[pure]` is pure (see [`Invariant`]), and that
//!   each `unsafe` opt-in is true. [`Audit`] helps to test the first of these promises.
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
#[cfg(feature = "std")]
mod id_hasher;
mod identity;
mod protocol;
#[cfg(feature = "macros")]
mod pure;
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
