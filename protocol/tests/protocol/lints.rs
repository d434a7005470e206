//! The macros' output passes every lint that the user's own code passes.

#![forbid(unreachable_code, unused_assignments, unused_imports, unused_must_use, unused_variables)]
#![deny(unsafe_code, unused_parens)]

use capsule_protocol::{Capsule, Encapsulated, invariant, methods};

#[derive(Encapsulated)]
#[invariant(self.share > 0)]
#[invariant(self.total / self.share < 9)]
#[invariant((self.share, self.total) > (0, 0) && Some(self.share).is_some_and(move |share| share % 7 > self.share / 9))]
struct Split {
    #[allow(unused_parens)]
    total: (u8),
    share: u8,
}

#[methods]
impl Split {
    #[allow(unsafe_code)]
    #[call(field = total)]
    fn raise(&mut self) {
        // SAFETY: the rules keep `total` small, so the addition cannot overflow.
        self.total = unsafe { self.total.unchecked_add(1) };
    }
}

#[test]
fn allowed_lints_stay_allowed() {
    assert!(Capsule::new(Split { total: 8, share: 1 }).ok().unwrap().raise().is_err());
}
