//! The mirror of `Debug`, which a trait object can have, and which so cannot have a `Proof`.
//!
//! To end the circle in a type that holds itself, it counts down: a derive's holds at the depth `(D,)`
//! if those of the fields hold at `D`, and always at `()`. So it sees 16 derives deep.

pub unsafe trait DebugTo<Depth, const IS_STD: bool = true> {}

#[diagnostic::do_not_recommend]
unsafe impl<T: ?Sized, Depth> DebugTo<Depth, false> for T {}

/// One level for each mark. Generic code may be asked for any depth, so it assumes them all.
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
