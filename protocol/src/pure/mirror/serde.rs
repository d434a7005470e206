//! Lists the types that serde writes and reads without calling any of a user's code.

use alloc::{
    borrow::Cow,
    boxed::Box,
    collections::{BTreeMap, BTreeSet, VecDeque},
    rc::Rc,
    vec::Vec,
};

/// The mirror of `Serialize` and `Deserialize`. `plain!` also grants it, but a derive does not,
/// because serde's attributes can name any function.
#[diagnostic::on_unimplemented(
    message = "`Serialize` or `Deserialize` for `{Self}` is not known to be pure",
    label = "pure code needs this",
    note = "`#[pure]` cannot see into those impls for a type of your own: use its fields, or if you \
            know the impl to be pure, put the call in `unsafe {{ }}`"
)]
pub unsafe trait Serde {}

grant_without_hints!([] Serde => str);
grant_without_hints!([] Serde => Cow<'_, str>);
grant_without_hints!([T: Serde + ?Sized] Serde => &T);
grant_without_hints!([T: Serde + ?Sized] Serde => Box<T>);
grant_without_hints!([T: Serde + ?Sized] Serde => Rc<T>);
grant_without_hints!([T: Serde] Serde => Option<T>);
grant_without_hints!([T: Serde] Serde => [T]);
grant_without_hints!([T: Serde, const N: usize] Serde => [T; N]);
grant_without_hints!([T: Serde] Serde => Vec<T>);
grant_without_hints!([T: Serde] Serde => VecDeque<T>);
grant_without_hints!([T: Serde] Serde => BTreeSet<T>);
grant_without_hints!([K: Serde, V: Serde] Serde => BTreeMap<K, V>);
grant_without_hints!([A: Serde, B: Serde] Serde => (A, B));
grant_without_hints!([A: Serde, B: Serde, C: Serde] Serde => (A, B, C));

#[cfg(target_has_atomic = "ptr")]
grant_without_hints!([T: Serde + ?Sized] Serde => alloc::sync::Arc<T>);

#[cfg(feature = "std")]
const _: () = {
    use std::collections::{HashMap, HashSet};

    grant_without_hints!([T: Serde] Serde => HashSet<T>);
    grant_without_hints!([K: Serde, V: Serde] Serde => HashMap<K, V>);
    grant_without_hints!([T: Serde] Serde => crate::collections::List<T>);
    grant_without_hints!([K: Serde, V: Serde] Serde => crate::collections::Map<K, V>);
};

#[cfg(feature = "serde")]
grant_without_hints!([] Serde => ::serde::de::IgnoredAny);
