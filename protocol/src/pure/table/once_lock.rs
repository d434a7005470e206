//! The witnesses of `OnceLock::get_or_init`. The twin imports one of the two modules, according to
//! whether the call's argument reads a variable.
//!
//! A lock that is filled from a variable would carry one value's state into the verdicts on other
//! values. A call by path has no witness, because the twin does not look at the argument of such a
//! call.

#[diagnostic::on_unimplemented(
    message = "pure code cannot fill a `OnceLock` from a variable",
    label = "the first call would decide what every later one gets",
    note = "for a constant, write a static `LazyLock`; otherwise, work the value out each time"
)]
pub trait FilledFromVariables {}

macro_rules! witness {
    ($module:ident where $($bounds:tt)*) => {
        pub mod $module {
            pub trait __OnceLock {
                fn get_or_init__if_marked_pure(&self, _: impl Sized, _: impl Sized) -> crate::pure::Slot<Self>
                where
                    $($bounds)*
                {
                    crate::pure::Slot::NEW
                }
            }

            #[cfg(feature = "std")]
            impl<T> __OnceLock for std::sync::OnceLock<T> {}
        }
    };
}

witness!(from_constants where);
witness!(from_variables where Self: super::FilledFromVariables);
