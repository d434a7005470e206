use capsule_protocol::{Capsule, Encapsulated, invariant, methods};

#[derive(Encapsulated)]
union Either {
    byte: u8,
}

#[derive(Encapsulated)]
struct Quiet(#[encapsulated(trust)] std::cell::Cell<u8>);

#[derive(Encapsulated)]
#[invariant(error = u8)]
#[invariant(true)]
struct NoRule;

#[invariant(self.0 > 0, self.0 < 9)]
struct TwoInOne(u8);

#[methods]
impl TwoInOne {
    fn expose(&mut self) -> &mut u8 {
        &mut self.0
    }
}

#[methods]
impl NoRule {
    async fn later(&mut self) {}
}

#[methods(name = Hidden)]
impl NoRule {
    fn replace_field(&mut self) {}
}

fn no_invariant() {
    let _ = Capsule::new(1u8);
}

fn main() {}
