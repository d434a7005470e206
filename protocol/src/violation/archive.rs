//! Keeps the latest lists of broken parts for their violations, in bounded memory.

use alloc::{collections::VecDeque, vec::Vec};
use core::num::NonZeroU64;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::BrokenPart;

const MOST_BYTES: usize = 1 << 20;

static ARCHIVE: Mutex<Archive> =
    Mutex::new(Archive { lists: VecDeque::new(), bytes: 0, newest: NonZeroU64::MIN });

struct Archive {
    /// The newest is first, and tickets count down from it.
    lists: VecDeque<Vec<BrokenPart>>,
    bytes: usize,
    newest: NonZeroU64,
}

pub(super) fn keep(parts: Vec<BrokenPart>) -> NonZeroU64 {
    let mut archive = lock();
    if archive.lists.front() == Some(&parts) {
        return archive.newest;
    }
    archive.bytes += bytes_of(&parts);
    while archive.bytes > MOST_BYTES
        && let Some(oldest) = archive.lists.pop_back()
    {
        archive.bytes -= bytes_of(&oldest);
    }
    archive.lists.push_front(parts);
    archive.newest = archive.newest.saturating_add(1);
    archive.newest
}

pub(super) fn find(ticket: NonZeroU64) -> Option<Vec<BrokenPart>> {
    let archive = lock();
    let age: usize = (archive.newest.get() - ticket.get()).try_into().ok()?;
    archive.lists.get(age).cloned()
}

fn bytes_of(parts: &[BrokenPart]) -> usize {
    let text: usize = parts.iter().map(|part| part.path().len() + part.message().len()).sum();
    text + size_of_val(parts)
}

fn lock() -> MutexGuard<'static, Archive> {
    ARCHIVE.lock().unwrap_or_else(PoisonError::into_inner)
}
