//! Short ways to grant mirrors.

/// `Mirror: [parameters] type, [parameters] type;` for each mirror.
macro_rules! grant {
    ($($mirror:path: $([$($parameters:tt)*] $ty:ty),+;)+) => {$($(
        unsafe impl<$($parameters)*> $mirror for $ty {}
    )+)+};
}

/// `[parameters] type => target`.
macro_rules! dereferences {
    ($([$($parameters:tt)*] $ty:ty => $next:ty),+ $(,)?) => {$(
        unsafe impl<$($parameters)*> $crate::pure::mirror::Deref for $ty {
            type Next = $next;
        }
    )+};
}

/// Types that hold none of a user's, and whose own comparisons, hashing and printing are pure.
/// Between two such types, no other crate can add an impl of a std trait.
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
            quietly! {
                [] Clone, [] Ord, [] Hash, [] Debug, [] Display, [B: Plain + ?Sized] PartialEq<B>,
                [B: Plain + ?Sized] PartialOrd<B>, [B: Plain + ?Sized] AsRef<B> => $ty
            }
        };
    )+};
}

/// As `opaque`, for types whose arithmetic, parsing and defaults are pure too.
macro_rules! plain {
    ($($ty:ty),+ $(,)?) => {$(
        opaque!($ty);

        const _: () = {
            use $crate::pure::mirror::*;

            quietly! {
                [] Default, [] FromStr, [B: Plain] TryFrom<B>, [B: Plain] Sum<B>,
                [B: Plain] Product<B>, [Op, B: Plain] Operator<Op, B> => $ty
            }
            quietly!([Op, B: Plain] Operator<Op, B> => &$ty);
        };
    )+};
}

/// Grants mirrors to one type, and keeps them out of the compiler's lists of suggestions.
macro_rules! quietly {
    ($([$($parameters:tt)*] $mirror:path),+ => $ty:ty) => {$(
        #[diagnostic::do_not_recommend]
        unsafe impl<$($parameters)*> $mirror for $ty {}
    )+};
}

/// Types that are cloned, compared, hashed and printed by doing the same to what they hold:
/// `[held types] [other parameters] type`.
macro_rules! forwarding {
    ($([$($held:ident),+] [$($other:tt)*] $ty:ty),+ $(,)?) => {$(
        const _: () = {
            use $crate::pure::mirror::*;

            unsafe impl<$($held: Clone,)+ $($other)*> Clone for $ty {}
            unsafe impl<$($held: PartialEq,)+ $($other)*> PartialEq for $ty {}
            unsafe impl<$($held: PartialOrd,)+ $($other)*> PartialOrd for $ty {}
            unsafe impl<$($held: Ord,)+ $($other)*> Ord for $ty {}
            unsafe impl<$($held: Hash,)+ $($other)*> Hash for $ty {}
            unsafe impl<$($held: Debug,)+ $($other)*> Debug for $ty {}
        };
    )+};
}

/// `[parameters] type => iterator`, where `into_iter` is pure. Either may use the lifetime `'a`.
macro_rules! iterable {
    ($([$($parameters:tt)*] $ty:ty => $iterator:ty),+ $(,)?) => {$(
        #[diagnostic::do_not_recommend]
        unsafe impl<'a, $($parameters)*> $crate::pure::mirror::Becomes<$iterator> for $ty {}
    )+};
}

/// `From` each of these types to each other, where there is such an impl.
macro_rules! convertible {
    () => {};
    ($first:ty $(, $rest:ty)*) => {
        converts!($first => $($rest),*);
        convertible!($($rest),*);
    };
}

/// `From` the first type to each of the others, and back.
macro_rules! converts {
    ($first:ty => $($rest:ty),*) => {$(
        quietly!([] $crate::pure::mirror::From<$rest> => $first);
        quietly!([] $crate::pure::mirror::From<$first> => $rest);
    )*};
}
