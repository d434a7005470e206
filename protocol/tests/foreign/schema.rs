use capsule_protocol::Capsule;
use schemars::schema_for;

#[test]
fn a_capsule_has_its_values_schema() {
    type Value = std::ops::Range<u8>;
    assert_eq!(schema_for!(Vec<Capsule<Value>>), schema_for!(Vec<Value>));
}
