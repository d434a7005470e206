//! Carries a type from the expression that has it to the checks that need it.

use core::marker::PhantomData;

/// Stands for a value of any type, in code that never runs.
pub fn any<T>() -> T {
    unreachable!("a twin is never run")
}

/// Returns `value`. The second argument is there only to be type-checked after it.
pub fn then<T>(value: T, _: impl Sized) -> T {
    value
}

// The helpers below are free functions, because methods take several times as long to compile.

pub fn slot<T: ?Sized>() -> Slot<T> {
    Slot::NEW
}

/// Records the type of a place or a value in the slot, without any coercion.
pub fn place<T: ?Sized>(_: Slot<T>, place: &T) -> &T {
    place
}

/// Records the type of a value in the slot, after its coercion to the type that is expected there.
pub fn tap<T>(_: Slot<T>, value: T) -> T {
    value
}

pub fn reference<'a, T: ?Sized>(_: Slot<T>) -> &'a T {
    any()
}

pub fn value<T>(_: Slot<T>) -> T {
    any()
}

/// Stands for the type `T`, which the compiler infers.
pub struct Slot<T: ?Sized>(PhantomData<fn(&T) -> &T>);

impl<T: ?Sized> Slot<T> {
    pub const NEW: Self = Self(PhantomData);
}

impl<T> Slot<T> {
    /// Records the parameter types and the result type of a function.
    pub fn signature<First, Rest>(self, _: Slot<First>, _: Slot<Rest>, _: Slot<T::Output>)
    where
        T: Callable<First, Rest>,
    {
    }
}

impl<T: ?Sized> Clone for Slot<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Slot<T> {}

/// A function whose first parameter is `First`, and whose others are the
/// list `(A, (B, ()))`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be pure",
    label = "only a safe function of up to 12 parameters may have a lower-case name here"
)]
pub trait Callable<First, Rest> {
    type Output;
}

/// Stands for `First` and `Rest` in a function with no parameters.
pub struct NoParameter;

impl<F: FnOnce() -> R, R> Callable<NoParameter, NoParameter> for F {
    type Output = R;
}

macro_rules! list {
    () => { () };
    ($head:ident $($tail:ident)*) => { ($head, list!($($tail)*)) };
}

macro_rules! callable {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<Function, Output, $first, $($rest),*> Callable<$first, list!($($rest)*)> for Function
        where
            Function: FnOnce($first, $($rest),*) -> Output,
        {
            type Output = Output;
        }

        callable!($($rest)*);
    };
}

callable!(A B C D E F G H I J K L);

/// A type that `self` can have in a method of `T`.
pub trait Receiver<T: ?Sized> {}

impl<T> Receiver<T> for T {}
impl<T: ?Sized> Receiver<T> for &T {}
impl<T: ?Sized> Receiver<T> for &mut T {}
