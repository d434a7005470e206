//! Tests hand-written rules that need no cast, and what becomes of the others in a build without
//! the cast.

use std::{collections::HashMap, marker::PhantomData, rc::Rc, sync::Arc};

use capsule_protocol::*;

#[derive(Encapsulated)]
#[invariant]
struct Holder<T>(T);

fn message<T: Encapsulated>(held: T) -> Option<String> {
    Capsule::new(Holder(held)).err().map(|violation| violation.message())
}

/// Implements `Invariant` by hand, with one condition.
macro_rules! by_hand {
    ([$($parameters:tt)*] $ty:ty, |$value:ident| $condition:expr) => {
        impl<$($parameters)*> Invariant for $ty {
            type Error = &'static str;

            fn invariant(&self) -> Result<(), Self::Error> {
                let $value = self;
                if $condition { Ok(()) } else { Err("broken") }
            }
        }
    };
}

#[derive(Encapsulated)]
struct Positive(u8);

by_hand!([] Positive, |number| number.0 > 0);

#[test]
fn a_type_with_no_parameters_needs_no_attribute() {
    assert_eq!(message(vec![Rc::new(Positive(0))]).unwrap(), "[0]: broken");
    assert_eq!(message((&Positive(1), Box::new(Positive(1)))), None);
}

#[test]
fn a_generic_type_tells_the_derive_of_its_rule() {
    #[derive(Encapsulated)]
    #[encapsulated(invariant)]
    struct Word<'a>(&'a str);

    #[derive(Encapsulated)]
    #[encapsulated(invariant, bound(T: Encapsulated + Ord))]
    struct Sorted<T>(Vec<T>);

    by_hand!([] Word<'_>, |word| !word.0.is_empty());
    by_hand!([T: Encapsulated + Ord] Sorted<T>, |sorted| sorted.0.is_sorted());

    assert_eq!(message([Word("a"), Word("")]).unwrap(), "[1]: broken");
    assert_eq!(message(Box::new(Sorted(vec![2, 1]))).unwrap(), "broken");
    assert_eq!(message(Sorted(vec![1, 2])), None);
}

#[test]
fn the_object_of_a_trait_that_extends_invariant_has_the_rule_of_what_it_holds() {
    trait Checked: Invariant<Error = &'static str> {}

    impl Checked for Positive {}

    assert_eq!(message::<Box<dyn Checked>>(Box::new(Positive(0))).unwrap(), "broken");
    assert_eq!(message::<Box<dyn Checked>>(Box::new(Positive(1))), None);
    assert_eq!(message::<&dyn Checked>(&Positive(1)), None);
}

#[test]
fn a_field_whose_pointers_lead_to_no_rule_is_not_checked() {
    #[derive(Encapsulated)]
    enum Expression {
        Number,
        Call(Rc<Arguments>),
    }

    #[derive(Encapsulated)]
    #[allow(clippy::vec_box, reason = "the pointer is what is tested")]
    struct Arguments(Vec<Box<Expression>>);

    #[derive(Encapsulated)]
    struct Trie<K>(HashMap<K, Box<Trie<K>>>);

    #[derive(Encapsulated)]
    #[invariant]
    struct Model<T> {
        tree: Option<Box<Expression>>,
        trie: Trie<u8>,
        names: T,
        #[allow(clippy::vec_box, reason = "the pointer is what is tested")]
        numbers: Vec<Box<Positive>>,
    }

    let names = vec![(Arc::<str>::from("a"), "b")];
    let model = Model { tree: None, trie: Trie(HashMap::new()), names, numbers: vec![] };
    let mut model = Capsule::<_, Counted<Strict>>::with_protocol(model).ok().unwrap();
    let call = Expression::Call(Rc::new(Arguments(vec![Box::new(Expression::Number)])));
    let (_, tally) = count(|| {
        assert!(model.replace_field(field!(Model.tree), Some(Box::new(call))).is_ok());
        assert!(model.replace_field(field!(Model.trie), Trie(HashMap::new())).is_ok());
        assert!(model.replace_field(field!(Model.names), vec![]).is_ok());
    });
    assert_eq!(tally.total(), 0);
    assert!(model.replace_field(field!(Model.numbers), vec![Box::new(Positive(0))]).is_err());
}

#[test]
fn a_rare_spelling_is_checked_with_the_cast_and_refused_without_it() {
    #[derive(Encapsulated)]
    struct Quantity<Unit>(i32, PhantomData<Unit>);

    #[derive(Encapsulated)]
    struct Bare(u8);

    struct Vouched(u8);

    // SAFETY: `Vouched` is plain data.
    unsafe impl Encapsulated for Vouched {}

    trait Shape: Encapsulated {
        fn area(&self) -> u8;
    }

    impl Shape for u8 {
        fn area(&self) -> u8 {
            *self
        }
    }

    by_hand!([] Quantity<char>, |quantity| quantity.0 > 0);
    by_hand!([] Box<Bare>, |bare| bare.0 > 0);
    by_hand!([] Vouched, |vouched| vouched.0 > 0);
    by_hand!([] dyn Shape, |shape| shape.area() > 0);

    let messages = |number: u8| {
        [
            message(Quantity::<char>(number.into(), PhantomData)),
            message(Box::new(Bare(number))),
            message(Vouched(number)),
            message::<Rc<dyn Shape>>(Rc::new(number)),
        ]
    };
    for (invalid, valid) in messages(0).into_iter().zip(messages(1)) {
        if cfg!(any(capsule_no_cast, miri)) {
            assert!(invalid.unwrap().contains("put the rule on a newtype"));
            assert!(valid.unwrap().contains("#[encapsulated(invariant)]"));
        } else {
            assert_eq!((invalid.unwrap().as_str(), valid), ("broken", None));
        }
    }
    assert_eq!(message(Quantity::<u8>(0, PhantomData)), None);
}
