use capsule_protocol::{Encapsulated, invariant, methods};

type Outcome = Result<(), u8>;

#[derive(Clone, Encapsulated)]
#[invariant(true)]
struct Steps(u8);

#[methods]
impl Steps {
    fn half_done(&mut self) -> Outcome {
        self.0 += 1;
        Err(0)
    }
}

#[methods(name = Shadowed)]
impl Steps {
    fn into_inner(self) -> u8 {
        self.0
    }
}

fn main() {}
