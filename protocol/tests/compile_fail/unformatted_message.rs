//! A message with no arguments is text, so one that looks like a format string gets a warning.

#![deny(deprecated)]

use capsule_protocol::{Encapsulated, invariant};

const MOST: usize = 3;

#[derive(Encapsulated)]
#[invariant(self.0.len() <= MOST, "at most {MOST}")]
#[invariant(self.0.is_ascii(), "not one of {a, b}, nor [0-9]{3}")]
struct Nick(String);

#[derive(Encapsulated)]
#[invariant(self.0.contains("{name}"), "it lacks {name}")]
#[allow(deprecated)]
struct Template(String);

fn main() {}
