//! Stores the lists of broken parts that violations refer to, in a bounded amount of memory.
//!
//! Equal lists are stored once. Lists of about the same size form a size class, and the archive
//! evicts from the class that uses the most memory, so that large lists cannot push out small ones.

use alloc::{boxed::Box, collections::BTreeMap, format, vec::Vec};
use core::{hash::BuildHasher, iter, num::NonZeroU64};
use std::{
    hash::RandomState,
    sync::{LazyLock, Mutex, MutexGuard, PoisonError},
};

use super::broken_part::BrokenPart;

const MAX_BYTES: usize = 16 << 20;

/// The approximate memory that the archive's two maps use for each list.
const OVERHEAD_BYTES: usize = 96;

/// A hash of a list's text. The hash has a random key, so that no input can force a collision.
pub(super) type ListId = NonZeroU64;

static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::new);
static ARCHIVE: Mutex<Archive> = Mutex::new(Archive::new());

struct Archive {
    lists: BTreeMap<ListId, ArchivedList>,
    /// The size classes, by the logarithm of a list's size.
    classes: BTreeMap<u32, SizeClass>,
    /// Counts the insertions, which orders the lists by age.
    clock: u64,
}

struct ArchivedList {
    text: Box<str>,
    /// The archive's clock when this list was last stored.
    stored_at: u64,
}

#[derive(Default)]
struct SizeClass {
    by_age: BTreeMap<u64, ListId>,
    bytes: usize,
}

pub(super) fn store(parts: &[BrokenPart]) -> ListId {
    let text = encode(parts);
    let list_id = ListId::new(HASHER.hash_one(&text)).unwrap_or(ListId::MIN);
    let mut archive = lock();
    archive.remove(list_id);
    archive.insert(list_id, text);
    while let Some(oldest) = archive.next_to_evict() {
        archive.remove(oldest);
    }
    list_id
}

pub(super) fn find(list_id: ListId) -> Option<Vec<BrokenPart>> {
    lock().lists.get(&list_id).map(|list| decode(&list.text))
}

fn lock() -> MutexGuard<'static, Archive> {
    ARCHIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Archive {
    const fn new() -> Self {
        Self { lists: BTreeMap::new(), classes: BTreeMap::new(), clock: 0 }
    }

    fn insert(&mut self, list_id: ListId, text: Box<str>) {
        self.clock += 1;
        let stored_at = self.clock;
        let bytes = text.len() + OVERHEAD_BYTES;
        let class = self.class_for(bytes);
        class.by_age.insert(stored_at, list_id);
        class.bytes += bytes;
        self.lists.insert(list_id, ArchivedList { text, stored_at });
    }

    fn remove(&mut self, list_id: ListId) {
        let Some(ArchivedList { text, stored_at }) = self.lists.remove(&list_id) else { return };
        let bytes = text.len() + OVERHEAD_BYTES;
        let class = self.class_for(bytes);
        class.by_age.remove(&stored_at);
        class.bytes -= bytes;
    }

    fn class_for(&mut self, bytes: usize) -> &mut SizeClass {
        self.classes.entry(bytes.ilog2()).or_default()
    }

    /// Returns the oldest list of the fullest size class, if the archive is over its limit. A class
    /// with only one list is ignored, so that even a list larger than the limit is kept.
    fn next_to_evict(&self) -> Option<ListId> {
        let evictable = || self.classes.values().filter(|class| class.by_age.len() > 1);
        if evictable().map(|class| class.bytes).sum::<usize>() <= MAX_BYTES {
            return None;
        }
        evictable().max_by_key(|class| class.bytes)?.by_age.values().next().copied()
    }
}

/// Stands for a message that is the same as the previous one, as most messages are.
const SAME_MESSAGE: &str = "=";

/// Writes the parts as text. A path contains no NUL, so a NUL ends it. A message may contain
/// anything, so its length is written before it.
fn encode(parts: &[BrokenPart]) -> Box<str> {
    let line = |(at, part): (usize, &BrokenPart)| match (part.path(), part.message()) {
        (path, message) if at > 0 && message == parts[at - 1].message() => {
            format!("{path}\0{SAME_MESSAGE}\0")
        }
        (path, message) => format!("{path}\0{}\0{message}", message.len()),
    };
    parts.iter().enumerate().map(line).collect()
}

fn decode(mut text: &str) -> Vec<BrokenPart> {
    let mut message = "";
    let next = || {
        let (path, rest) = text.split_once('\0')?;
        let (length, rest) = rest.split_once('\0')?;
        if length == SAME_MESSAGE {
            text = rest;
        } else {
            (message, text) = rest.split_at(length.parse().ok()?);
        }
        Some(BrokenPart::new(path.into(), message.into()))
    };
    iter::from_fn(next).collect()
}
