//! Defines [`MutOnly`], which hides state from an invariant.

use core::fmt;

use crate::traits::Encapsulated;

/// Holds a value of any type where the invariant cannot read it. It is the paper's `mut` field.
///
/// The value can be reached only through `&mut`, and an invariant has only `&`. For the same
/// reason, the value cannot be cloned, compared or printed, so change its owner in place or with an
/// undo.
///
/// ```
/// use std::{cell::Cell, rc::Rc};
/// use capsule_protocol::{Capsule, Encapsulated, MutOnly, invariant};
///
/// #[derive(Encapsulated)]
/// #[invariant(self.stock >= 0)]
/// struct Shelf { stock: i32, sales: MutOnly<Rc<Cell<u32>>> }
///
/// let sales = Rc::new(Cell::new(0));
/// let mut shelf = Capsule::new(Shelf { stock: 3, sales: MutOnly::new(sales.clone()) })?;
/// shelf.transform_in_place(|s| { s.stock -= 1; s.sales.get_mut().set(1) })?;
/// assert_eq!(sales.get(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct MutOnly<T>(T);

// SAFETY: a `&MutOnly<T>` reveals nothing about the `T`.
unsafe impl<T> Encapsulated for MutOnly<T> {
    no_rules!();
}

never_entered!([T] MutOnly<T>);

impl<T> MutOnly<T> {
    /// Hides `value` from shared references.
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// Returns a mutable reference to the hidden value.
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.0
    }

    /// Returns the hidden value.
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T> From<T> for MutOnly<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T> fmt::Debug for MutOnly<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("MutOnly(..)")
    }
}
