use core::hash::{Hash, Hasher};

/// What a closure captures, written out so exactly that no rule could tell two with one key apart.
/// `PartialEq` will not do for that: it takes `0.0` for `-0.0`, and a user's may ignore a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaptureKey {
    bytes: [u8; 46],
    len: u8,
    fits: bool,
}

impl CaptureKey {
    #[cfg(feature = "std")]
    pub(crate) const EMPTY: Self = Self { bytes: [0; _], len: 0, fits: true };

    /// Adds a value whose `Hash` leaves nothing out, and says whether it fits.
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
