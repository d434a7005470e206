use capsule_protocol::{Capsule, Encapsulated, invariant};

#[derive(Clone, Encapsulated)]
#[invariant(self.0.iter().sum::<u32>() <= 300)]
struct ShippingList(Vec<u32>);

fn multi_this(list: &mut Capsule<ShippingList>) {
    let _ = list.transform_in_place(|inner| {
        inner.0.push(999);
        list.0.len()
    });
}

fn main() {}
