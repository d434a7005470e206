//! The methods that `bitflags!` writes. They need no feature, as no type of that crate is named.

use capsule_protocol_macros::__pure_table as table;

/// The derive adds each struct that `bitflags!` wrote, which it knows by its field.
pub enum AnyFlags {}

table! {
    Flags for AnyFlags {
        bits is_empty is_all intersects contains intersection union difference symmetric_difference
        complement iter iter_names insert remove toggle set;
        fn empty all from_bits from_bits_truncate from_bits_retain from_name;
    }
}
