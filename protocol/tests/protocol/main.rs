//! The library's tests, linked as one program.

mod captures;
mod collections;
mod depth_and_sharing;
mod derive;
mod errors;
mod failures;
mod field_updates;
mod hand_written;
mod lints;
mod macro_shapes;
mod methods;
mod model;
mod packed;
mod parts;
mod paths;
mod protocols;
mod purity;
mod relations;
mod remembering;
mod rules;
mod shared;
#[cfg(not(any(capsule_no_cast, miri)))]
mod through_the_cast;
mod together;
mod traits;
mod waiting;

use std::panic::{AssertUnwindSafe, catch_unwind};

use capsule_protocol::{Capsule, Encapsulated, invariant};

#[derive(
    Clone,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Encapsulated,
    serde::Serialize,
    serde::Deserialize,
)]
#[invariant(const self.lo <= self.hi, "lo is above hi")]
struct Span {
    lo: i64,
    hi: i64,
}

fn span(lo: i64, hi: i64) -> Capsule<Span> {
    Capsule::new(Span { lo, hi }).unwrap()
}

/// Runs `body`, which must panic, and returns the message.
fn panic_of<R>(body: impl FnOnce() -> R) -> String {
    let payload = catch_unwind(AssertUnwindSafe(body)).err().expect("no panic");
    let formatted = payload.downcast_ref::<String>().cloned();
    formatted.or(payload.downcast_ref::<&str>().map(|text| text.to_string())).unwrap()
}

#[test]
fn mistakes_do_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/compile_fail/*.rs");
}
