use alloc::boxed::Box;
use core::hash::Hash;

/// A set whose first few members allocate nothing.
#[derive(Debug)]
pub(super) struct Set<K> {
    first: [Option<K>; 6],
    rest: Option<Box<Rest<K>>>,
}

#[cfg(not(feature = "std"))]
type Rest<K> = alloc::collections::BTreeSet<K>;
#[cfg(feature = "std")]
type Rest<K> = std::collections::HashSet<K, core::hash::BuildHasherDefault<Scatter>>;

impl<K: Copy> Default for Set<K> {
    #[inline(always)]
    fn default() -> Self {
        Self { first: [None; _], rest: None }
    }
}

impl<K: Copy + Hash + Ord> Set<K> {
    /// Returns whether `key` is new.
    pub(super) fn insert(&mut self, key: K) -> bool {
        match self.first.iter_mut().find(|slot| slot.is_none_or(|member| member == key)) {
            Some(slot) => slot.replace(key).is_none(),
            None => self.rest.get_or_insert_default().insert(key),
        }
    }
}

/// The keys are addresses and ids, which no input chooses, so one multiplication will do.
#[cfg(feature = "std")]
#[derive(Default)]
struct Scatter(u64);

#[cfg(feature = "std")]
impl core::hash::Hasher for Scatter {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    #[inline]
    fn write_u64(&mut self, number: u64) {
        self.0 = (self.0 ^ number).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
