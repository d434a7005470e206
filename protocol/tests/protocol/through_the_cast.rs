//! The cast finds the rare spellings of a rule, wherever their types appear.

use std::{marker::PhantomData, pin::Pin, rc::Rc};

use capsule_protocol::*;

#[derive(Encapsulated)]
#[invariant]
struct Holder<T>(T);

fn message<T: Encapsulated>(held: T) -> Option<String> {
    Capsule::new(Holder(held)).err().map(|violation| violation.message())
}

fn verdict(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}

#[derive(Clone, Encapsulated)]
struct Quantity<Unit>(i32, PhantomData<Unit>);

#[derive(Clone)]
struct Kelvin;

impl Invariant for Quantity<Kelvin> {
    type Error = &'static str;

    fn invariant(&self) -> Result<(), Self::Error> {
        verdict(self.0 >= 0, "below zero")
    }
}

#[test]
fn the_rule_of_one_instantiation_holds_for_that_one() {
    assert_eq!(message(vec![Quantity::<Kelvin>(-1, PhantomData)]).unwrap(), "[0]: below zero");
    assert_eq!(message(vec![Quantity::<Kelvin>(1, PhantomData)]), None);
    assert_eq!(message(vec![Quantity::<u8>(-1, PhantomData)]), None);
}

#[test]
fn a_list_remembers_nothing_of_the_field_that_it_was_in() {
    type Readings = List<Quantity<Kelvin>>;

    #[derive(Encapsulated)]
    #[invariant]
    struct Log(Readings);

    let readings = Readings::from([Quantity(-1, PhantomData)]);
    assert!(Capsule::new(Log(readings.clone())).is_err());
    assert!(message(readings).is_some());
}

#[test]
fn an_invariant_may_ask_for_static() {
    #[derive(Encapsulated)]
    struct NonEmpty<T>(Vec<T>);

    impl<T: Encapsulated + 'static> Invariant for NonEmpty<T> {
        type Error = &'static str;

        fn invariant(&self) -> Result<(), Self::Error> {
            verdict(!self.0.is_empty(), "empty")
        }
    }

    assert!(Capsule::new(NonEmpty(vec![1])).is_ok());
    assert_eq!(message(Some(NonEmpty::<u8>(vec![]))).unwrap(), "empty");
}

#[test]
fn the_error_of_a_part_that_may_borrow_is_not_kept() {
    #[derive(Encapsulated)]
    struct Name<'a>(&'a str);

    impl Invariant for Name<'static> {
        type Error = Errors<&'static str>;

        fn invariant(&self) -> Result<(), Self::Error> {
            Owner(self.0, ()).invariant()
        }
    }

    #[derive(Encapsulated)]
    #[invariant(error = &'static str)]
    #[invariant(self.0.is_empty(), self.0)]
    struct Owner<T>(&'static str, T);

    let text = String::from("borrowed");
    let violation = Capsule::new(Owner("", Name(&text))).err().unwrap();
    drop(text);
    assert_eq!((violation.error(), &*violation.message()), (None, "1: borrowed"));
}

trait Shape: Encapsulated {
    fn area(&self) -> u32;
}

impl Shape for u32 {
    fn area(&self) -> u32 {
        *self
    }
}

impl Invariant for dyn Shape {
    type Error = &'static str;

    fn invariant(&self) -> Result<(), Self::Error> {
        verdict(self.area() > 0, "flat")
    }
}

#[test]
fn the_rule_of_a_trait_object_is_found_behind_any_pointer() {
    #[derive(Encapsulated)]
    struct Scene<'a>(Box<dyn Shape + 'a>);

    #[derive(Encapsulated)]
    struct Tailed<T: ?Sized>(u8, T);

    assert!(message(Scene(Box::new(0))).is_some() && message(Scene(Box::new(1))).is_none());
    assert!(message::<&dyn Shape>(&0).is_some());
    assert!(message::<Pin<Box<dyn Shape>>>(Box::pin(0)).is_some());
    assert!(message::<Rc<Tailed<dyn Shape>>>(Rc::new(Tailed(1, 0))).is_some());

    let shared = Rc::new(0_u32);
    assert_eq!(message((shared.clone(), shared as Rc<dyn Shape>)).unwrap(), "1: flat");
}

#[test]
fn a_pointer_and_a_hasher_may_have_rules() {
    #[derive(Encapsulated)]
    struct Bare(u8);

    impl Invariant for Box<Bare> {
        type Error = &'static str;

        fn invariant(&self) -> Result<(), Self::Error> {
            verdict(self.0 > 0, "boxed")
        }
    }

    #[derive(Encapsulated)]
    #[invariant(self.0 > 0, "no seed")]
    struct Seeded(u64);

    assert_eq!(message(vec![Box::new(Bare(0))]).unwrap(), "[0]: boxed");
    let set = std::collections::HashSet::<u8, _>::with_hasher(Seeded(0));
    assert_eq!(message(set).unwrap(), "hasher: no seed");
}

#[test]
fn a_users_own_list_may_take_a_constant() {
    const MOST: usize = 1;

    #[derive(Encapsulated)]
    struct List<T, const N: usize>([T; N]);

    #[derive(Encapsulated)]
    struct Queue(List<Quantity<Kelvin>, MOST>);

    assert!(message(Queue(List([Quantity(-1, PhantomData)]))).is_some());
}

#[derive(Encapsulated)]
struct Sorted<T>(Vec<T>);

impl<T: Encapsulated + Ord> Invariant for Sorted<T> {
    type Error = String;

    fn invariant(&self) -> Result<(), String> {
        if self.0.is_sorted() { Ok(()) } else { Err(format!("{} are unsorted", self.0.len())) }
    }
}

#[test]
fn hand_written_invariants_are_found_even_with_stricter_bounds() {
    struct Odd(u8);

    // SAFETY: `Odd` is plain data.
    unsafe impl Encapsulated for Odd {}

    impl Invariant for Odd {
        type Error = &'static str;

        fn invariant(&self) -> Result<(), Self::Error> {
            if self.0 % 2 == 1 { Ok(()) } else { Err("even") }
        }
    }

    #[derive(Encapsulated)]
    #[invariant(true)]
    struct Owner<T: Ord> {
        direct: Sorted<T>,
        deep: Vec<Holder<Box<Sorted<u8>>>>,
        odd: Vec<Odd>,
    }

    let deep = vec![Holder(Box::new(Sorted(vec![3, 2, 1])))];
    let owner = Owner { direct: Sorted(vec!["b", "a"]), deep, odd: vec![Odd(1), Odd(2)] };
    let violation = Capsule::new(owner).err().unwrap();
    assert_eq!(
        violation.message(),
        "direct: 2 are unsorted; deep[0]: 3 are unsorted; odd[1]: even"
    );
    assert_eq!((violation.kind(), violation.error()), (&ViolationKind::Part, None));
}
