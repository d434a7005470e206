use std::sync::atomic::{AtomicBool, Ordering};

use capsule_protocol::{Encapsulated, invariant};

trait Text: Encapsulated {
    fn is_empty(&self) -> bool;
}

#[derive(Encapsulated)]
#[invariant(const !self.0.is_empty())]
struct Person(&'static dyn Text);

static COIN: AtomicBool = AtomicBool::new(true);

#[derive(Encapsulated)]
#[invariant(const COIN.load(Ordering::Relaxed))]
#[invariant(const { std::time::Instant::now(); true })]
#[invariant(const { std::mem::forget(std::fs::File::open("f")); true })]
struct Worldly;

fn main() {}
