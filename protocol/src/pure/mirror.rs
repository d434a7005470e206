//! Defines the *mirrors*: a marker trait for each trait through which std calls a user's code. A
//! mirror says that the type's impl of the trait of the same name is pure. `#[pure]` implements the
//! mirror when it is put on an impl or above a derive.
//!
//! Each mirror is unsafe to implement, because only a proof of purity may grant it.

#![allow(clippy::missing_safety_doc, clippy::undocumented_unsafe_blocks)]

#[macro_use]
mod declare;
mod capsules;
mod containers;
mod conversions;
mod debug;
mod foreign;
mod iteration;
mod plain;
mod serde;

pub use self::serde::Serde;
pub use debug::{Debug, DebugTo};

/// Hides an impl from error messages if it has supertraits to prove, since the compiler would
/// otherwise give an error for each of them.
macro_rules! one_error {
    ([$($supertraits:tt)*] $impl:item) => {
        #[diagnostic::do_not_recommend]
        $impl
    };
    ($impl:item) => {
        $impl
    };
}

/// Declares the mirrors. Each is written as `message name [parameters] [supertraits];`.
///
/// Each mirror takes a last argument, `IS_STD`. It is `false` where a bound turns out to be a
/// user's own trait that only shares its name with std's, and every type has the mirror in that
/// case.
macro_rules! mirrors {
    (derivable { $($derivable:tt)* } $($others:tt)*) => {
        mirrors!(@each pub unsafe trait { } $($others)*);
        mirrors!(@proved $($derivable)*);

        /// The traits that `#[pure]` and `grant!` implement. For a mirror that can be derived, the
        /// impl is only a claim, which holds if its `Proof` is `Unpin`.
        ///
        /// A derived proof is `Unpin` when every field's proof is. A type that contains itself
        /// makes that reasoning circular, and the compiler allows such a cycle only for an auto
        /// trait.
        pub mod claim {
            pub use super::*;

            mirrors!(@each pub unsafe trait { type Proof; } $($derivable)*);
        }

        /// The mirrors with `IS_STD` as their first argument, so that a bound can omit the same
        /// default arguments that std's trait lets it omit.
        pub mod named {
            pub use super::Debug;

            mirrors!(@named $($derivable)* $($others)*);
        }
    };
    (@each pub unsafe trait $members:tt $(
        $text:literal $name:ident [$($parameter:ident $(: ?$sized:ident)? $(= $default:ty)?),*]
        $([$($supertraits:tt)*])?;
    )+) => {$(
        #[diagnostic::on_unimplemented(
            message = $text,
            label = "pure code needs this",
            note = "for a type of your own, put `#[pure]` on that impl, or above the `#[derive]`",
            note = "for any other that you know to be pure, put this in `unsafe {{ }}`"
        )]
        pub unsafe trait $name<$($parameter $(: ?$sized)? $(= $default)?,)* const IS_STD: bool = true>
            $members

        #[diagnostic::do_not_recommend]
        unsafe impl<Any: ?Sized, $($parameter $(: ?$sized)?),*> $name<$($parameter,)* false> for Any {
            proof!($name);
        }
    )+};
    (@proved $(
        $text:literal $name:ident [$($parameter:ident $(: ?$sized:ident)? $(= $default:ty)?),*]
        $([$($supertraits:tt)*])?;
    )+) => {$(
        #[diagnostic::on_unimplemented(
            message = $text,
            label = "pure code needs this",
            note = "for a type of your own, put `#[pure]` on that impl, or above the `#[derive]`",
            note = "a derive needs the same of each field's type"
        )]
        pub trait $name<$($parameter $(: ?$sized)? $(= $default)?,)* const IS_STD: bool = true>:
            claim::$name<$($parameter,)* IS_STD, Proof: Unpin> $(+ $($supertraits)*)? {}

        one_error! {
            $([$($supertraits)*])?
            impl<Any, $($parameter $(: ?$sized)?,)* const IS_STD: bool> $name<$($parameter,)* IS_STD> for Any
            where
                Any: claim::$name<$($parameter,)* IS_STD, Proof: Unpin> $(+ $($supertraits)*)? + ?Sized,
            {
            }
        }
    )+};
    (@named $(
        $text:literal $name:ident [$($parameter:ident $(: ?$sized:ident)? $(= $default:ty)?),*]
        $([$($supertraits:tt)*])?;
    )+) => {$(
        #[diagnostic::on_unimplemented(
            message = $text,
            label = "pure code needs this",
            note = "for a type of your own, put `#[pure]` on that impl, or above the `#[derive]`"
        )]
        pub trait $name<const IS_STD: bool, $($parameter $(: ?$sized)? $(= $default)?),*>:
            super::$name<$($parameter,)* IS_STD> {}

        impl<Any, const IS_STD: bool, $($parameter $(: ?$sized)?),*> $name<IS_STD, $($parameter),*> for Any
        where
            Any: super::$name<$($parameter,)* IS_STD> + ?Sized,
        {
        }
    )+};
}

mirrors! {
    derivable {
        "`Clone` for `{Self}` is not known to be pure" Clone [];
        "`PartialEq<{B}>` for `{Self}` is not known to be pure" PartialEq [B: ?Sized = Self];
        "`PartialOrd<{B}>` for `{Self}` is not known to be pure" PartialOrd [B: ?Sized = Self] [PartialEq<B, IS_STD>];
        "`Ord` for `{Self}` is not known to be pure" Ord [] [PartialOrd<Self, IS_STD>];
        "`Hash` for `{Self}` is not known to be pure" Hash [];
    }
    "`Default` for `{Self}` is not known to be pure" Default [];
    "`Drop` for `{Self}` is not known to be pure" Drop [];
    "`Hasher` for `{Self}` is not known to be pure" Hasher [];
    "`BuildHasher` for `{Self}` is not known to be pure" BuildHasher [];
    "`Display` for `{Self}` is not known to be pure" Display [];
    "`Write` for `{Self}` is not known to be pure" Write [];
    "`From<{T}>` for `{Self}` is not known to be pure" From [T];
    "`Into<{T}>` for `{Self}` is not known to be pure" Into [T];
    "`TryFrom<{T}>` for `{Self}` is not known to be pure" TryFrom [T];
    "`TryInto<{T}>` for `{Self}` is not known to be pure" TryInto [T];
    "`FromStr` for `{Self}` is not known to be pure" FromStr [];
    "`AsRef<{T}>` for `{Self}` is not known to be pure" AsRef [T: ?Sized];
    "`Borrow<{T}>` for `{Self}` is not known to be pure" Borrow [T: ?Sized];
    "`ToOwned` for `{Self}` is not known to be pure" ToOwned [];
    "`DerefMut` for `{Self}` is not known to be pure" DerefMut [];
    "`Index<{I}>` for `{Self}` is not known to be pure" Index [I];
    "`IndexMut<{I}>` for `{Self}` is not known to be pure" IndexMut [I];
    "`RangeBounds` for `{Self}` is not known to be pure" RangeBounds [];
    "`Iterator` for `{Self}` is not known to be pure" Iterator [];
    "`DoubleEndedIterator` for `{Self}` is not known to be pure" DoubleEndedIterator [];
    "`ExactSizeIterator` for `{Self}` is not known to be pure" ExactSizeIterator [];
    "`IntoIterator` for `{Self}` is not known to be pure" Becomes [I];
    "`FromIterator<{T}>` for `{Self}` is not known to be pure" FromIterator [T];
    "`Extend<{T}>` for `{Self}` is not known to be pure" Extend [T];
    "`Sum<{T}>` for `{Self}` is not known to be pure" Sum [T: ?Sized = Self];
    "`Product<{T}>` for `{Self}` is not known to be pure" Product [T: ?Sized = Self];
    "this operator, on `{Self}` and `{B}`, is not known to be pure" Operator [Op, B: ?Sized = Self];
    "`Invariant` for `{Self}` is not known to be pure" Invariant [];
    "this use of `{Self}` is not known to be pure" Plain [];
}

#[diagnostic::on_unimplemented(
    message = "`IntoIterator` for `{Self}` is not known to be pure",
    label = "pure code needs this",
    note = "for a type of your own, put `#[pure]` on that impl"
)]
pub unsafe trait IntoIterator: core::iter::IntoIterator {}

#[diagnostic::on_unimplemented(
    message = "`Deref` for `{Self}` is not known to be pure",
    label = "pure code could dereference this",
    note = "for a type of your own, put `#[pure]` on that impl"
)]
pub unsafe trait Deref {
    /// The target type, or `()` if there is nothing more to check.
    type Next: ?Sized;
}

/// The proofs that a derive needs for a field of the type `T`. Each struct is `Unpin` if `T` has
/// the mirror of the same name. `NUMBER` tells apart the fields whose types differ only in
/// lifetimes.
pub mod field {
    macro_rules! fields {
        ($($name:ident)+) => {$(
            pub struct $name<T: ?Sized, const NUMBER: usize>(*const T);

            impl<T, const NUMBER: usize> Unpin for $name<T, NUMBER>
            where
                T: super::claim::$name<Proof: Unpin> + ?Sized,
            {
            }
        )+};
    }

    fields!(Clone Hash Ord PartialEq PartialOrd);

    pub struct Default<T: ?Sized, const NUMBER: usize>(*const T);

    impl<T: super::Default + ?Sized, const NUMBER: usize> Unpin for Default<T, NUMBER> {}

    pub struct Debug<T: ?Sized, const NUMBER: usize, Depth>(*const T, Depth);

    impl<T, const NUMBER: usize, Depth> Unpin for Debug<T, NUMBER, Depth> where
        T: super::DebugTo<Depth> + ?Sized
    {
    }
}

/// The types that name an operator, as the first argument of [`Operator`]. A unary operator has
/// `Self` as the second argument.
pub mod op {
    macro_rules! operators {
        ($($name:ident)+) => { $(pub struct $name;)+ };
    }

    operators! {
        Add Sub Mul Div Rem BitAnd BitOr BitXor Shl Shr Neg Not
        AddAssign SubAssign MulAssign DivAssign RemAssign
        BitAndAssign BitOrAssign BitXorAssign ShlAssign ShrAssign
    }
}
