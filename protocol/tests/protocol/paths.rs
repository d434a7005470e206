//! Every violation says where it is, both in `fields()` and in a serde error.

use capsule_protocol::*;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

fn listed<E>(violation: Violation<E>) -> Vec<String> {
    violation.fields().iter().map(ToString::to_string).collect()
}

fn fields<T: Invariant>(value: T) -> Vec<String> {
    listed(Capsule::new(value).err().unwrap())
}

#[derive(Clone, Encapsulated)]
#[invariant]
struct Holder<T> {
    held: T,
}

#[derive(Clone, Encapsulated, Deserialize)]
#[invariant(self.0.contains('@'), "no @")]
#[invariant(self.is_long(), "too short")]
struct Email(String);

impl Email {
    fn is_long(&self) -> bool {
        self.0.len() > 2
    }
}

#[test]
fn a_newtypes_rule_names_the_field_that_holds_it() {
    #[derive(Encapsulated)]
    struct Even(u8);

    impl Invariant for Even {
        type Error = &'static str;

        fn invariant(&self) -> Result<(), Self::Error> {
            if self.0.is_multiple_of(2) { Ok(()) } else { Err("odd") }
        }
    }

    #[derive(Encapsulated)]
    struct Work(Email);

    assert_eq!(fields(Holder { held: Email("long".into()) }), ["held: no @"]);
    assert_eq!(
        fields(Holder { held: vec![Some(Work(Email("@".into())))] }),
        ["held[0]: too short"]
    );
    assert_eq!(fields(Holder { held: (0, Even(1)) }), ["held.1: odd"]);
    assert!(fields(Email("long".into())).is_empty());
}

#[test]
fn a_variants_rule_names_its_field() {
    #[derive(Encapsulated)]
    #[invariant]
    enum Pay {
        #[invariant(*_0 > 0, "no sum")]
        Cash(u8),
        #[invariant(*_1 > 0, "no months")]
        #[invariant(_0 >= _1, "of two fields")]
        Instalments(u8, u8),
        #[invariant(format!("{number}").len() == 4, "four digits")]
        Card { number: u16, _name: String },
    }

    assert_eq!(fields(Holder { held: Pay::Cash(0) }), ["held: no sum"]);
    assert_eq!(fields(Holder { held: Pay::Instalments(1, 0) }), ["held.1: no months"]);
    assert!(fields(Pay::Instalments(1, 2)).is_empty());
    assert_eq!(fields(Pay::Card { number: 1, _name: String::new() }), ["number: four digits"]);
}

#[test]
fn a_rule_inside_a_macro_names_its_field() {
    macro_rules! is_positive {
        ($number:expr) => {
            $number > 0
        };
    }

    #[derive(Debug, Encapsulated)]
    #[invariant(format!("{:x}", self.zip).len() == 5, "five digits")]
    #[invariant(is_positive!(self.floor), "no floor")]
    #[invariant(format!("{self:?}").len() < self.zip as usize, "of every field")]
    struct Address {
        zip: u32,
        floor: u8,
    }

    assert_eq!(fields(Address { zip: 1, floor: 0 }), ["zip: five digits", "floor: no floor"]);
}

#[test]
fn changing_several_capsules_keeps_the_fields() {
    #[derive(Clone, Encapsulated)]
    #[invariant(self.number < 5, "big")]
    struct Plain {
        number: u8,
    }

    #[derive(Clone, Encapsulated)]
    #[invariant(self.count < 5, "{} is big", self.count)]
    struct Formatted {
        count: u8,
    }

    #[derive(Clone, Encapsulated)]
    struct ByHand;

    impl Invariant for ByHand {
        type Error = BrokenRules;

        fn invariant(&self) -> Result<(), BrokenRules> {
            Ok(())
        }
    }

    let mut plain = Capsule::new(Plain { number: 0 }).ok().unwrap();
    let mut formatted = Capsule::new(Formatted { count: 0 }).ok().unwrap();
    let mut holder = Capsule::new(Holder { held: Formatted { count: 0 } }).ok().unwrap();
    let mut by_hand = Capsule::new(ByHand).ok().unwrap();
    let other_type = (&mut plain, &mut formatted).transform_together(|both| both.1.count = 9);
    assert_eq!(listed(other_type.unwrap_err()), ["count: 9 is big"]);
    let part = (&mut formatted, &mut holder).transform_together(|both| both.1.held.count = 9);
    assert_eq!(listed(part.unwrap_err()), ["held.count: 9 is big"]);
    let same_type = (&mut by_hand, &mut plain).transform_together(|both| both.1.number = 9);
    assert_eq!(listed(same_type.unwrap_err()), ["number: big"]);
}

/// Returns the error for a document, without the name of the type that it starts with.
fn refusal<T: Invariant + DeserializeOwned>(document: Value) -> String {
    let error = serde_json::from_value::<Capsule<T>>(document).err().unwrap().to_string();
    error.split_once("`: ").unwrap().1.into()
}

#[derive(Encapsulated, Deserialize)]
#[serde(rename_all = "camelCase")]
#[invariant(self.warm_up > 0, "must be positive")]
#[invariant(self.cool_down > 0, "must be given")]
struct Drill {
    warm_up: u8,
    #[cfg_attr(test, serde(rename = "rest"))]
    cool_down: u8,
}

#[test]
fn a_serde_error_names_the_field_as_the_document_spells_it() {
    #[derive(Encapsulated, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    #[invariant]
    struct Plan {
        all_drills: Vec<Drill>,
        reply_to: Email,
    }

    let drill = json!({ "warmUp": 0, "rest": 1 });
    assert_eq!(refusal::<Drill>(drill.clone()), "must be positive (field `warmUp`)");
    assert_eq!(
        refusal::<Box<Drill>>(json!({ "warmUp": 0, "rest": 0 })),
        "must be positive; must be given (fields `warmUp`, `rest`)"
    );
    assert_eq!(
        refusal::<Plan>(json!({ "all-drills": [drill], "reply-to": "long" })),
        "all-drills[0]: must be positive; reply-to: no @ (field `all-drills[0].warmUp`)"
    );
}

#[test]
fn a_serde_path_goes_through_a_variant_as_the_document_does() {
    macro_rules! refused {
        ($(#[$options:meta])*, $document:tt) => {{
            #[derive(Encapsulated, Deserialize)]
            $(#[$options])*
            #[invariant]
            enum Contact {
                ByEmail { the_address: Email },
                #[serde(rename = "other")]
                Bare(Email),
                #[invariant(*the_number > 0, "no number")]
                ByPhone { the_number: u8 },
            }

            refusal::<Contact>(json!($document))
        }};
    }

    assert_eq!(refused!(, { "ByEmail": { "the_address": "long" } }), "ByEmail.the_address: no @");
    assert_eq!(refused!(, { "other": "long" }), "other: no @");
    assert_eq!(
        refused!(#[serde(rename_all = "SCREAMING-KEBAB-CASE", rename_all_fields = "camelCase")],
            { "BY-PHONE": { "theNumber": 0 } }),
        "no number (field `BY-PHONE.theNumber`)"
    );
    assert_eq!(
        refused!(#[serde(rename_all = "camelCase")], { "byEmail": { "the_address": "long" } }),
        "byEmail.the_address: no @"
    );
    assert_eq!(
        refused!(#[serde(tag = "kind", content = "data")],
            { "kind": "ByEmail", "data": { "the_address": "long" } }),
        "data.the_address: no @"
    );
    assert_eq!(refused!(#[serde(untagged)], { "the_address": "long" }), "the_address: no @");
}
