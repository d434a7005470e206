//! Tests packed structs, whose fields are checked in a copy. `tests/foreign` tests those that hold
//! a cell.

use capsule_protocol::*;

#[derive(Clone, Copy, Encapsulated)]
#[invariant(self.0 > 0, "no id")]
struct Id(u32);

#[derive(Encapsulated)]
#[repr(C, packed)]
struct Record<Tail: ?Sized>(u8, #[encapsulated(unsafe(trust))] std::mem::ManuallyDrop<Tail>);

#[derive(Encapsulated)]
#[invariant]
struct Holder<T>(T);

/// Checks a packed struct whose last field is unsized, and returns any violation's message. Only
/// `unsafe` code can make such a struct.
macro_rules! tailed {
    ($name:ident, $tail:ty, $elements:expr) => {{
        #[derive(Encapsulated)]
        #[repr(C, packed)]
        struct $name(u8, $tail);

        let elements = $elements;
        let record = Box::leak(Box::new(Record(0, std::mem::ManuallyDrop::new(elements))));
        let record = std::ptr::slice_from_raw_parts_mut(&raw mut *record, elements.len());
        // SAFETY: `Record` and `$name` have the same layout.
        let record = unsafe { Box::from_raw(record as *mut $name) };
        Capsule::new(Holder(record)).err().map(|violation| violation.message())
    }};
}

#[test]
fn a_tail_with_no_size_is_checked_or_refused() {
    #[derive(Encapsulated)]
    struct Numbers([u32]);

    #[derive(Encapsulated)]
    struct Ids([Id]);

    assert_eq!(tailed!(Text, str, *b"text"), None);
    assert_eq!(tailed!(Plain, Numbers, [0u32]), None);
    assert_eq!(tailed!(Valid, [Id], [Id(1), Id(2)]), None);
    assert_eq!(tailed!(Invalid, [Id], [Id(1), Id(0)]).unwrap(), "1[1]: no id");
    assert!(tailed!(OutOfReach, Ids, [Id(1)]).unwrap().contains("make it a slice"));
}
