use std::ops::Range;

/// The difference between two versions of a byte string, given by the lengths of the prefix and the
/// suffix that they share.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct TextDiff {
    pub(super) prefix: usize,
    pub(super) suffix: usize,
}

/// The bytes that are compared at once, because slices compare much faster than single bytes do.
const CHUNK_SIZE: usize = 128;

impl TextDiff {
    pub(super) fn between(old: &[u8], new: &[u8]) -> Self {
        let prefix = common_prefix(old, new);
        Self { prefix, suffix: common_suffix(&old[prefix..], &new[prefix..]) }
    }

    /// Widens this difference to cover any between `old` and `new`, which must be as long as the
    /// original two versions.
    pub(super) fn and_any_between(self, old: &[u8], new: &[u8]) -> Self {
        self.union(Self { prefix: common_prefix(old, new), suffix: common_suffix(old, new) })
    }

    /// Returns the difference that covers `bytes` in a version of this length.
    pub(super) fn covering(bytes: Range<usize>, length: usize) -> Self {
        Self { prefix: bytes.start, suffix: length - bytes.end }
    }

    /// Returns the range of changed bytes in a version of this length.
    pub(super) fn bytes(self, length: usize) -> Range<usize> {
        self.prefix..length - self.suffix
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self { prefix: self.prefix.min(other.prefix), suffix: self.suffix.min(other.suffix) }
    }
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let whole_chunks =
        count_equal(a.chunks_exact(CHUNK_SIZE), b.chunks_exact(CHUNK_SIZE)) * CHUNK_SIZE;
    whole_chunks + count_equal(a[whole_chunks..].iter(), b[whole_chunks..].iter())
}

fn common_suffix(a: &[u8], b: &[u8]) -> usize {
    let whole_chunks =
        count_equal(a.rchunks_exact(CHUNK_SIZE), b.rchunks_exact(CHUNK_SIZE)) * CHUNK_SIZE;
    whole_chunks + count_equal(a.iter().rev().skip(whole_chunks), b.iter().rev().skip(whole_chunks))
}

fn count_equal<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}
