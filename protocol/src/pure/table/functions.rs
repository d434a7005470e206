//! std's free functions. The macro lists their paths too.

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    mod array {
        fn from_fn from_ref;
    }

    mod cmp {
        fn min_by max_by;
        fn min max(T, T) where T: Ord;
        fn min_by_key max_by_key(_, _, F) where F: FnOnce(P) -> R, R: Ord;
    }

    mod convert {
        fn identity;
    }

    mod iter {
        fn once once_with empty from_fn successors repeat_with;
        fn repeat(T) where T: Clone;
        fn repeat_n(T, _) where T: Clone;
        fn zip(A, B) where A: IntoIterator, B: IntoIterator;
    }

    mod mem {
        fn drop swap replace size_of size_of_val align_of discriminant;
        fn take(&mut T) where T: Default;
    }

    mod slice {
        fn from_ref;
    }
}
