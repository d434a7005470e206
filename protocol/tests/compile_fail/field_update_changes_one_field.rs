use capsule_protocol::{Capsule, Encapsulated, field, invariant, methods};

mod private {
    #[derive(capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(true)]
    pub struct Secret {
        hidden: u8,
    }
}

#[derive(Encapsulated)]
#[invariant(self.lo <= self.hi)]
struct Span {
    lo: u8,
    hi: u8,
}

#[methods]
impl Span {
    #[call(field = lo)]
    fn shift(&mut self) {
        self.lo += 1;
        self.hi += 1;
    }
}

#[methods(name = Passing)]
impl Span {
    #[call(field = lo)]
    fn shift_twice(&mut self) {
        self.shift();
    }
}

fn private_field(secret: &mut Capsule<private::Secret>) {
    let _ = secret.replace_field(field!(private::Secret.hidden), 1);
}

fn main() {}
