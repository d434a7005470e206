//! The pure free functions. The macro lists their paths too, in `twin/paths.rs`.

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    mod array: core::array {
        fn from_fn from_mut from_ref;
    }

    mod cmp: core::cmp {
        fn min_by max_by;
        fn min max(T, T) where T: Ord;
        fn min_by_key max_by_key(_, _, F) where F: FnOnce(P) -> R, R: Ord;
    }

    mod convert: core::convert {
        fn identity;
    }

    mod iter: core::iter {
        fn once once_with empty from_fn successors repeat_with;
        fn repeat(T) where T: Clone;
        fn repeat_n(T, _) where T: Clone;
        fn chain zip(A, B) where A: IntoIterator, B: IntoIterator;
    }

    mod mem: core::mem {
        fn drop swap replace size_of size_of_val align_of discriminant;
        fn take(&mut T) where T: Default;
    }

    mod slice: core::slice {
        fn from_mut from_ref;
    }
}

#[cfg(feature = "itertools")]
table! {
    mod itertools: ::itertools {
        fn iterate;
        fn enumerate rev(I) where I: IntoIterator;
        fn all any(I, _) where I: IntoIterator;
        fn sorted(I) where I: IntoIterator<Item: Ord>;
        fn join(I, _) where I: IntoIterator<Item: Display>;
        fn interleave zip_eq(A, B) where A: IntoIterator, B: IntoIterator;
        fn equal(A, B) where A: IntoIterator<Item: PartialEq<B::Item>>, B: IntoIterator;
    }
}

#[cfg(feature = "jiff")]
table! {
    mod civil: ::jiff::civil {
        fn date datetime time;
    }

    mod tz: ::jiff::tz {
        fn offset;
    }
}

#[cfg(feature = "regex")]
table! {
    mod regex: ::regex {
        fn escape;
    }
}

#[cfg(feature = "serde_json")]
table! {
    mod serde_json: ::serde_json {
        fn to_string to_string_pretty to_vec to_vec_pretty(&Q) where Q: Serde;
        fn to_value(T) where T: Serde;
        fn from_str from_slice from_value(_) -> ::serde_json::Result<T> where T: Serde;
    }
}
