use alloc::{boxed::Box, vec::Vec};
use core::{any::Any, ops::Range, ptr};

/// The values, in a bit-for-bit copy, that change their own bits behind a `&`.
///
/// A `Bytes` does: its first clone makes it shared. If that happened in a copy, the original would
/// still think itself the only owner.
#[derive(Debug)]
pub struct Cells {
    copy: Range<usize>,
    /// For each, its offset in the copy, and an equal value that shares nothing with it.
    pub(crate) stand_ins: Vec<(usize, Box<dyn Any>)>,
}

impl Cells {
    pub(crate) fn of<T>(copy: &T) -> Self {
        let start = ptr::from_ref(copy).addr();
        Self { copy: start..start + size_of::<T>(), stand_ins: Vec::new() }
    }

    pub(crate) fn is_in_the_copy<T>(&self, value: &T) -> bool {
        size_of::<T>() > 0 && self.copy.contains(&ptr::from_ref(value).addr())
    }

    /// `stand_in` must be past changing its bits, as they too will be copied.
    #[cfg(feature = "bytes")]
    pub(crate) fn replace<T: Any>(&mut self, cell: &T, stand_in: T) {
        assert!(self.is_in_the_copy(cell));
        self.stand_ins.push((ptr::from_ref(cell).addr() - self.copy.start, Box::new(stand_in)));
    }
}
