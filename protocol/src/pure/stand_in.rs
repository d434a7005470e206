//! Defines a type that implements each of std's traits that has a mirror, and none of a user's
//! traits.
//!
//! The macro sees only a trait's name. To learn whether `Product` is std's trait, it asks whether
//! this type implements it.

use core::{fmt, hash, iter, ops, str};

use super::slot::any;
use crate::traits::{Encapsulated, Invariant};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StandIn;

// SAFETY: a `StandIn` holds nothing.
unsafe impl Encapsulated for StandIn {}

/// Implements traits for `StandIn`. Each is written as `trait { types } signature, signature;`.
macro_rules! stand_in_impls {
    ($($name:path { $($types:tt)* } $(fn $method:ident $(<$free:ident>)? ($($inputs:tt)*) -> $output:ty),*;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl $name for StandIn {
            $($types)*
            $(fn $method $(<$free>)? ($($inputs)*) -> $output { any() })*
        }
    )*};
}

stand_in_impls! {
    AsRef<Self> {} fn as_ref(&self) -> &Self;
    hash::BuildHasher { type Hasher = Self; } fn build_hasher(&self) -> Self;
    hash::Hasher {} fn finish(&self) -> u64, fn write(&mut self, _: &[u8]) -> ();
    fmt::Display {} fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result;
    fmt::Write {} fn write_str(&mut self, _: &str) -> fmt::Result;
    str::FromStr { type Err = (); } fn from_str(_: &str) -> Result<Self, ()>;
    Extend<Self> {} fn extend<I>(&mut self, _: I) -> ();
    FromIterator<Self> {} fn from_iter<I>(_: I) -> Self;
    Iterator { type Item = (); } fn next(&mut self) -> Option<()>;
    iter::Product {} fn product<I>(_: I) -> Self;
    iter::Sum {} fn sum<I>(_: I) -> Self;
    Drop {} fn drop(&mut self) -> ();
    ops::Deref { type Target = (); } fn deref(&self) -> &();
    ops::DerefMut {} fn deref_mut(&mut self) -> &mut ();
    ops::Index<Self> { type Output = (); } fn index(&self, _: Self) -> &();
    ops::IndexMut<Self> {} fn index_mut(&mut self, _: Self) -> &mut ();
    ops::RangeBounds<Self> {}
        fn start_bound(&self) -> ops::Bound<&Self>, fn end_bound(&self) -> ops::Bound<&Self>;
    ops::Neg { type Output = (); } fn neg(self) -> ();
    ops::Not { type Output = (); } fn not(self) -> ();
    Invariant { type Error = u8; } fn invariant(&self) -> Result<(), u8>;
}

#[cfg(feature = "std")]
stand_in_impls! {
    std::io::Write {}
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize>, fn flush(&mut self) -> std::io::Result<()>;
}

macro_rules! operators {
    ($($name:ident $method:ident $assign:ident $assign_method:ident),*) => {
        stand_in_impls! {$(
            ops::$name { type Output = (); } fn $method(self, _: Self) -> ();
            ops::$assign {} fn $assign_method(&mut self, _: Self) -> ();
        )*}
    };
}

operators! {
    Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign, Rem rem RemAssign rem_assign, Shl shl ShlAssign shl_assign,
    Shr shr ShrAssign shr_assign, BitAnd bitand BitAndAssign bitand_assign,
    BitOr bitor BitOrAssign bitor_assign, BitXor bitxor BitXorAssign bitxor_assign
}

/// The fallback for the macro's own `IS_STD` constant, which exists only if `StandIn` has the
/// trait.
pub trait NotStd {
    const IS_STD: bool = false;
}

impl<T> NotStd for T {}
