//! Tests `#[invariant]`.

use capsule_protocol::{BrokenRules, Capsule, Encapsulated, Invariant, invariant};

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
fn the_cage_needs_seven_annotations_and_three_more_to_prove_it_pure() {
    let cage = include_str!("../../examples/cage.rs");
    let uses = ["Encapsulated)]", "#[invariant", "#[methods", "#[call", "#[encapsulated", "&mut"];
    assert_eq!(uses.iter().map(|annotation| cage.matches(annotation).count()).sum::<usize>(), 7);
    assert_eq!(cage.matches("#[pure]").count(), 3);
}

fn failed<T: Invariant<Error = BrokenRules>>(value: T) -> Vec<&'static str> {
    value.invariant().err().iter().flat_map(BrokenRules::iter).collect()
}

#[test]
fn a_rule_that_could_panic_waits_and_the_others_do_not() {
    #[derive(Encapsulated)]
    #[invariant(!self.0.is_empty(), "empty")]
    #[invariant(self.0[0] == 0, "index")]
    #[invariant(self.0[1..].len() < 9, "slice")]
    #[invariant(*self.0.last().unwrap() < 9, "unwrap")]
    #[invariant(self.0.iter().max().expect("a largest") < &9, "expect")]
    #[invariant(12 / self.0.len() > 0, "divide")]
    #[invariant(matches!(12 % self.0.len(), 0 | 2), "remainder")]
    #[invariant(self.0.chunks(self.0.len()).count() == 1, "chunks")]
    #[invariant(then: self.last_index() < 9, "marked")]
    #[invariant(self.1 % 2 != 1, "odd")]
    #[invariant([2, 4].contains(&self.1) && self.0[..].windows(2).count() < 9, "unlisted")]
    struct Offsets(Vec<u32>, u8);

    impl Offsets {
        fn last_index(&self) -> usize {
            self.0.len().checked_sub(1).unwrap()
        }
    }

    assert_eq!(failed(Offsets(vec![], 1)), ["empty", "odd", "unlisted"]);
    assert_eq!(failed(Offsets(vec![0, 9], 2)), ["unwrap"]);
    assert!(failed(Offsets(vec![0, 1], 2)).is_empty());
}

#[test]
fn variants_take_their_own_rules() {
    #[derive(Clone, Encapsulated)]
    #[invariant]
    enum Shape {
        Dot,
        #[invariant(const *radius > 0, "no radius")]
        Circle {
            radius: i32,
        },
        #[invariant(_0 <= _1)]
        #[invariant(*_1 < 9, "too tall")]
        Tall(i32, i32),
        #[cfg(false)]
        #[invariant(false)]
        Absent,
    }

    assert_eq!(failed(Shape::Circle { radius: 0 }), ["no radius"]);
    assert_eq!(failed(Shape::Tall(20, 10)), ["_0 <= _1", "too tall"]);
    let valid = [Shape::Dot, Shape::Circle { radius: 1 }, Shape::Tall(1, 2)];
    assert!(valid.into_iter().all(|shape| failed(shape).is_empty()));
}

#[test]
#[expect(clippy::manual_is_multiple_of)]
fn a_rule_that_only_divides_waits_only_if_that_could_panic() {
    const STEP: u32 = 5;

    #[derive(Encapsulated)]
    #[invariant(self.lo <= self.hi && self.step > 0 && N > 0, "first")]
    #[invariant(self.lo % STEP == 0, "constant")]
    #[invariant(self.lo / (2 * STEP) < 1, "expression")]
    #[invariant(self.lo as i32 % self.step == 0, "field")]
    #[invariant(self.lo % N == 0, "parameter")]
    #[invariant([self.lo].len() > 9 / self.hi as usize, "anything else waits")]
    #[invariant((self.hi - self.lo) / STEP > 0, "a subtraction waits")]
    #[invariant(f64::EPSILON / self.hi as f64 > 1.0, "float")]
    struct Steps<const N: u32> {
        lo: u32,
        hi: u32,
        step: i32,
    }

    let all = ["first", "constant", "expression", "field", "parameter", "float"];
    assert_eq!(failed(Steps::<2> { lo: 11, hi: 1, step: 2 }), all);
    let unsafe_divisors = Steps::<0> { lo: 11, hi: 1, step: 0 };
    assert_eq!(failed(unsafe_divisors), ["first", "constant", "expression", "float"]);
}

#[test]
fn a_rule_that_divides_still_waits_if_anything_else_could_panic() {
    const BITS: u32 = 32;

    #[derive(Encapsulated)]
    #[invariant(self.0 < 9, "first")]
    #[invariant(self.0.next_multiple_of(self.1) < 9)]
    #[invariant(self.len() / self.1 < 9)]
    #[invariant(self.0 / (1 << BITS) < 9)]
    struct Sizes(u64, u64);

    impl Sizes {
        fn len(&self) -> u64 {
            9_u64.strict_sub(self.0)
        }
    }

    #[derive(Encapsulated)]
    #[invariant]
    enum Ratio {
        #[invariant(*_1 != 0, "first")]
        #[invariant(_0 / _1 < 9)]
        Of(u32, u32),
    }

    assert_eq!([failed(Sizes(u64::MAX, 8)), failed(Ratio::Of(4, 0))], [["first"]; 2]);
}
