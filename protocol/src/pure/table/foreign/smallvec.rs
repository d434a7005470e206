//! The pure methods of `smallvec`. `spilled`, `into_inner` and the others that reveal where the
//! elements are stored are left out.

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    SmallVec<A: smallvec::Array> for smallvec::SmallVec<A> {
        len is_empty as_slice as_mut_slice inline_size push pop insert remove swap_remove append
        truncate clear retain retain_mut dedup_by resize_with reserve reserve_exact shrink_to_fit
        extend_from_slice insert_from_slice into_vec into_boxed_slice;
        dedup where A::Item: PartialEq;
        resize where A::Item: Clone;
        dedup_by_key(F) where F: FnOnce(P) -> R, R: PartialEq;
        drain(R) where R: RangeBounds;
        insert_many(_, I) where I: IntoIterator;
        fn new with_capacity from_vec from_buf from_slice;
        fn from_elem where A::Item: Clone;
    }
}
