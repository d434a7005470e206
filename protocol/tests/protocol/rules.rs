//! `#[invariant]`.

use capsule_protocol::{Capsule, Encapsulated, Invariant, invariant};

#[derive(Debug, Encapsulated)]
#[invariant(self.start <= self.end, "it ends before it starts")]
#[invariant(const self.guests > 0)]
#[capsule_protocol::invariant(self.guests <= 4, "too many guests",)]
struct Booking {
    start: u8,
    end: u8,
    guests: u8,
}

#[test]
fn every_failed_rule_is_reported_in_order() {
    let violation = Capsule::new(Booking { start: 2, end: 1, guests: 0 }).unwrap_err();
    let failed: Vec<_> = violation.error().unwrap().iter().collect();
    assert_eq!(failed, ["it ends before it starts", "self.guests > 0"]);
    let one = Booking { start: 1, end: 1, guests: 5 }.invariant().unwrap_err();
    assert_eq!(one.to_string(), "too many guests");
    assert!(Capsule::new(Booking { start: 1, end: 1, guests: 4 }).is_ok());
}

#[test]
fn rules_go_on_enums_and_generic_types_above_or_below_the_derive() {
    #[invariant(const !matches!(self, Self::Circle(0)))]
    #[derive(Encapsulated)]
    enum Shape {
        Dot,
        Circle(u8),
    }

    #[derive(Encapsulated)]
    #[invariant(self.0.is_sorted())]
    struct Sorted<'a, T: Ord, const N: usize>(&'a [T; N]);

    assert!(Capsule::new(Shape::Dot).is_ok() && Capsule::new(Shape::Circle(0)).is_err());
    assert!(Capsule::new(Sorted(&[1, 2])).is_ok() && Capsule::new(Sorted(&["b", "a"])).is_err());
}

#[test]
fn the_cage_needs_five_annotations() {
    let cage = include_str!("../../examples/cage.rs");
    let uses = ["Encapsulated)]", "#[invariant", "#[methods", "#[call", "#[encapsulated"];
    assert_eq!(uses.iter().map(|it| cage.matches(it).count()).sum::<usize>(), 5);
}
