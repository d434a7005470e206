use std::sync::atomic::{AtomicI32, Ordering};

use capsule_protocol::{Capsule, Encapsulated, invariant, pure};

static MARGIN: AtomicI32 = AtomicI32::new(0);

fn margin() -> i32 {
    MARGIN.load(Ordering::Relaxed)
}

#[pure]
#[derive(Encapsulated)]
#[invariant(self.child_left >= margin())]
struct Outer {
    child_left: i32,
}

fn main() {
    let outer = Capsule::new(Outer { child_left: 50 }).unwrap();
    MARGIN.store(51, Ordering::Relaxed);
    println!("{}", outer.child_left);
}
