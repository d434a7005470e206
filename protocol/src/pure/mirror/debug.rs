//! Defines the mirror of `Debug`. A trait object can have this mirror, so it cannot have an
//! associated `Proof` type.
//!
//! A depth that counts down ends the cycle in a type that contains itself. A derived mirror holds
//! at the depth `(D,)` if every field's mirror holds at `D`, and it always holds at `()`. The check
//! therefore looks through 16 nested derives.

pub unsafe trait DebugTo<Depth, const IS_STD: bool = true> {}

#[diagnostic::do_not_recommend]
unsafe impl<T: ?Sized, Depth> DebugTo<Depth, false> for T {}

/// Declares `Debug` as `DebugTo` at every depth, with one level for each dot in the call. Generic
/// code may be asked for any depth, so its bound assumes all of them.
macro_rules! at_every_depth {
    ($($depth:ty),+; $mark:tt $($marks:tt)*) => {
        at_every_depth!($(($depth,),)+ (); $($marks)*);
    };
    ($($depth:ty),+;) => {
        #[diagnostic::on_unimplemented(
            message = "`Debug` for `{Self}` is not known to be pure",
            label = "pure code needs this",
            note = "for a type of your own, put `#[pure]` on that impl, or above the `#[derive]`",
            note = "a derive needs the same of each field's type",
            note = "for any other that you know to be pure, put this in `unsafe {{ }}`"
        )]
        pub trait Debug<const IS_STD: bool = true>: $(DebugTo<$depth, IS_STD> +)+ {}

        #[diagnostic::do_not_recommend]
        impl<T: $(DebugTo<$depth, IS_STD> +)+ ?Sized, const IS_STD: bool> Debug<IS_STD> for T {}
    };
}

at_every_depth!((); . . . . . . . . . . . . . . . .);
