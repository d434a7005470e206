//! The standard traits.

use std::collections::{BTreeSet, HashSet};

use capsule_protocol::Capsule;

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
