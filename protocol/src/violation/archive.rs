//! Keeps lists of broken parts for their violations, in bounded memory.
//!
//! Equal lists are kept once. Lists of about the same size share a shelf, and room is made on the
//! fullest shelf, so that large lists cannot push small ones out.

use alloc::{boxed::Box, collections::BTreeMap, format, vec::Vec};
use core::{hash::BuildHasher, iter, num::NonZeroU64};
use std::{
    hash::RandomState,
    sync::{LazyLock, Mutex, MutexGuard, PoisonError},
};

use super::broken_part::BrokenPart;

const MOST_BYTES: usize = 16 << 20;

/// About what the two maps spend on a list.
const OVERHEAD_BYTES: usize = 96;

/// A hash of the list. It is keyed, so that no input can be made to collide with another.
pub(super) type Ticket = NonZeroU64;

static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::new);
static ARCHIVE: Mutex<Archive> = Mutex::new(Archive::new());

struct Archive {
    lists: BTreeMap<Ticket, Kept>,
    /// By the logarithm of a list's size.
    shelves: BTreeMap<u32, Shelf>,
    turn: u64,
}

struct Kept {
    text: Box<str>,
    /// When it was last handed in.
    turn: u64,
}

#[derive(Default)]
struct Shelf {
    by_turn: BTreeMap<u64, Ticket>,
    bytes: usize,
}

pub(super) fn keep(parts: &[BrokenPart]) -> Ticket {
    let text = encode(parts);
    let ticket = Ticket::new(HASHER.hash_one(&text)).unwrap_or(Ticket::MIN);
    let mut archive = lock();
    archive.remove(ticket);
    archive.insert(ticket, text);
    while let Some(oldest) = archive.next_to_go() {
        archive.remove(oldest);
    }
    ticket
}

pub(super) fn find(ticket: Ticket) -> Option<Vec<BrokenPart>> {
    lock().lists.get(&ticket).map(|kept| decode(&kept.text))
}

fn lock() -> MutexGuard<'static, Archive> {
    ARCHIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Archive {
    const fn new() -> Self {
        Self { lists: BTreeMap::new(), shelves: BTreeMap::new(), turn: 0 }
    }

    fn insert(&mut self, ticket: Ticket, text: Box<str>) {
        self.turn += 1;
        let turn = self.turn;
        let bytes = text.len() + OVERHEAD_BYTES;
        let shelf = self.shelf_for(bytes);
        shelf.by_turn.insert(turn, ticket);
        shelf.bytes += bytes;
        self.lists.insert(ticket, Kept { text, turn });
    }

    fn remove(&mut self, ticket: Ticket) {
        let Some(Kept { text, turn }) = self.lists.remove(&ticket) else { return };
        let bytes = text.len() + OVERHEAD_BYTES;
        let shelf = self.shelf_for(bytes);
        shelf.by_turn.remove(&turn);
        shelf.bytes -= bytes;
    }

    fn shelf_for(&mut self, bytes: usize) -> &mut Shelf {
        self.shelves.entry(bytes.ilog2()).or_default()
    }

    /// A shelf with one list is left out, so that even a list larger than the archive is kept.
    fn next_to_go(&self) -> Option<Ticket> {
        let crowded = || self.shelves.values().filter(|shelf| shelf.by_turn.len() > 1);
        if crowded().map(|shelf| shelf.bytes).sum::<usize>() <= MOST_BYTES {
            return None;
        }
        crowded().max_by_key(|shelf| shelf.bytes)?.by_turn.values().next().copied()
    }
}

/// Stands for a message that is the same as the one before it, as most are.
const AGAIN: &str = "=";

/// A message may hold anything, so its length goes first. A path has no NUL.
fn encode(parts: &[BrokenPart]) -> Box<str> {
    let line = |(at, part): (usize, &BrokenPart)| match (part.path(), part.message()) {
        (path, message) if at > 0 && message == parts[at - 1].message() => {
            format!("{path}\0{AGAIN}\0")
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
        if length == AGAIN {
            text = rest;
        } else {
            (message, text) = rest.split_at(length.parse().ok()?);
        }
        Some(BrokenPart::new(path.into(), message.into()))
    };
    iter::from_fn(next).collect()
}
