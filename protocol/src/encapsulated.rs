use alloc::{borrow, boxed::Box, collections, ffi::CString, rc::Rc, string::String, vec::Vec};
use core::{cmp, convert, ffi::CStr, marker::PhantomData, net, num, ops, time};

/// State that can change only through a `&mut` to it, at any depth.
///
/// Derive it. The derive requires it of every field:
///
/// ```
/// # use capsule_protocol::Encapsulated;
/// #[derive(Encapsulated)]
/// struct Tree<T> { value: T, children: Vec<std::rc::Rc<Tree<T>>> }
/// ```
///
/// ```compile_fail,E0277
/// # use capsule_protocol::Encapsulated;
/// #[derive(Encapsulated)]
/// struct Leaky { shared: std::rc::Rc<std::cell::Cell<u8>> }
/// ```
///
/// A trait object is `Encapsulated` when its trait has this one as a supertrait. State
/// that the invariant does not need can go in a [`MutOnly`](crate::MutOnly).
///
/// # Safety
///
/// By implementing this by hand, you promise that:
///
/// - nothing that a `&Self` can read changes, except through a `&mut Self`;
/// - a `&Self` gives no way to change anything that another `&Self` can read;
/// - a `&Self` is no handle on the outside world, such as a file, socket or window.
///
/// Addresses and the reference counts of `Rc` and `Arc` are exempt: they say where a value
/// is kept, not what it is, and an [`Invariant`](crate::Invariant) must not depend on them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Encapsulated`, so it cannot be part of a capsule's state",
    label = "this could change without the invariant being checked",
    note = "for a type of your own, add `#[derive(Encapsulated)]`; for a trait object, make `Encapsulated` a supertrait",
    note = "cells, locks, atomics, `Weak`, pointers, closures and I/O handles are never `Encapsulated`: wrap them in `MutOnly`, which the invariant cannot read",
    note = "for plain data from another crate, mark the field `#[encapsulated(unsafe(trust))]`"
)]
pub unsafe trait Encapsulated {}

macro_rules! plain_data {
    ($($ty:ty),* $(,)?) => {$(
        // SAFETY: plain data, with no interior mutability and no handle.
        #[diagnostic::do_not_recommend]
        unsafe impl Encapsulated for $ty {}
    )*};
}

macro_rules! holds_only {
    ($([$($held:ident $(: ?$sized:ident)?),*] $ty:ty),* $(,)?) => {$(
        // SAFETY: it adds no shared mutability to what it holds.
        unsafe impl<$($held: Encapsulated $(+ ?$sized)?),*> Encapsulated for $ty {}
    )*};
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        holds_only!([$first $(, $rest)*] ($first, $($rest,)*));
        tuples!($($rest)*);
    };
}

plain_data! {
    (), bool, char, str, String, CStr, CString, f32, f64,
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
    num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64, num::NonZeroI128,
    num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64, num::NonZeroU128,
    num::NonZeroIsize, num::NonZeroUsize,
    net::IpAddr, net::Ipv4Addr, net::Ipv6Addr, net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
    cmp::Ordering, convert::Infallible, core::any::TypeId, ops::RangeFull, time::Duration,
}

holds_only! {
    [T: ?Sized] &T, [T: ?Sized] Box<T>, [T: ?Sized] Rc<T>,
    [T] [T], [T] Option<T>, [T, E] Result<T, E>, [T] Vec<T>,
    [T] collections::VecDeque<T>, [T] collections::LinkedList<T>, [T] collections::BinaryHeap<T>,
    [T] collections::BTreeSet<T>, [K, V] collections::BTreeMap<K, V>,
    [T] cmp::Reverse<T>, [T] num::Wrapping<T>, [T] num::Saturating<T>,
    [T] ops::Bound<T>, [T] ops::Range<T>, [T] ops::RangeInclusive<T>,
    [T] ops::RangeFrom<T>, [T] ops::RangeTo<T>, [T] ops::RangeToInclusive<T>,
}

tuples!(A B C D E F G H I J K L);

#[cfg(target_has_atomic = "ptr")]
holds_only!([T: ?Sized] alloc::sync::Arc<T>);

#[cfg(feature = "std")]
plain_data! {
    std::ffi::OsStr, std::ffi::OsString, std::path::Path, std::path::PathBuf,
    std::time::Instant, std::time::SystemTime, std::hash::RandomState,
}

#[cfg(feature = "std")]
holds_only! {
    [K, V, S] std::collections::HashMap<K, V, S>, [T, S] std::collections::HashSet<T, S>,
}

// SAFETY: it adds nothing to its elements.
unsafe impl<T: Encapsulated, const N: usize> Encapsulated for [T; N] {}

// SAFETY: it holds a `&T` or a `T::Owned`, and nothing else.
unsafe impl<T> Encapsulated for borrow::Cow<'_, T> where
    T: Encapsulated + borrow::ToOwned<Owned: Encapsulated> + ?Sized
{
}

// SAFETY: it holds nothing.
unsafe impl<T: ?Sized> Encapsulated for PhantomData<T> {}

// SAFETY: it holds nothing.
unsafe impl<H> Encapsulated for core::hash::BuildHasherDefault<H> {}
