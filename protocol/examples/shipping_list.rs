//! The paper's ShippingList: the list owns its items, so no alias can overload it.

use capsule_protocol::{Capsule, Encapsulated, invariant, methods, pure};

#[pure]
#[derive(Clone, Encapsulated)]
struct Item {
    weight: u32,
}

#[pure]
#[derive(Clone, Default, Encapsulated)]
#[invariant(self.weight() <= 300, "the items weigh over 300")]
struct ShippingList {
    items: Vec<Item>,
}

#[pure]
#[methods]
impl ShippingList {
    fn weight(&self) -> u64 {
        self.items.iter().map(|item| u64::from(item.weight)).sum()
    }

    fn add_item(&mut self, item: Item) {
        self.items.push(item);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut list = Capsule::new(ShippingList::default())?;
    list.add_item(Item { weight: 120 })?;
    list.add_item(Item { weight: 180 })?;

    let violation = list.add_item(Item { weight: 1 }).unwrap_err();
    println!("Refused, as it should be: {violation}");
    assert_eq!((list.items.len(), list.weight()), (2, 300));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
