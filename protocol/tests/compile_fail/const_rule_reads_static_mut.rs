use capsule_protocol::{Encapsulated, invariant};

static mut LIMIT: u8 = 1;

#[derive(Encapsulated)]
#[invariant(const self.0 < unsafe { LIMIT })]
struct Limited(u8);

fn main() {}
