use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

/// Stands for std's modules. The macro lists the paths of these functions.
pub struct __Functions;

table! {
    Function for __Functions {
        fn drop identity swap replace size_of size_of_val align_of discriminant from_ref from_utf8
        once once_with empty from_fn successors repeat_with min_by max_by;
        fn take(&mut T) where T: Default;
        fn min max(T, T) where T: Ord;
        fn min_by_key max_by_key(_, _, F) where F: FnOnce(P) -> R, R: Ord;
        fn repeat(T) where T: Clone;
        fn repeat_n(T, _) where T: Clone;
        fn zip(A, B) where A: IntoIterator, B: IntoIterator;
    }
}
