//! Tests the shapes of type that `derive(Encapsulated)` accepts. Those that it rejects are in
//! `compile_fail`.

use std::{
    borrow::Cow,
    cell::Cell,
    collections::{BTreeSet, HashMap},
    marker::PhantomData,
    path::PathBuf,
    rc::Rc,
    sync::Arc,
    time::Duration,
};

use capsule_protocol::{Capsule, Encapsulated, MutOnly, invariant};

#[derive(Encapsulated)]
#[invariant(true)]
struct Holder<T>(T);

fn through_a_capsule<T: Encapsulated>(value: T) -> T {
    Capsule::new(Holder(value)).ok().unwrap().into_inner().unwrap().0
}

#[test]
fn std_values_and_collections() {
    let value = (
        HashMap::from([(Arc::<str>::from("a"), vec![Some(1.5)])]),
        BTreeSet::from([[PathBuf::new()]]),
        Cow::Borrowed("text"),
        Duration::ZERO..Duration::MAX,
    );
    assert_eq!(through_a_capsule(value.clone()), value);
}

#[test]
fn std_errors_and_pinned_pointers() {
    let value = (
        std::io::ErrorKind::NotFound,
        ("x".parse::<u8>(), "x".parse::<f64>(), "x".parse::<bool>(), "xy".parse::<char>()),
        "x".parse::<std::net::IpAddr>(),
        Box::pin(7),
    );
    assert_eq!(through_a_capsule(value.clone()), value);
}

#[test]
fn recursive_and_mutually_recursive_types() {
    #[derive(Debug, PartialEq, Encapsulated)]
    enum Expression<T> {
        Leaf(T),
        Negated(Box<Self>),
        Call(Arguments<T>),
    }

    #[derive(Debug, PartialEq, Encapsulated)]
    struct Arguments<T>(Vec<Expression<T>>);

    let make =
        || Expression::Negated(Box::new(Expression::Call(Arguments(vec![Expression::Leaf(1)]))));
    assert_eq!(through_a_capsule(make()), make());
}

#[test]
fn parameters_that_hold_no_readable_state_need_no_bound() {
    #[derive(Encapsulated)]
    struct Tagged<Tag, Hidden, I: Iterator>(PhantomData<Tag>, MutOnly<Hidden>, I::Item);

    type Marker<T> = PhantomData<T>;

    #[derive(Encapsulated)]
    #[encapsulated(bound(T: Encapsulated))]
    struct Aliased<T, Tag>(T, Marker<Tag>);

    let tagged = Tagged::<Cell<u8>, _, std::str::Chars>(PhantomData, Cell::new(7).into(), 'x');
    let mut tagged = through_a_capsule(tagged);
    assert_eq!(format!("{:?}", tagged.1), "MutOnly(..)");
    assert_eq!((tagged.1.get_mut().get(), tagged.2), (7, 'x'));
    assert_eq!(through_a_capsule(Aliased::<_, Cell<u8>>(3, PhantomData)).0, 3);
}

#[test]
fn trait_objects_by_supertrait() {
    trait Weighed: Encapsulated {
        fn weight(&self) -> u8;
    }

    impl Weighed for u8 {
        fn weight(&self) -> u8 {
            *self
        }
    }

    assert_eq!(through_a_capsule(Rc::new(4u8) as Rc<dyn Weighed>).weight(), 4);
}

#[test]
fn a_foreign_field_by_opt_in() {
    #[derive(Encapsulated)]
    struct Document(#[encapsulated(unsafe(trust))] serde_json::Value);

    assert_eq!(through_a_capsule(Document(true.into())).0, true);
}
