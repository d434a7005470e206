#![forbid(unsafe_code)]

use capsule_protocol::{Encapsulated, invariant, methods};

#[derive(Encapsulated)]
#[invariant(true)]
struct Trusting(#[encapsulated(unsafe(trust))] std::cell::Cell<u8>);

#[methods]
impl Trusting {
    #[call(unsafe(proved))]
    fn touch(&mut self) {}
}

fn main() {}
