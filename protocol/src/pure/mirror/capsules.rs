//! Grants mirrors to this crate's own types.

use super::*;
use crate::{
    capsule::{Capsule, Shared},
    parts::MutOnly,
    protocol::{Protocol, Read},
    violation::{BrokenRules, Errors},
};

opaque!(BrokenRules, Read);

// A protocol may evaluate the invariant at a read. The evaluation can panic, but it cannot change
// the result of the read.
forwarding!([T] [P: Protocol] Capsule<T, P>, [T] [P: Protocol] Shared<T, P>, [E] [] Errors<E>);

dereferences! {
    [T, P: Protocol] Capsule<T, P> => T, [T, P: Protocol] Shared<T, P> => T, [E] Errors<E> => (),
}

grant! {
    Display: [T: Display, P: Protocol] Capsule<T, P>, [T: Display, P: Protocol] Shared<T, P>,
        [E: Display] Errors<E>;
    Default: [T: Default, P: Protocol] Capsule<T, P>, [T: Default] MutOnly<T>;
    Debug: [T] MutOnly<T>;
    AsRef<T>: [T, P: Protocol] Capsule<T, P>;
    Borrow<T>: [T, P: Protocol] Capsule<T, P>;
}

#[cfg(feature = "std")]
const _: () = {
    use crate::collections::{List, Map, iter::Iter, map::Entries};

    forwarding!([T] [] List<T>, [K, V] [] Map<K, V>);
    iterable!([T] &'a List<T> => Iter<'a, T>, [K, V] &'a Map<K, V> => Entries<'a, K, V>);
    grant! {
        Default: [T] List<T>, [K, V] Map<K, V>;
        Index<usize>: [T] List<T>;
        IndexMut<usize>: [T] List<T>;
        Index<&Q>: [K: Borrow<Q>, V, Q: Ord + ?Sized] Map<K, V>;
        FromIterator<T>: [T] List<T>;
        FromIterator<(K, V)>: [K: Ord, V] Map<K, V>;
    }
};
