struct Leaky(std::cell::Cell<u8>);

impl capsule_protocol::Encapsulated for Leaky {}

fn main() {}
