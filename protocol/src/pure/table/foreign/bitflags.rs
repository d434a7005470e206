//! The methods that `bitflags!` writes. They need no feature, because no type of that crate is
//! named.

use capsule_protocol_macros::__pure_table as table;

/// A placeholder for the group's types. The derive adds to the group each struct that `bitflags!`
/// wrote, which it recognises by the struct's field.
pub enum AnyFlags {}

table! {
    Flags for AnyFlags {
        bits is_empty is_all intersects contains intersection union difference symmetric_difference
        complement iter iter_names insert remove toggle set;
        fn empty all from_bits from_bits_truncate from_bits_retain from_name;
    }
}
