//! Tests a capsule's impls of the standard traits.

use std::collections::{BTreeSet, HashSet};

use capsule_protocol::{Capsule, Encapsulated, ParseError, invariant};

use crate::{Span, span};

#[test]
fn a_capsule_compares_and_hashes_as_its_value() {
    let key = Span { lo: 1, hi: 2 };
    assert!(span(1, 2) == span(1, 2) && span(1, 2) < span(1, 3));
    assert!(HashSet::from([span(1, 2)]).contains(&key));
    assert!(BTreeSet::from([span(0, 2), span(1, 2)]).contains(&key));
    assert_eq!(format!("{:?}", span(1, 2)), "Capsule(Span { lo: 1, hi: 2 })");
}

#[test]
fn serde_sees_only_the_value() {
    let text = serde_json::to_string(&span(1, 2)).unwrap();
    assert_eq!(text, r#"{"lo":1,"hi":2}"#);
    assert_eq!(serde_json::from_str::<Capsule<Span>>(&text).unwrap(), span(1, 2));
}

#[test]
fn a_capsule_is_send_and_sync_when_its_value_is() {
    let shared = std::sync::Arc::new(span(1, 2));
    assert_eq!(std::thread::spawn(move || shared.hi).join().unwrap(), 2);
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
#[invariant(self.0 >= 1024, "the port is reserved")]
struct Port(u16);

impl std::str::FromStr for Port {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self)
    }
}

#[test]
fn a_capsule_parses_with_an_error_for_an_end_user() {
    let parse = str::parse::<Capsule<Port>>;
    assert_eq!(parse("8080").unwrap().0, 8080);
    assert!(matches!(parse("eighty"), Err(ParseError::Malformed(_))));
    // clap requires this conversion of an argument's error.
    let error: Box<dyn std::error::Error + Send + Sync> = parse("80").unwrap_err().into();
    assert_eq!(error.to_string(), "the port is reserved");
}

#[test]
fn a_capsule_is_copy_when_its_value_is() {
    let first = Capsule::new(Port(2000)).unwrap();
    let mut second = first;
    second.transform(|port| port.0 += 1).unwrap();
    assert_eq!((first.0, second.0), (2000, 2001));
}

#[test]
fn a_capsule_iterates_by_reference() {
    #[derive(Encapsulated)]
    #[invariant(!self.0.is_empty())]
    struct NonEmpty(Vec<u8>);

    impl<'a> IntoIterator for &'a NonEmpty {
        type Item = &'a u8;
        type IntoIter = std::slice::Iter<'a, u8>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }

    let numbers = Capsule::new(NonEmpty(vec![1, 2])).ok().unwrap();
    assert_eq!(Vec::<&u8>::from_iter(&numbers), [&1, &2]);

    fn length<C>(collection: &C) -> usize
    where
        for<'a> &'a C: IntoIterator,
    {
        collection.into_iter().count()
    }
    assert_eq!((length(&numbers), length(&vec![7])), (2, 1));
}
