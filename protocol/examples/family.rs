//! The paper's Family: capsules in a capsule, with an invariant across them.
//!
//! Birthdays are announced through `out`, a capability that the mutators are lent. An invariant
//! has only `&self`, in which no handle can be kept, so it cannot reach the output.

use std::{error::Error, io::Write};

use capsule_protocol::{
    Capsule, Counted, Encapsulated, Shared, Strict, count, invariant, methods, pure,
};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// With `Shared`, the copy that `Family` keeps for rollback needs no check.
type Member = Shared<Person, Counted<Strict>>;

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(!self.name.is_empty(), "the name is empty")]
#[invariant(self.birthday < 365, "the birthday is not a day of the year")]
struct Person {
    name: String,
    days_lived: u32,
    birthday: u16,
}

#[methods]
impl Person {
    fn process_day(&mut self, day: u16, out: &mut dyn Write) -> std::io::Result<()> {
        self.days_lived += 1;
        if self.birthday == day {
            writeln!(out, "Happy birthday {}!", self.name)?;
        }
        Ok(())
    }
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(
    self.parents.iter().all(|p| self.children.iter().all(|c| p.days_lived > c.days_lived)),
    "a child is as old as a parent"
)]
struct Family {
    parents: Vec<Member>,
    children: Vec<Member>,
}

#[methods]
impl Family {
    /// The children age first, and may catch up with a parent until the parents have aged too.
    #[call(fallible)]
    fn process_day(&mut self, day: u16, out: &mut dyn Write) -> Outcome<()> {
        for person in self.children.iter_mut().chain(&mut self.parents) {
            person.process_day(day, out)?;
        }
        Ok(())
    }

    fn add_child(&mut self, child: Member) {
        self.children.push(child);
    }
}

fn person(name: &str, days_lived: u32, birthday: u16) -> Outcome<Member> {
    Ok(Shared::with_protocol(Person { name: name.into(), days_lived, birthday })?)
}

/// Simulates the paper's three years, and returns the family.
fn live(out: &mut dyn Write) -> Outcome<Capsule<Family, Counted<Strict>>> {
    let parents = vec![person("Bob", 11_720, 40)?, person("Alice", 12_497, 87)?];
    let mut family = Capsule::with_protocol(Family { parents, children: Vec::new() })?;
    for birth in [None, Some(("Tim", 45)), Some(("Diana", 340))] {
        for day in 0..365 {
            family.process_day(day, out)?;
            if let Some((name, _)) = birth.filter(|&(_, birthday)| birthday == day) {
                family.add_child(person(name, 0, day)?)?;
            }
        }
    }
    Ok(family)
}

fn main() -> Outcome<()> {
    let (family, tally) = count(|| live(&mut std::io::stdout()));
    println!("{} checks", tally.total());

    let mut family = family?;
    println!("{}", family.add_child(person("Grandma", 30_000, 0)?).unwrap_err());
    assert_eq!((tally.total(), family.children.len()), (4_000, 2));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}

#[test]
fn birthdays_go_to_the_output_that_was_lent() {
    let mut out = Vec::new();
    live(&mut out).unwrap();
    let names = ["Bob", "Alice", "Bob", "Alice", "Bob", "Tim", "Alice"];
    assert_eq!(out, names.map(|name| format!("Happy birthday {name}!\n")).concat().as_bytes());
}
