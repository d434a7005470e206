//! Macros that implement `Encapsulated`, one for each shape of type. Listing a type under one
//! is the promise that it adds no shared mutability, and no handle, to what it holds.

/// The hidden methods of a type that is not one to have an invariant.
macro_rules! no_own_rule {
    () => {
        #[inline(always)]
        fn __check_itself(
            &self,
            _: &mut $crate::parts::Walk,
            _: $crate::parts::Place<'_>,
            _: Option<core::any::TypeId>,
        ) {
        }
    };
}

/// The hidden methods that survey a type, given a closure over the `Survey`.
macro_rules! surveyed_by {
    ($survey:expr) => {
        #[inline(always)]
        #[allow(dead_code, reason = "it cannot be called on an unsized type")]
        fn __holds_rule(survey: $crate::parts::Survey<'_>) -> bool {
            let surveyor: $crate::parts::Surveyor = $survey;
            surveyor(survey)
        }

        fn __surveyor(&self) -> (core::any::TypeId, $crate::parts::Surveyor) {
            ($crate::identity::type_id::<Self>(), $survey)
        }
    };
}

/// The hidden methods of a type in which there is nothing to check.
macro_rules! no_rules {
    () => {
        no_own_rule!();
        surveyed_by!(|_| false);
    };
}

macro_rules! plain_data {
    ($($ty:ty),* $(,)?) => {$(
        // SAFETY: plain data, with no interior mutability and no handle.
        #[diagnostic::do_not_recommend]
        unsafe impl $crate::traits::Encapsulated for $ty {
            no_rules!();
        }
    )*};
}

/// `[held types] [other parameters] type => |value, walk, place| check the parts`.
macro_rules! container {
    ($(
        [$($held:ident),*] [$($other:tt)*] $ty:ty
            => |$value:pat_param, $walk:ident, $place:ident| $check:expr
    ),* $(,)?) => {$(
        // SAFETY: it adds no shared mutability to what it holds.
        unsafe impl<$($held: $crate::traits::Encapsulated,)* $($other)*> $crate::traits::Encapsulated for $ty {
            no_own_rule!();

            #[inline]
            fn __check_parts(
                &self,
                $walk: &mut $crate::parts::Walk,
                $place: $crate::parts::Place<'_>,
            ) {
                let $value = self;
                $check;
            }

            surveyed_by!(|survey| $($held::__holds_rule(survey))||*);
        }
    )*};
}

/// Containers that iterate over `&T`.
macro_rules! sequences {
    ($([$($other:tt)*] $ty:ty),* $(,)?) => {
        container!($([T] [$($other)*] $ty => |all, walk, place| walk.elements(all, place)),*);
    };
}

/// Containers that iterate over `(&K, &V)`.
macro_rules! maps {
    ($([$($other:tt)*] $ty:ty),* $(,)?) => {
        container!($([K, V] [$($other)*] $ty => |all, walk, place| walk.entries(all, place)),*);
    };
}
