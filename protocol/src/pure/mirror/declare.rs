//! The macros that grant mirrors to types.

/// Grants mirrors. Each is written as `Mirror: [parameters] type, [parameters] type;`.
///
/// A container through which a type could contain itself requires only [claims](super::claim) of
/// its contents, and passes on their proofs after `=>`.
macro_rules! grant {
    ($(
        $mirror:ident $(<$($argument:ty),+>)?: $([$($parameters:tt)*] $ty:ty $(=> $proof:ty)?),+;
    )+) => {$(
        grant!(@each $mirror $crate::pure::mirror::claim::$mirror$(<$($argument),+>)?;
            $([$($parameters)*] $ty $(=> $proof)?),+);
    )+};
    (@each Debug $claim:path; $([$($parameters:tt)*] $ty:ty),+) => {$(
        unsafe impl<Depth, $($parameters)*> $crate::pure::mirror::DebugTo<Depth> for $ty {}
    )+};
    (@each $mirror:ident $claim:path; $([$($parameters:tt)*] $ty:ty $(=> $proof:ty)?),+) => {$(
        unsafe impl<$($parameters)*> $claim for $ty {
            proof!($mirror $($proof)?);
        }
    )+};
}

/// Writes the body of a mirror's impl.
macro_rules! proof {
    ($mirror:ident $proof:ty) => {
        type Proof = $proof;
    };
    (Clone) => {
        type Proof = ();
    };
    (Hash) => {
        type Proof = ();
    };
    (Ord) => {
        type Proof = ();
    };
    (PartialEq) => {
        type Proof = ();
    };
    (PartialOrd) => {
        type Proof = ();
    };
    ($mirror:ident) => {};
}

/// Grants the mirror of `Deref`. Each type is written as `[parameters] type => target`.
macro_rules! dereferences {
    ($([$($parameters:tt)*] $ty:ty => $next:ty),+ $(,)?) => {$(
        unsafe impl<$($parameters)*> $crate::pure::mirror::Deref for $ty {
            type Next = $next;
        }
    )+};
}

/// Grants mirrors to types that hold none of a user's types, and whose own comparisons, hashing and
/// printing are pure. No other crate can add an impl of a std trait between two such types.
macro_rules! opaque {
    ($($ty:ty),+ $(,)?) => {$(
        const _: () = {
            use $crate::pure::mirror::*;

            #[diagnostic::do_not_recommend]
            unsafe impl Plain for $ty {}
            #[diagnostic::do_not_recommend]
            unsafe impl Deref for $ty {
                type Next = ();
            }
            grant_without_hints! {
                [] Clone, [] Ord, [] Hash, [Depth] DebugTo<Depth>, [] Display, [B: Plain + ?Sized] PartialEq<B>,
                [B: Plain + ?Sized] PartialOrd<B>, [B: Plain + ?Sized] AsRef<B> => $ty
            }
        };
    )+};
}

/// Works like `opaque!`, for types whose arithmetic, parsing and defaults are pure too.
macro_rules! plain {
    ($($ty:ty),+ $(,)?) => {$(
        opaque!($ty);

        const _: () = {
            use $crate::pure::mirror::*;

            grant_without_hints! {
                [] Default, [] FromStr, [] Serde, [B: Plain] TryFrom<B>, [B: Plain] Sum<B>,
                [B: Plain] Product<B>, [Op, B: Plain] Operator<Op, B> => $ty
            }
            grant_without_hints!([Op, B: Plain] Operator<Op, B> => &$ty);
        };
    )+};
}

/// Grants mirrors to one type, and keeps them out of the compiler's lists of suggestions.
macro_rules! grant_without_hints {
    ($([$($parameters:tt)*] $mirror:ident $(<$($argument:ty),+>)?),+ => $ty:ty) => {$(
        #[diagnostic::do_not_recommend]
        unsafe impl<$($parameters)*> $crate::pure::mirror::claim::$mirror$(<$($argument),+>)? for $ty {
            proof!($mirror);
        }
    )+};
}

/// Grants mirrors to types that are cloned, compared, hashed and printed by doing the same to what
/// they hold. Each is written as `[held types] [other parameters] type`.
macro_rules! forwarding {
    ($([$($held:ident),+] [$($other:tt)*] $ty:ty),+ $(,)?) => {$(
        grant! {
            Clone: [$($held: claim::Clone,)+ $($other)*] $ty => ($($held::Proof,)+);
            PartialEq: [$($held: claim::PartialEq,)+ $($other)*] $ty => ($($held::Proof,)+);
            PartialOrd: [$($held: claim::PartialOrd,)+ $($other)*] $ty => ($($held::Proof,)+);
            Ord: [$($held: claim::Ord,)+ $($other)*] $ty => ($($held::Proof,)+);
            Hash: [$($held: claim::Hash,)+ $($other)*] $ty => ($($held::Proof,)+);
            Debug: [$($held: DebugTo<Depth>,)+ $($other)*] $ty;
        }
    )+};
}

/// Declares that a type's `into_iter` is pure. Each is written as `[parameters] type => iterator`,
/// and both types may use the lifetime `'a`.
macro_rules! iterable {
    ($([$($parameters:tt)*] $ty:ty => $iterator:ty),+ $(,)?) => {$(
        #[diagnostic::do_not_recommend]
        unsafe impl<'a, $($parameters)*> $crate::pure::mirror::Becomes<$iterator> for $ty {}
    )+};
}

/// Grants the mirror of `From` between every two of these types, whether or not std has that impl.
macro_rules! convertible {
    () => {};
    ($first:ty $(, $rest:ty)*) => {
        converts!($first => $($rest),*);
        convertible!($($rest),*);
    };
}

/// Grants the mirror of `From` in both directions between the first type and each of the others.
macro_rules! converts {
    ($first:ty => $($rest:ty),*) => {$(
        grant_without_hints!([] From<$rest> => $first);
        grant_without_hints!([] From<$first> => $rest);
    )*};
}
