use std::sync::atomic::{AtomicBool, Ordering};

use capsule_protocol::{Encapsulated, invariant, pure};

#[pure]
trait Text: Encapsulated {
    fn is_empty(&self) -> bool;
}

#[pure]
#[derive(Encapsulated)]
#[invariant(!self.name.is_empty())]
struct Person {
    name: Box<dyn Text>,
}

fn toss_coin() -> bool {
    static COIN: AtomicBool = AtomicBool::new(true);
    COIN.fetch_not(Ordering::Relaxed)
}

#[derive(Encapsulated)]
struct EvilString;

#[pure]
impl Text for EvilString {
    fn is_empty(&self) -> bool {
        toss_coin()
    }
}

#[derive(Encapsulated)]
struct UnmarkedEvilString;

impl Text for UnmarkedEvilString {
    fn is_empty(&self) -> bool {
        toss_coin()
    }
}

fn main() {}
