use capsule_protocol::{Capsule, Encapsulated, invariant};

#[derive(Clone, Encapsulated)]
#[invariant(self.0.iter().sum::<u32>() <= 300)]
struct ShippingList(Vec<u32>);

fn add_heavy(list: &mut Capsule<ShippingList>, onlooker: &ShippingList) {
    let _ = list.transform_in_place(|inner| {
        inner.0.push(999);
        onlooker.0.len()
    });
}

fn caller(mut list: Capsule<ShippingList>) {
    let onlooker: &ShippingList = &list;
    add_heavy(&mut list, onlooker);
}

fn main() {}
