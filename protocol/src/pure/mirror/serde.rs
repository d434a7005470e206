//! The types that serde writes and reads without calling any code of a user's.

use alloc::{
    borrow::Cow,
    boxed::Box,
    collections::{BTreeMap, BTreeSet, VecDeque},
    rc::Rc,
    vec::Vec,
};

/// `plain!` grants this too. A derive does not, as serde's attributes can name any function.
#[diagnostic::on_unimplemented(
    message = "`Serialize` or `Deserialize` for `{Self}` is not known to be pure",
    label = "pure code needs this",
    note = "`#[pure]` cannot see into those impls for a type of your own: use its fields, or if you \
            know the impl to be pure, put the call in `unsafe {{ }}`"
)]
pub unsafe trait Serde {}

quietly!([] Serde => str);
quietly!([] Serde => Cow<'_, str>);
quietly!([T: Serde + ?Sized] Serde => &T);
quietly!([T: Serde + ?Sized] Serde => Box<T>);
quietly!([T: Serde + ?Sized] Serde => Rc<T>);
quietly!([T: Serde] Serde => Option<T>);
quietly!([T: Serde] Serde => [T]);
quietly!([T: Serde, const N: usize] Serde => [T; N]);
quietly!([T: Serde] Serde => Vec<T>);
quietly!([T: Serde] Serde => VecDeque<T>);
quietly!([T: Serde] Serde => BTreeSet<T>);
quietly!([K: Serde, V: Serde] Serde => BTreeMap<K, V>);
quietly!([A: Serde, B: Serde] Serde => (A, B));
quietly!([A: Serde, B: Serde, C: Serde] Serde => (A, B, C));

#[cfg(target_has_atomic = "ptr")]
quietly!([T: Serde + ?Sized] Serde => alloc::sync::Arc<T>);

#[cfg(feature = "std")]
const _: () = {
    use std::collections::{HashMap, HashSet};

    quietly!([T: Serde] Serde => HashSet<T>);
    quietly!([K: Serde, V: Serde] Serde => HashMap<K, V>);
    quietly!([T: Serde] Serde => crate::collections::List<T>);
    quietly!([K: Serde, V: Serde] Serde => crate::collections::Map<K, V>);
};

#[cfg(feature = "serde")]
quietly!([] Serde => ::serde::de::IgnoredAny);
