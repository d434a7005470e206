//! The pure methods of this crate's own types.

use capsule_protocol_macros::__pure_table as table;

use crate::{capsule::Capsule, protocol::Protocol, pure::mirror::*, violation::BrokenRules};

table! {
    trait Invariant: crate::traits::Invariant {
        &self invariant() -> Result<(), Self::Error> where Self: Invariant;
    }

    Capsule<T, P: Protocol> for Capsule<T, P> {
        is_poisoned try_read call;
    }

    BrokenRules for BrokenRules {
        iter;
    }
}

#[cfg(feature = "std")]
use crate::collections::{Map, list, map};

#[cfg(feature = "std")]
table! {
    List<T> for crate::collections::List<T> {
        len is_empty get first last iter partition_point binary_search_by all any count all_adjacent;
        contains where T: PartialEq;
        binary_search where T: Ord;
        to_vec where T: Clone;
        range(R) where R: RangeBounds;
        sum(_) -> S where S: Sum + Clone;
        least greatest(_) -> Option<K> where K: Ord + Clone;
        all_distinct ordered_by(F) where F: FnOnce(P) -> K, K: Ord + Clone;
        all_in(F, &Map<K, W>) where F: FnOnce(P) -> R, R: Borrow<K>, K: Ord + Clone;
        fn new;
    }

    Map<K, V> for crate::collections::Map<K, V> {
        len is_empty first_key_value last_key_value iter keys values all any count all_adjacent;
        get get_key_value contains_key(&Q) where K: Borrow<Q>, Q: Ord;
        range(R) where K: Ord + Borrow<Q>, Q: Ord, R: RangeBounds + core::ops::RangeBounds<Q>;
        sum(_) -> S where S: Sum + Clone;
        least greatest(_) -> Option<M> where M: Ord + Clone;
        all_distinct ordered_by(F) where F: FnOnce(P, O) -> M, M: Ord + Clone;
        all_in(F, &Map<M, W>) where F: FnOnce(P, O) -> R, R: Borrow<M>, M: Ord + Clone;
        fn new;
    }

    OrderedList<T, F> for list::Ordered<'_, T, F> {
        self all_adjacent;
    }

    OrderedMap<K, V, F> for map::Ordered<'_, K, V, F> {
        self all_adjacent;
    }
}
