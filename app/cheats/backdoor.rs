use std::cell::Cell;

use capsule_protocol::{Capsule, Encapsulated, invariant};

#[derive(Encapsulated)]
#[invariant(self.child_left.get() >= 0)]
struct Outer {
    child_left: Cell<i32>,
}

fn main() {
    let outer = Capsule::new(Outer { child_left: Cell::new(50) }).unwrap();
    outer.child_left.set(-42);
}
