//! Shortens the error for an unmarked method that has a common name.
//!
//! When a witness is missing, the compiler lists every trait that has a method of that name, and
//! advises implementing them. For `len` or `new`, the list has dozens of traits. The compiler omits
//! the list if a trait that is not in scope would apply, and names that trait instead. The trait
//! declared here serves that purpose, and cannot be imported.

use capsule_protocol_macros::__pure_table as table;

// The macro adds the names of the traits' methods to this list.
table! {
    else MarkTheCallPureInstead {
        abs append as_bytes as_slice as_str build bytes chars checked_add checked_div checked_mul
        checked_sub clear contains contains_key date day days drain duration_since end ends_with entry
        first format get get_mut hour index insert into_inner is_empty is_negative is_none is_ok
        is_positive is_some is_zero iter iter_mut join key keys matches minute month name new offset
        parse pop push range remove replace reserve retain round saturating_add saturating_sub second
        seconds signum split split_off start starts_with time trim truncate unwrap values week weekday
        with_capacity year;
    }
}
