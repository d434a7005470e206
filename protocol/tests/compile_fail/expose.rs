use capsule_protocol::{Capsule, Encapsulated, invariant};

#[derive(Clone, Encapsulated)]
#[invariant(self.0.iter().sum::<u32>() <= 300)]
struct ShippingList(Vec<u32>);

fn returned(list: &mut Capsule<ShippingList>) -> &mut Vec<u32> {
    list.transform(|list| &mut list.0).unwrap()
}

fn returned_shared(list: &mut Capsule<ShippingList>) -> &Vec<u32> {
    list.transform_in_place(|list| &list.0).unwrap()
}

fn captured(list: &mut Capsule<ShippingList>) {
    let mut alias = None;
    list.transform(|list| alias = Some(&mut list.0)).unwrap();
}

fn direct(list: &mut Capsule<ShippingList>) {
    list.0.push(999);
}

fn main() {}
