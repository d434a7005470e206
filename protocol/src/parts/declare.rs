//! Macros that implement `Encapsulated`, one for each shape of type. Listing a type under one
//! is the promise that it adds no shared mutability, and no handle, to what it holds.

/// The hidden method of a type that no crate can give a rule to.
macro_rules! no_own_rule {
    () => {
        #[inline(always)]
        fn __check_itself(&self, _: &mut $crate::walk::Walk<'_>) {}
    };
}

/// The hidden methods that survey a type, given a closure over the `Survey`.
macro_rules! surveyed_by {
    (|$survey:pat_param| $holds_rule:expr) => {
        #[inline(always)]
        #[allow(dead_code, reason = "it cannot be called on an unsized type")]
        fn __holds_rule($survey: $crate::walk::Survey<'_>) -> bool {
            $holds_rule
        }

        #[inline(always)]
        fn __surveyor(&self) -> (core::any::TypeId, $crate::walk::Surveyor) {
            ($crate::identity::type_id::<Self>(), |$survey| $holds_rule)
        }
    };
}

/// The hidden methods of a type in which there is nothing to check.
macro_rules! no_rules {
    () => {
        no_own_rule!();
        surveyed_by!(|_| false);

        #[inline(always)]
        fn __is_plain(&self) -> bool {
            true
        }
    };
}

/// `[held types] [other parameters] type`: it has an unproved rule if any type that it holds has.
macro_rules! passes_on_unproved {
    ([$($held:ident),*] [$($other:tt)*] $ty:ty) => {
        #[diagnostic::do_not_recommend]
        impl<const DEPTH: usize, $($held: $crate::traits::Unproved<DEPTH>,)* $($other)*>
            $crate::traits::Unproved<DEPTH> for $ty
        {
            const FOUND: bool = false $(|| $held::FOUND)*;
        }
    };
}

/// `[held types] [all parameters] type`: it has no rule of its own and calls no code but that of
/// the types that it holds, so it is surveyed, and is plain data, if they are.
macro_rules! holding {
    ([$($held:ty),*] [$($parameters:tt)*] $ty:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> $crate::parts::Surveyed for $ty
        where
            $($held: $crate::parts::Surveyed,)*
        {
            const HAS_POINTER: bool = false $(|| <$held>::HAS_POINTER)*;

            #[inline(always)]
            fn __survey(_survey: $crate::walk::Survey<'_>) -> bool {
                false $(|| <$held>::__survey(_survey))*
            }
        }

        impl<$($parameters)*> $crate::parts::PlainData for $ty where $($held: $crate::parts::PlainData,)* {}
    };
}

/// `[parameters] type`: the walk never enters it, though it may hold a user's types.
macro_rules! never_entered {
    ([$($parameters:tt)*] $ty:ty) => {
        impl<$($parameters)*> $crate::parts::Surveyed for $ty {
            #[inline(always)]
            fn __survey(_: $crate::walk::Survey<'_>) -> bool {
                false
            }
        }
    };
}

/// The hidden method that adds a value to a `CaptureKey`, by the `Hash` of what the closure gives.
macro_rules! keyed_by {
    (|$value:ident| $exactly:expr) => {
        #[inline]
        fn __add_to_key(&self, key: &mut $crate::capture_key::CaptureKey) -> bool {
            let $value = self;
            key.add(&$exactly)
        }
    };
}

/// A list of types, after the closure of `keyed_by!` if they have one.
macro_rules! plain_data {
    (|$value:ident| $exactly:expr; $($ty:ty),* $(,)?) => {
        $(plain_data!(@one $ty { keyed_by!(|$value| $exactly); });)*
    };
    (@one $ty:ty { $($key_method:tt)* }) => {
        // SAFETY: plain data, with no interior mutability and no handle.
        #[diagnostic::do_not_recommend]
        unsafe impl $crate::traits::Encapsulated for $ty {
            no_rules!();
            $($key_method)*
        }

        holding!([] [] $ty);
        passes_on_unproved!([] [] $ty);
    };
    ($($ty:ty),* $(,)?) => {
        $(plain_data!(@one $ty {});)*
    };
}

/// `[held types] [other parameters] type => |value, visitor| show it the parts`. One that holds
/// an associated type, and not a parameter, names it after `where`.
macro_rules! container {
    ($(
        [$($held:ident),*] [$($other:tt)*] $ty:ty $(where $associated:ty)?
            => |$value:ident, $visitor:ident| $show:expr $(=> { $($key_method:tt)* })?
    ),* $(,)?) => {$(
        // SAFETY: it adds no shared mutability to what it holds.
        unsafe impl<$($held: $crate::traits::Encapsulated,)* $($other)*> $crate::traits::Encapsulated for $ty {
            no_own_rule!();

            #[inline]
            fn __check_parts<'a>(&'a self, $visitor: &mut $crate::walk::Walk<'a>) {
                use $crate::parts::Visitor as _;
                let $value = self;
                $show;
            }

            fn __find_cells(&self, $visitor: &mut $crate::traits::Cells) {
                use $crate::parts::Visitor as _;
                let $value = self;
                $show;
            }

            $($($key_method)*)?

            surveyed_by!(|survey| $($held::__holds_rule(survey))||* $(<$associated>::__holds_rule(survey))?);
        }

        holding!([$($held),* $($associated)?] [$($held,)* $($other)*] $ty);
        passes_on_unproved!([$($held),*] [$($other)*] $ty);
    )*};
}

/// Containers that iterate over `&T`.
macro_rules! sequences {
    ($([$($other:tt)*] $ty:ty),* $(,)?) => {
        container!($([T] [$($other)*] $ty => |all, visitor| visitor.elements(all)),*);
    };
}

/// Hash tables, whose hasher is a part like any other.
#[cfg(any(feature = "std", feature = "indexmap"))]
macro_rules! hashed {
    ($set:ty, $map:ty) => {
        container! {
            [T, S] [] $set => |set, visitor| {
                visitor.elements(set);
                visitor.part($crate::walk::PathStep::Field("hasher"), set.hasher());
            },
            [K, V, S] [] $map => |map, visitor| {
                visitor.entries(map);
                visitor.part($crate::walk::PathStep::Field("hasher"), map.hasher());
            },
        }
    };
}
