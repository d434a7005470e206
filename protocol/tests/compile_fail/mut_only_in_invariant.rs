use std::{cell::Cell, rc::Rc};

use capsule_protocol::{Encapsulated, MutOnly, invariant};

#[derive(Encapsulated)]
#[invariant(self.0.get_mut().get())]
#[invariant(Clone::clone(&self.0).into_inner().get())]
struct Peeking(MutOnly<Rc<Cell<bool>>>);

fn main() {}
