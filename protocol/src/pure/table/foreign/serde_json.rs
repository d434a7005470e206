//! The pure methods of the values of `serde_json`. Its free functions are listed in
//! `table/functions.rs`.

use capsule_protocol_macros::__pure_table as table;
use serde_json::{Map, Number, Value, map};

use crate::pure::mirror::*;

table! {
    Json for Value {
        get get_mut pointer pointer_mut take sort_all_objects is_object is_array is_string is_number
        is_boolean is_null as_object as_object_mut as_array as_array_mut as_str as_number as_bool
        as_null;
    }

    JsonNumeric for Value, Number {
        is_i64 is_u64 is_f64 as_i64 as_u64 as_f64;
    }

    JsonNumber for Number {
        as_i128 as_u128;
        fn from_f64 from_i128 from_u128;
    }

    JsonObject for Map<alloc::string::String, Value> {
        len is_empty iter iter_mut keys values values_mut into_values clear insert append retain
        sort_keys;
        get get_mut get_key_value contains_key remove remove_entry(&Q) where Q: Plain;
        entry(B) where B: Plain;
        fn new with_capacity;
    }

    JsonEntry for map::Entry<'_> {
        key and_modify or_insert or_insert_with;
    }

    JsonError for serde_json::Error {
        line column classify is_io is_syntax is_data is_eof;
    }
}
