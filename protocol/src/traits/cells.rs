//! Finds interior mutability in the copy of a packed struct's field.

use alloc::{boxed::Box, vec::Vec};
use core::{any::Any, ops::Range, ptr};

/// Collects the values, inside a bit-for-bit copy, that can change their own bits behind a `&`.
///
/// A `Bytes` is such a value, because its first clone marks it as shared. If that happened in the
/// copy, the original would still act as the only owner of its buffer.
#[derive(Debug)]
pub struct InteriorCells {
    /// The addresses that the copy occupies.
    copy: Range<usize>,
    /// Each cell's offset in the copy, with an equal value that shares nothing with the cell.
    pub(crate) stand_ins: Vec<(usize, Box<dyn Any>)>,
}

impl InteriorCells {
    pub(crate) fn of<T>(copy: &T) -> Self {
        let start = ptr::from_ref(copy).addr();
        Self { copy: start..start + size_of::<T>(), stand_ins: Vec::new() }
    }

    pub(crate) fn is_in_the_copy<T>(&self, value: &T) -> bool {
        size_of::<T>() > 0 && self.copy.contains(&ptr::from_ref(value).addr())
    }

    /// Records that `stand_in` is to replace `cell` in the copy. The bits of `stand_in` are copied
    /// too, so it must be in a state where they no longer change.
    #[cfg(feature = "bytes")]
    pub(crate) fn replace<T: Any>(&mut self, cell: &T, stand_in: T) {
        assert!(self.is_in_the_copy(cell));
        self.stand_ins.push((ptr::from_ref(cell).addr() - self.copy.start, Box::new(stand_in)));
    }
}
