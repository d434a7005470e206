//! The key that identifies the values that a closure captures.

use core::hash::{Hash, Hasher};

/// The values that a closure captures, as bytes. No rule can tell apart two closures of one type
/// whose keys are equal.
///
/// Comparing the values with `PartialEq` would not be exact enough: it treats `0.0` and `-0.0` as
/// equal, and a user's impl may ignore a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaptureKey {
    bytes: [u8; 46],
    len: u8,
    fits: bool,
}

impl CaptureKey {
    #[cfg(feature = "std")]
    pub(crate) const EMPTY: Self = Self { bytes: [0; _], len: 0, fits: true };

    /// Adds a value whose `Hash` impl leaves nothing out, and returns whether the key still fits.
    #[inline]
    pub fn add(&mut self, value: &(impl Hash + ?Sized)) -> bool {
        value.hash(self);
        self.fits
    }
}

impl Hasher for CaptureKey {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        match self.bytes[self.len.into()..].get_mut(..bytes.len()) {
            Some(room) => {
                room.copy_from_slice(bytes);
                self.len += bytes.len() as u8;
            }
            None => self.fits = false,
        }
    }

    fn finish(&self) -> u64 {
        unreachable!("it keeps the bytes themselves")
    }
}
