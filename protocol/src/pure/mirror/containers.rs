//! Grants mirrors to std's pointers and containers, which are pure if what they hold is pure.

use alloc::{
    borrow::Cow,
    boxed::Box,
    collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque},
    rc::Rc,
    string::String,
    vec::Vec,
};
use core::{cmp::Reverse, num, ops, pin::Pin};

use super::*;

forwarding! {
    [T] [] Option<T>, [T, E] [] Result<T, E>, [T] [] Reverse<T>, [T] [] LinkedList<T>,
    [T] [] BTreeSet<T>, [K, V] [] BTreeMap<K, V>, [T] [] BinaryHeap<T>,
    [T] [] num::Wrapping<T>, [T] [] num::Saturating<T>, [B, C] [] ops::ControlFlow<B, C>,
    [T] [] ops::Bound<T>, [T] [] ops::Range<T>, [T] [] ops::RangeInclusive<T>,
    [T] [] ops::RangeFrom<T>, [T] [] ops::RangeTo<T>, [T] [] ops::RangeToInclusive<T>,
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        forwarding!([$first $(, $rest)*] [] ($first, $($rest,)*));
        unsafe impl<$first: Default, $($rest: Default),*> Default for ($first, $($rest,)*) {}
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

macro_rules! pointers {
    ($($pointer:ty),+) => {$(
        grant! {
            Ord: [T: claim::Ord + ?Sized] $pointer => T::Proof;
            Hash: [T: claim::Hash + ?Sized] $pointer => T::Proof;
            Debug: [T: DebugTo<Depth> + ?Sized] $pointer;
            Display: [T: Display + ?Sized] $pointer;
        }
        dereferences!([T: ?Sized] $pointer => T);
    )+};
}

macro_rules! owning_pointers {
    ($($pointer:ty),+) => {$(
        pointers!($pointer);
        grant! {
            PartialEq: [T: claim::PartialEq + ?Sized] $pointer => T::Proof;
            PartialOrd: [T: claim::PartialOrd + ?Sized] $pointer => T::Proof;
            Default: [T: Default] $pointer;
            AsRef<T>: [T: ?Sized] $pointer;
            Borrow<T>: [T: ?Sized] $pointer;
            Invariant: [T: Invariant + ?Sized] $pointer;
        }
    )+};
}

pointers!(&T, &mut T);
owning_pointers!(Box<T>, Rc<T>);
#[cfg(target_has_atomic = "ptr")]
owning_pointers!(alloc::sync::Arc<T>);
#[cfg(target_has_atomic = "ptr")]
grant!(Clone: [T: ?Sized] alloc::sync::Arc<T>;);

grant! {
    Clone: [T: ?Sized] &T, [T: ?Sized] Rc<T>, [T: claim::Clone + ?Sized] Box<T> => T::Proof;
    PartialEq<&B>: [A: claim::PartialEq<B> + ?Sized, B: ?Sized] &A => A::Proof,
        [A: PartialEq<B> + ?Sized, B: ?Sized] &mut A;
    PartialEq<&mut B>: [A: PartialEq<B> + ?Sized, B: ?Sized] &A, [A: PartialEq<B> + ?Sized, B: ?Sized] &mut A;
    PartialOrd<&B>: [A: claim::PartialOrd<B> + ?Sized, B: ?Sized] &A => A::Proof;
    PartialOrd<&mut B>: [A: PartialOrd<B> + ?Sized, B: ?Sized] &mut A;
    PartialEq<String>: [] &str;
    PartialEq<Cow<'_, str>>: [] &str;
    Default: [T] Option<T>, [T] Vec<T>, [T] &[T], [T] Box<[T]>, [T] VecDeque<T>, [T] LinkedList<T>,
        [T] BinaryHeap<T>, [T] BTreeSet<T>, [K, V] BTreeMap<K, V>, [T: Default] Reverse<T>,
        [T: Default, const N: usize] [T; N], [T: Default] ops::Range<T>,
        [T: Default] num::Wrapping<T>, [T: Default] num::Saturating<T>;
    Display: [T: Display] num::Wrapping<T>, [T: Display] num::Saturating<T>;
    RangeBounds: [] ops::RangeFull, [T] ops::Range<T>, [T] ops::RangeInclusive<T>,
        [T] ops::RangeFrom<T>, [T] ops::RangeTo<T>, [T] ops::RangeToInclusive<T>,
        [T] (ops::Bound<T>, ops::Bound<T>);
}

grant_without_hints!([Op, T: Ord + Clone] Operator<Op, Self> => &BTreeSet<T>);

/// Grants mirrors to the wrappers that change only how a number overflows.
macro_rules! overflowing {
    ($($ty:ty),+) => {$(
        grant_without_hints! {
            [T: Plain] Plain, [T: Plain, B: Plain] Sum<B>, [T: Plain, B: Plain] Product<B>,
            [T: Plain, Op, B: Plain] Operator<Op, B> => $ty
        }
        grant_without_hints!([T: Plain, Op, B: Plain] Operator<Op, B> => &$ty);
    )+};
}

overflowing!(num::Wrapping<T>, num::Saturating<T>);

// A `Cow` calls `Borrow` on its owned form, and that call is known to be pure only for std's own
// types.
macro_rules! cows {
    ($([$($parameters:tt)*] $target:ty),+) => {$(
        grant! {
            Clone: [$($parameters)*] Cow<'_, $target>;
            Ord: [$($parameters)*] Cow<'_, $target>;
            Hash: [$($parameters)*] Cow<'_, $target>;
            Debug: [$($parameters)*] Cow<'_, $target>;
            Display: [$($parameters)*] Cow<'_, $target>;
            AsRef<$target>: [$($parameters)*] Cow<'_, $target>;
            Borrow<$target>: [$($parameters)*] Cow<'_, $target>;
        }
        dereferences!([$($parameters)*] Cow<'_, $target> => $target);
    )+};
}

cows!([] str, [T: Plain + Ord + Clone + core::clone::Clone] [T]);

grant! {
    PartialEq<B>: [B: Plain + ?Sized] Cow<'_, str>,
        [T: Plain + core::clone::Clone, B: Plain + ?Sized] Cow<'_, [T]>;
    PartialOrd<B>: [B: Plain + ?Sized] Cow<'_, str>,
        [T: Plain + core::clone::Clone, B: Plain + ?Sized] Cow<'_, [T]>;
    Plain: [T: Plain + core::clone::Clone] Cow<'_, [T]>;
}

dereferences!([T] Vec<T> => (), [P: ops::Deref + Deref] Pin<P> => P::Next);

/// A sequence that a slice can be compared with.
#[diagnostic::on_unimplemented(
    message = "comparing a sequence with `{Self}` is not known to be pure",
    note = "put `#[pure]` on that impl of `PartialEq`"
)]
pub trait Sequence {
    type Element;
}

macro_rules! sequences {
    ($([$($other:tt)*] $ty:ty),+) => {$(
        impl<T, $($other)*> Sequence for $ty {
            type Element = T;
        }

        grant! {
            PartialEq<B>: [T: claim::PartialEq<B::Element>, B: Sequence + ?Sized, $($other)*] $ty => T::Proof;
            PartialOrd: [T: claim::PartialOrd, $($other)*] $ty => T::Proof;
            Ord: [T: claim::Ord, $($other)*] $ty => T::Proof;
            Clone: [T: claim::Clone, $($other)*] $ty => T::Proof;
            Hash: [T: claim::Hash, $($other)*] $ty => T::Proof;
            Debug: [T: DebugTo<Depth>, $($other)*] $ty;
            AsRef<[T]>: [T, $($other)*] $ty;
            Index<I>: [T, I: SequenceIndex, $($other)*] $ty;
            IndexMut<I>: [T, I: SequenceIndex, $($other)*] $ty;
        }
    )+};
}

sequences!([] [T], [] Vec<T>, [] VecDeque<T>, [const N: usize] [T; N]);

impl<S: Sequence + ?Sized> Sequence for &S {
    type Element = S::Element;
}

impl<S: Sequence + ?Sized> Sequence for &mut S {
    type Element = S::Element;
}

/// A type that std can index a sequence by. A user may implement `Index` for other types.
#[diagnostic::on_unimplemented(
    message = "indexing by `{Self}` is not known to be pure",
    note = "put `#[pure]` on that impl of `Index`"
)]
pub trait SequenceIndex {}

impl SequenceIndex for usize {}
impl SequenceIndex for ops::RangeFull {}
impl SequenceIndex for ops::Range<usize> {}
impl SequenceIndex for ops::RangeInclusive<usize> {}
impl SequenceIndex for ops::RangeFrom<usize> {}
impl SequenceIndex for ops::RangeTo<usize> {}
impl SequenceIndex for ops::RangeToInclusive<usize> {}

grant! {
    PartialEq<Vec<U>>: [T: PartialEq<U>, U] &[T];
    PartialEq<[U; N]>: [T: PartialEq<U>, U, const N: usize] &[T];
    Index<I>: [I: SequenceIndex] str, [I: SequenceIndex] String;
    IndexMut<I>: [I: SequenceIndex] str, [I: SequenceIndex] String;
    Index<&Q>: [K: Borrow<Q>, V, Q: Ord + ?Sized] BTreeMap<K, V>;
    ToOwned: [T: Clone] T, [] str, [T: Clone] [T], [] core::ffi::CStr;
}

#[cfg(feature = "std")]
const _: () = {
    use std::{
        collections::{HashMap, HashSet},
        ffi::{OsStr, OsString},
        path::{Path, PathBuf},
    };

    dereferences!([T, F] std::sync::LazyLock<T, F> => T);
    grant_without_hints!([Op, T: Hash + PartialEq + Clone, S: BuildHasher] Operator<Op, Self> => &HashSet<T, S>);
    grant! {
        Clone: [K: Clone, V: claim::Clone, S: BuildHasher] HashMap<K, V, S> => V::Proof,
            [T: Clone, S: BuildHasher] HashSet<T, S>;
        Debug: [K: Debug, V: DebugTo<Depth>, S] HashMap<K, V, S>, [T: Debug, S] HashSet<T, S>;
        Default: [K, V, S: BuildHasher] HashMap<K, V, S>, [T, S: BuildHasher] HashSet<T, S>;
        PartialEq: [K: Hash + PartialEq, V: claim::PartialEq, S: BuildHasher] HashMap<K, V, S> => V::Proof,
            [T: Hash + PartialEq, S: BuildHasher] HashSet<T, S>;
        Index<&Q>: [K: Borrow<Q>, V, Q: Hash + PartialEq + ?Sized, S: BuildHasher] HashMap<K, V, S>;
        PartialEq<PathBuf>: [] &Path;
        PartialEq<OsString>: [] &OsStr;
        PartialEq<str>: [] &OsStr, [] &Path;
        ToOwned: [] Path, [] OsStr;
        Borrow<Path>: [] PathBuf;
        Borrow<OsStr>: [] OsString;
    }
};
