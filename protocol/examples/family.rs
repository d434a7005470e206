//! The paper's Family: capsules in a capsule, with an invariant across them.

use capsule_protocol::{BrokenRules, Capsule, Encapsulated, Violation, invariant, methods};

#[derive(Clone, Encapsulated)]
#[invariant(const !self.name.is_empty(), "the name is empty")]
#[invariant(const self.birthday < 365, "the birthday is not a day of the year")]
struct Person {
    name: String,
    days_lived: u32,
    birthday: u16,
}

#[derive(Clone, Encapsulated)]
#[invariant(
    self.parents.iter().all(|p| self.children.iter().all(|c| p.days_lived > c.days_lived)),
    "a child is as old as a parent"
)]
struct Family {
    parents: Vec<Capsule<Person>>,
    children: Vec<Capsule<Person>>,
}

#[methods]
impl Family {
    /// The children age first, and may catch up with a parent until the parents have aged too.
    fn process_day(&mut self) -> Result<(), Violation<BrokenRules>> {
        let mut everyone = self.children.iter_mut().chain(&mut self.parents);
        everyone.try_for_each(|person| person.transform(|p| p.days_lived += 1))
    }

    fn add_child(&mut self, child: Capsule<Person>) {
        self.children.push(child);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let person = |name: &str, days_lived, birthday| {
        Capsule::new(Person { name: name.into(), days_lived, birthday })
    };
    let parents = vec![person("Bob", 11_720, 40)?, person("Alice", 12_497, 87)?];
    let mut family = Capsule::new(Family { parents, children: Vec::new() })?;

    family.add_child(person("Tim", 0, 45)?)?;
    for _ in 0..365 {
        family.process_day()?;
    }
    println!("{}", family.add_child(person("Diana", 20_000, 340)?).unwrap_err());

    let ages: Vec<u32> = family.children.iter().map(|child| child.days_lived).collect();
    assert_eq!(ages, [365]);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
