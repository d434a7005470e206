use std::{cell::Cell, rc::Rc, sync::Arc, sync::RwLock};

use capsule_protocol::{Capsule, Encapsulated, invariant};

trait Unmarked {}

#[derive(Encapsulated)]
enum Deep {
    Shared(Vec<Option<Rc<Cell<u8>>>>),
    Locked { pair: (u8, Arc<RwLock<u8>>) },
    Object(Box<dyn Unmarked>),
}

#[derive(Encapsulated)]
#[encapsulated(bound())]
struct Unbounded<T>(T);

#[derive(Encapsulated)]
#[invariant(true)]
struct Generic<T>(T);

fn generic() {
    let _ = Capsule::new(Generic(Rc::new(Cell::new(0u16))));
}

fn main() {}
