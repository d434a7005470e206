//! The paper's Person: catching a violation cannot leave a nameless person behind.

use capsule_protocol::{Capsule, Encapsulated, invariant, pure};

#[pure]
#[derive(Clone, Debug, Encapsulated)]
#[invariant(!self.name.is_empty(), "the name is empty")]
struct Person {
    name: String,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert!(Capsule::new(Person { name: String::new() }).is_err());

    let mut person = Capsule::new(Person { name: "Bob".into() })?;
    let violation = person.transform(|person| person.name.clear()).unwrap_err();
    println!("Refused, as it should be: {violation}");
    assert_eq!(person.name, "Bob");

    person.transform(|p| p.name = "Robert".into())?;
    assert_eq!(person.name, "Robert");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
