use std::ops::Range;

/// The difference between two versions of a byte string, given by the lengths of the prefix and the
/// suffix that they share.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Change {
    pub(super) head: usize,
    pub(super) tail: usize,
}

/// The bytes that are compared at once, because slices compare much faster than single bytes do.
const STRIDE: usize = 128;

impl Change {
    pub(super) fn between(old: &[u8], new: &[u8]) -> Self {
        let head = same_head(old, new);
        Self { head, tail: same_tail(&old[head..], &new[head..]) }
    }

    /// Widens this difference to cover any between `old` and `new`, which must be as long as the
    /// original two versions.
    pub(super) fn and_any_between(self, old: &[u8], new: &[u8]) -> Self {
        self.union(Self { head: same_head(old, new), tail: same_tail(old, new) })
    }

    /// Returns the difference that covers `bytes` in a version of this length.
    pub(super) fn to(bytes: Range<usize>, length: usize) -> Self {
        Self { head: bytes.start, tail: length - bytes.end }
    }

    /// Returns the range of changed bytes in a version of this length.
    pub(super) fn bytes(self, length: usize) -> Range<usize> {
        self.head..length - self.tail
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self { head: self.head.min(other.head), tail: self.tail.min(other.tail) }
    }
}

fn same_head(a: &[u8], b: &[u8]) -> usize {
    let most = alike(a.chunks_exact(STRIDE), b.chunks_exact(STRIDE)) * STRIDE;
    most + alike(a[most..].iter(), b[most..].iter())
}

fn same_tail(a: &[u8], b: &[u8]) -> usize {
    let most = alike(a.rchunks_exact(STRIDE), b.rchunks_exact(STRIDE)) * STRIDE;
    most + alike(a.iter().rev().skip(most), b.iter().rev().skip(most))
}

fn alike<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}
