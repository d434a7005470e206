use std::marker::PhantomData;

use capsule_protocol::Capsule;

// These two are distinct types, free to have different invariants.
fn swap(lax: Capsule<PhantomData<for<'a> fn(&'a u8)>>) -> Capsule<PhantomData<fn(&'static u8)>> {
    lax
}

fn main() {}
