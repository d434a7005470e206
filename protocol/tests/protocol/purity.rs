//! The audit protocol reports the impurity that the compiler cannot rule out.

use std::{
    rc::Rc,
    sync::atomic::{AtomicBool, Ordering},
};

use capsule_protocol::{Audit, Capsule, Encapsulated, ViolationKind, invariant};

use crate::{Span, panic_of};

#[test]
fn the_audit_catches_the_papers_evil_string() {
    static COIN: AtomicBool = AtomicBool::new(false);

    trait Text: Encapsulated {
        fn is_empty(&self) -> bool;
    }

    #[derive(Encapsulated)]
    struct EvilString;

    impl Text for EvilString {
        fn is_empty(&self) -> bool {
            COIN.load(Ordering::Relaxed)
        }
    }

    #[derive(Encapsulated)]
    #[invariant(!self.name.is_empty())]
    struct Person {
        name: Box<dyn Text>,
    }

    let person = Person { name: Box::new(EvilString) };
    let mut person = Capsule::<_, Audit>::with_protocol(person).unwrap();
    assert!(person.try_read().is_ok());

    COIN.store(true, Ordering::Relaxed);
    assert!(matches!(person.try_read().err().unwrap().kind(), ViolationKind::Impure(_)));
    assert!(panic_of(|| person.name.is_empty()).contains("is not pure"));
    assert!(person.transform_in_place(|_| unreachable!()).is_err());
}

#[test]
fn the_audit_catches_an_invariant_over_a_reference_count() {
    #[derive(Debug, Encapsulated)]
    #[invariant(Rc::strong_count(&self.0) == 1)]
    struct Alone(Rc<u8>);

    let alone = Capsule::<_, Audit>::with_protocol(Alone(Rc::new(0))).unwrap();
    let _second = Rc::clone(&alone.0);
    assert!(alone.try_read().is_err());
    assert_eq!(format!("{alone:?}"), "Capsule(<invalid>)");
}

#[test]
fn the_audit_passes_a_pure_invariant() {
    let mut span = Capsule::<_, Audit>::with_protocol(Span { lo: 1, hi: 2 }).unwrap();
    span.transform(|span| span.hi = 7).unwrap();
    assert_eq!(span.hi, 7);
}
