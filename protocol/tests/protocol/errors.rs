//! A violation gives an application an error that it can use.

use std::error::Error;

use capsule_protocol::{
    BrokenRules, Capsule, Encapsulated, Errors, Invariant, Violation, invariant,
};
use serde_json::json;

use crate::{Span, span};

#[derive(Debug, PartialEq, thiserror::Error, serde::Serialize)]
enum Problem {
    #[error("{found} is over {most}")]
    Over { found: usize, most: usize },
    #[error("it has no name")]
    Unnamed,
}

#[derive(Debug, Encapsulated)]
#[invariant(error = Problem)]
#[invariant(self.items.len() <= 1, Problem::Over { found: self.items.len(), most: 1 })]
#[invariant(!self.name.is_empty(), Problem::Unnamed)]
struct Bag<'a, T> {
    name: &'a str,
    items: Vec<T>,
}

#[derive(Debug, Encapsulated)]
#[invariant(error = Problem)]
enum Item {
    #[invariant(*_0 <= 5, Problem::Over { found: *_0, most: 5 })]
    Weight(usize),
}

#[test]
fn every_failed_rule_gives_its_own_error() {
    let violation = Capsule::new(Bag { name: "", items: vec![1, 2] }).unwrap_err();
    assert_eq!(violation.message(), "2 is over 1; it has no name");
    let over = Problem::Over { found: 2, most: 1 };
    assert_eq!(violation.source().unwrap().downcast_ref(), Some(&over));
    assert_eq!(Vec::from_iter(violation.into_error().unwrap()), [over, Problem::Unnamed]);
}

#[test]
fn a_parts_error_is_kept_if_it_has_its_owners_type() {
    let violation = Capsule::new(Bag { name: "a", items: vec![Item::Weight(7)] }).unwrap_err();
    assert_eq!(
        serde_json::to_value(&violation).unwrap(),
        json!({
            "message": "items[0]: 7 is over 5",
            "error": [{ "Over": { "found": 7, "most": 5 } }],
            "parts": [{ "path": "items[0]", "message": "7 is over 5" }],
        })
    );
    assert_eq!(violation.into_error().unwrap().into_first(), Problem::Over { found: 7, most: 5 });

    let other = Capsule::new(Bag { name: "a", items: vec![Span { lo: 1, hi: 0 }] }).unwrap_err();
    assert!(other.error().is_none() && other.source().is_none());
    assert_eq!(other.message(), "items[0]: lo is above hi");
}

#[test]
fn the_error_is_the_source_where_it_is_an_error() {
    #[derive(Debug, Encapsulated)]
    struct Typed;

    impl Invariant for Typed {
        type Error = Problem;

        fn invariant(&self) -> Result<(), Problem> {
            Err(Problem::Unnamed)
        }
    }

    #[derive(Debug, Encapsulated)]
    #[invariant(error = String)]
    #[invariant(self.0 == 0, format!("{} is not zero", self.0))]
    struct Worded(u8);

    assert!(Capsule::new(Box::new(Typed)).unwrap_err().source().unwrap().is::<Problem>());
    assert!(Capsule::new(Worded(1)).unwrap_err().source().is_none());
    let through_try =
        span(1, 2).try_transform(|span| "9".parse().map(|lo| span.lo = lo)).unwrap_err();
    assert!(through_try.source().unwrap().is::<BrokenRules>());
}

#[test]
fn the_end_users_form_names_no_type_or_line() {
    let mut span = span(1, 2);
    let violation = span.transform_in_place(|span| span.lo = 9).unwrap_err();
    assert_eq!(
        serde_json::to_value(violation).unwrap(),
        json!({ "message": "lo is above hi", "error": ["lo is above hi"], "parts": [] })
    );
    let poisoned = span.try_read().unwrap_err().message();
    assert_eq!(poisoned, "the value was lost in an earlier change that failed");
}

#[test]
fn a_constructor_can_give_the_value_back() {
    let (mut value, violation) = Capsule::new_or_give_back(Span { lo: 9, hi: 1 }).unwrap_err();
    assert_eq!((violation.location().file(), &*violation.message()), (file!(), "lo is above hi"));
    value.hi = 10;
    assert_eq!(Capsule::new_or_give_back(value).unwrap().lo, 9);
}

#[derive(Debug, thiserror::Error)]
#[error("refused")]
struct Holding<T>(T);

#[test]
fn an_error_that_borrows_is_never_a_source() {
    trait Named: Encapsulated {}

    #[derive(Encapsulated)]
    struct Fixed;

    impl Named for Fixed {}

    impl Invariant for Fixed {
        type Error = Holding<&'static str>;

        fn invariant(&self) -> Result<(), Self::Error> {
            Ok(())
        }
    }

    impl<'a> Invariant for dyn Named + 'a {
        type Error = Holding<&'a str>;

        fn invariant(&self) -> Result<(), Self::Error> {
            Err(Holding("it could be borrowed"))
        }
    }

    assert!(Capsule::new(Box::new(Fixed) as Box<dyn Named>).err().unwrap().source().is_none());
}

#[test]
fn an_error_coerced_to_a_supertype_is_no_longer_a_source() {
    #[derive(Debug, Encapsulated)]
    #[invariant(error = Holding<fn(&u8)>)]
    #[invariant(false, Holding(|_| ()))]
    struct Never;

    let violation = Capsule::new(Never).unwrap_err();
    assert!(violation.source().is_some());
    type Supertype = Holding<fn(&'static u8)>;
    let coerced: Violation<Errors<Supertype>> = violation;
    assert!(coerced.source().is_none());
}

#[test]
fn a_message_with_arguments_is_a_format_string_and_a_lone_one_is_text() {
    const MOST: usize = 3;

    #[capsule_protocol::pure]
    #[allow(deprecated)]
    #[derive(Debug, Encapsulated)]
    #[invariant(self.0.len() <= MOST, "{} letters, of at most {MOST}", self.0.len())]
    #[invariant(self.0.contains("{name}"), "it lacks {name}")]
    #[invariant(self.0.is_empty())]
    struct Nick(String);

    #[derive(Debug, Encapsulated)]
    #[invariant]
    enum Shape {
        #[invariant(*radius > 0, "{radius} is not above {least}", least = 0,)]
        Circle { radius: i8 },
    }

    let message = Capsule::new(Nick("long".into())).unwrap_err().message();
    assert_eq!(message, "4 letters, of at most 3; it lacks {name}; self.0.is_empty()");
    let as_a_part = Capsule::new(Bag { name: "a", items: vec![Shape::Circle { radius: -2 }] });
    assert_eq!(as_a_part.unwrap_err().message(), "items[0]: -2 is not above 0");
}

#[test]
fn a_rule_on_one_field_names_it() {
    #[derive(Debug, Encapsulated)]
    #[invariant(self.age >= 18 && self.age < 150, "too young")]
    #[invariant(self.r#type.len() < self.age.into(), "of two fields")]
    #[invariant(!self.r#type.is_empty(), "empty")]
    struct Form {
        age: u8,
        r#type: String,
    }

    #[derive(Debug, Encapsulated)]
    #[invariant]
    enum Shape {
        #[invariant(*width > 0, "{} wide", width)]
        #[invariant(width > height, "upright")]
        Oblong { width: u8, height: u8 },
    }

    fn fields<T: Invariant>(value: T) -> Vec<String> {
        Capsule::new(value).err().unwrap().fields().iter().map(ToString::to_string).collect()
    }

    let form = || Form { age: 0, r#type: String::new() };
    assert_eq!(fields(form()), ["age: too young", "type: empty"]);
    assert_eq!(fields(Shape::Oblong { width: 0, height: 1 }), ["width: 0 wide"]);
    assert_eq!(fields(Bag { name: "", items: vec![0] }), ["name: it has no name"]);
    let nested = Bag { name: "a", items: vec![form()] };
    assert_eq!(fields(nested), ["items[0].age: too young", "items[0].type: empty"]);

    let json = serde_json::to_value(Capsule::new(form()).unwrap_err()).unwrap();
    assert_eq!(
        (&json["message"], &json["parts"]),
        (&json!("too young; of two fields; empty"), &json!([]))
    );
    assert_eq!(json["fields"][0], json!({ "path": "age", "message": "too young" }));
}

#[test]
fn in_a_serde_error_a_path_has_the_documents_names() {
    #[derive(Debug, Encapsulated, serde::Deserialize)]
    #[serde(deny_unknown_fields, rename_all(serialize = "UPPERCASE", deserialize = "camelCase"))]
    #[invariant]
    struct Form {
        first_stay: Span,
        #[serde(default, rename = "later")]
        other_stays: Vec<Kind>,
    }

    #[derive(Debug, Encapsulated, serde::Deserialize)]
    #[serde(tag = "kind", rename_all = "lowercase", rename_all_fields = "kebab-case")]
    enum Kind {
        Long {
            whole_stay: Span,
        },
        Short {
            #[serde(flatten)]
            stay: Span,
        },
    }

    let bad = json!({ "lo": 1, "hi": 0 });
    let later =
        json!([{ "kind": "long", "whole-stay": bad }, { "kind": "short", "lo": 1, "hi": 0 }]);
    let document = json!({ "firstStay": bad, "later": later });
    let error = serde_json::from_value::<Capsule<Form>>(document.clone()).unwrap_err().to_string();
    let paths = ["firstStay", "later[0].whole-stay", "later[1]"];
    assert!(
        error.ends_with(&paths.map(|path| format!("{path}: lo is above hi")).join("; ")),
        "{error}"
    );

    let plain: Form = serde_json::from_value(document).unwrap();
    assert_eq!(Capsule::new(plain).unwrap_err().parts()[2].path(), "other_stays[1].stay");
}
