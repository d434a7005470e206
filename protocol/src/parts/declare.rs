//! The macros that implement `Encapsulated`, one for each shape of type. Passing a type to one of
//! them promises that the type adds no shared mutability, and no handle, to what it holds.

/// Writes the hidden method for a type that no crate can give a rule to.
macro_rules! no_own_rule {
    () => {
        #[inline(always)]
        fn __check_itself(&self, _: &mut $crate::walk::Walk<'_>) {}
    };
}

/// Writes the hidden methods that search a type for rules, from a closure over the `RuleSearch`.
macro_rules! searched_by {
    (|$search:pat_param| $holds_rule:expr) => {
        #[inline(always)]
        #[allow(dead_code, reason = "it cannot be called on an unsized type")]
        fn __holds_rule($search: $crate::walk::RuleSearch<'_>) -> bool {
            $holds_rule
        }

        #[inline(always)]
        fn __search_fn(&self) -> (core::any::TypeId, $crate::walk::RuleSearchFn) {
            ($crate::identity::type_id::<Self>(), |$search| $holds_rule)
        }
    };
}

/// Writes the hidden methods for a type that has nothing to check.
macro_rules! no_rules {
    () => {
        no_own_rule!();
        searched_by!(|_| false);

        #[inline(always)]
        fn __is_plain(&self) -> bool {
            true
        }
    };
}

/// Declares that a type has an unproved rule if any type that it holds has one. The syntax is
/// `[held types] [other parameters] type`.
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

/// Declares that a type has no rule of its own, and calls no code but that of the types that it
/// holds. It can then be searched for rules if they can, and is plain data if they are. The syntax
/// is `[held types] [all parameters] type`.
macro_rules! holding {
    ([$($held:ty),*] [$($parameters:tt)*] $ty:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> $crate::parts::RuleSearchable for $ty
        where
            $($held: $crate::parts::RuleSearchable,)*
        {
            const HAS_POINTER: bool = false $(|| <$held>::HAS_POINTER)*;

            #[inline(always)]
            fn __search(_search: $crate::walk::RuleSearch<'_>) -> bool {
                false $(|| <$held>::__search(_search))*
            }
        }

        impl<$($parameters)*> $crate::parts::PlainData for $ty where $($held: $crate::parts::PlainData,)* {}
    };
}

/// Declares that the walk never enters a type, though it may hold a user's types. The syntax is
/// `[parameters] type`.
macro_rules! never_entered {
    ([$($parameters:tt)*] $ty:ty) => {
        impl<$($parameters)*> $crate::parts::RuleSearchable for $ty {
            #[inline(always)]
            fn __search(_: $crate::walk::RuleSearch<'_>) -> bool {
                false
            }
        }
    };
}

/// Writes the hidden method that adds a value to a `CaptureKey`. It hashes what the closure
/// returns.
macro_rules! keyed_by {
    (|$value:ident| $exactly:expr) => {
        #[inline]
        fn __add_to_key(&self, key: &mut $crate::capture_key::CaptureKey) -> bool {
            let $value = self;
            key.add(&$exactly)
        }
    };
}

/// Implements `Encapsulated` for a list of types that hold nothing of a user's. A closure for
/// `keyed_by!` may come before the list.
macro_rules! plain_data {
    (|$value:ident| $exactly:expr; $($ty:ty),* $(,)?) => {
        $(plain_data!(@one $ty { keyed_by!(|$value| $exactly); });)*
    };
    (@one $ty:ty { $($key_method:tt)* }) => {
        // SAFETY: the type is plain data, with no interior mutability and no handle.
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

/// Implements `Encapsulated` for containers. The syntax is
/// `[held types] [other parameters] type => |value, visitor| body`, where the body passes each part
/// to the visitor. A container that holds an associated type instead of a parameter names that type
/// after `where`.
macro_rules! container {
    ($(
        [$($held:ident),*] [$($other:tt)*] $ty:ty $(where $associated:ty)?
            => |$value:ident, $visitor:ident| $show:expr $(=> { $($key_method:tt)* })?
    ),* $(,)?) => {$(
        // SAFETY: the container adds no shared mutability to what it holds.
        unsafe impl<$($held: $crate::traits::Encapsulated,)* $($other)*> $crate::traits::Encapsulated for $ty {
            no_own_rule!();

            #[inline]
            fn __check_parts<'a>(&'a self, $visitor: &mut $crate::walk::Walk<'a>) {
                use $crate::parts::Visitor as _;
                let $value = self;
                $show;
            }

            fn __find_cells(&self, $visitor: &mut $crate::traits::InteriorCells) {
                use $crate::parts::Visitor as _;
                let $value = self;
                $show;
            }

            $($($key_method)*)?

            searched_by!(|search| $($held::__holds_rule(search))||* $(<$associated>::__holds_rule(search))?);
        }

        holding!([$($held),* $($associated)?] [$($held,)* $($other)*] $ty);
        passes_on_unproved!([$($held),*] [$($other)*] $ty);
    )*};
}

/// Implements `Encapsulated` for containers that iterate over `&T`.
macro_rules! sequences {
    ($([$($other:tt)*] $ty:ty),* $(,)?) => {
        container!($([T] [$($other)*] $ty => |all, visitor| visitor.elements(all)),*);
    };
}

/// Implements `Encapsulated` for a hash set and a hash map. The hasher is checked like any other
/// part.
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
