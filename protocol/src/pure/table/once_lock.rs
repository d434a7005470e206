//! `OnceLock::get_or_init`. The twin imports one of these modules, going by the call's argument.
//!
//! Filled from a variable, the lock would carry one value's state into the verdicts on others. There
//! is no witness for a call by path, as the twin does not look at the argument of one.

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
