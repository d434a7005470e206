//! Keeps drafts and settings in a store of strings, such as a browser's local storage.
//!
//! | key | value |
//! |---|---|
//! | `APPLICATION/draft/OWNER/NUMBER` | a draft that is offered |
//! | `APPLICATION/kept/OWNER/NUMBER` | a draft that is only listed |
//! | `APPLICATION/NAME` | the state called `NAME.json`, or any other |
//! | `APPLICATION/time/KEY` | when `KEY` was written, in milliseconds |

use std::{
    cell::{Cell, RefCell},
    collections::BTreeSet,
    io,
    rc::Rc,
    time::Duration,
};

use super::backend::{DraftHead, DraftSlot, LocalFuture, OrphanedDraft, StateStore, Visibility};
use crate::documents::file::File;

const FOLDERS: [(Visibility, &str); 2] =
    [(Visibility::Listed, "kept"), (Visibility::Offered, "draft")];
/// Marks a value in which each later character stands for one byte, because not every document is
/// text.
const BINARY: char = '\u{1}';

pub(super) trait KeyValueStore: 'static {
    /// Returns all keys, or an error if access to the store is denied.
    fn keys(&self) -> io::Result<Vec<String>>;

    fn get(&self, key: &str) -> Option<String>;

    fn set(&self, key: &str, value: &str) -> io::Result<()>;

    fn remove(&self, key: &str);

    /// Returns the current time, in milliseconds.
    fn now(&self) -> f64;

    /// Returns the name of this user of the store, such as a browser's tab.
    fn owner(&self) -> String;

    /// Returns the names of the store's users that are still running.
    fn live_owners(&self) -> LocalFuture<Vec<String>>;
}

pub(super) struct KeyValueState<S> {
    application: String,
    store: S,
    slots_made: Cell<u64>,
    /// The `OWNER/NUMBER` of each slot that this owner holds.
    held: RefCell<BTreeSet<String>>,
}

impl<S: KeyValueStore> KeyValueState<S> {
    pub(super) fn new(application: &str, store: S) -> Self {
        let application = application.into();
        Self { application, store, slots_made: Cell::new(0), held: RefCell::default() }
    }

    fn key_of_state(&self, name: &str) -> String {
        format!("{}/{}", self.application, name.strip_suffix(".json").unwrap_or(name))
    }

    fn key_of_time(&self, key: &str) -> String {
        format!("{}/time/{key}", self.application)
    }

    /// Returns the visibility and the `OWNER/NUMBER` in a draft's key.
    fn parse_key<'a>(&self, key: &'a str) -> Option<(Visibility, &'a str)> {
        let (folder, name) =
            key.strip_prefix(&self.application)?.strip_prefix('/')?.split_once('/')?;
        FOLDERS
            .iter()
            .find(|(_, known)| *known == folder)
            .map(|&(visibility, _)| (visibility, name))
    }

    fn get(&self, key: &str) -> Option<Vec<u8>> {
        let value = self.store.get(key)?;
        Some(match value.strip_prefix(BINARY) {
            Some(bytes) => bytes.chars().map(|byte| byte as u8).collect(),
            None => value.into_bytes(),
        })
    }

    fn set(&self, key: &str, bytes: &[u8]) -> io::Result<()> {
        match str::from_utf8(bytes) {
            Ok(text) if !text.starts_with(BINARY) => self.store.set(key, text)?,
            _ => {
                let letters = bytes.iter().copied().map(char::from);
                self.store.set(key, &[BINARY].into_iter().chain(letters).collect::<String>())?;
            }
        }
        // A failure to store the time is ignored, because a draft without its time is still
        // offered.
        _ = self.store.set(&self.key_of_time(key), &self.store.now().to_string());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.store.remove(key);
        self.store.remove(&self.key_of_time(key));
    }

    fn hold(self: Rc<Self>, name: String, key: Option<String>) -> Box<dyn DraftSlot> {
        self.held.borrow_mut().insert(name.clone());
        Box::new(KeyValueSlot { state: self, name, key, written: None })
    }

    fn orphan(self: &Rc<Self>, key: String, live_owners: &[String]) -> Option<OrphanedDraft> {
        let (visibility, name) = self.parse_key(&key)?;
        let (owner, _) = name.split_once('/')?;
        let is_held_elsewhere =
            owner != self.store.owner() && live_owners.iter().any(|live| live == owner);
        if is_held_elsewhere || self.held.borrow().contains(name) {
            return None;
        }
        let time =
            self.store.get(&self.key_of_time(&key)).and_then(|time| time.parse::<f64>().ok());
        let age =
            time.and_then(|time| Duration::try_from_secs_f64((self.store.now() - time) / 1e3).ok());
        let bytes = self.get(&key)?;
        let slot = Rc::clone(self).hold(name.into(), Some(key));
        Some(OrphanedDraft { slot, bytes, age: age.unwrap_or_default(), visibility })
    }
}

impl<S: KeyValueStore> StateStore for KeyValueState<S> {
    fn read(&self, name: &str) -> io::Result<Option<File>> {
        Ok(self.get(&self.key_of_state(name)).map(|bytes| File::new(name, bytes)))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.set(&self.key_of_state(name), bytes)
    }

    fn check(&self) -> io::Result<()> {
        self.store.keys().map(drop)
    }

    fn new_slot(self: Rc<Self>) -> Box<dyn DraftSlot> {
        self.slots_made.update(|count| count + 1);
        let name = format!("{}/{}", self.store.owner(), self.slots_made.get());
        self.hold(name, None)
    }

    fn orphans(self: Rc<Self>) -> LocalFuture<Vec<OrphanedDraft>> {
        Box::pin(async move {
            let mut keys = self.store.keys().unwrap_or_default();
            keys.retain(|key| self.parse_key(key).is_some());
            // Finding the live owners can take a moment, so it is done only if there are drafts.
            let live_owners =
                if keys.is_empty() { Vec::new() } else { self.store.live_owners().await };
            keys.into_iter().filter_map(|key| self.orphan(key, &live_owners)).collect()
        })
    }
}

/// The slot of a draft in a store of strings. A value cannot be appended to, so the draft is
/// written whole at each change.
struct KeyValueSlot<S: KeyValueStore> {
    state: Rc<KeyValueState<S>>,
    name: String,
    /// The draft's key, if the draft is stored.
    key: Option<String>,
    written: Option<(DraftHead, String)>,
}

impl<S: KeyValueStore> DraftSlot for KeyValueSlot<S> {
    fn write(&mut self, head: &DraftHead, log: &str, visibility: Visibility) -> io::Result<()> {
        let state = &self.state;
        let folder = FOLDERS.iter().find(|(known, _)| *known == visibility);
        let key = folder.map(|(_, folder)| format!("{}/{folder}/{}", state.application, self.name));
        if let Some(key) = &key {
            let is_there = state.store.get(&state.key_of_time(key)).is_some();
            let is_same = |(old_head, old_log): &(DraftHead, String)| {
                Rc::ptr_eq(old_head, head) && old_log == log
            };
            if !is_there || !self.written.as_ref().is_some_and(is_same) {
                state.set(key, &[&head.concat(), log.as_bytes()].concat())?;
                self.written = Some((Rc::clone(head), log.into()));
            }
        }
        if let Some(earlier) = self.key.take().filter(|earlier| Some(earlier) != key.as_ref()) {
            state.remove(&earlier);
        }
        self.key = key;
        Ok(())
    }

    fn discard(self: Box<Self>) {
        if let Some(key) = &self.key {
            self.state.remove(key);
        }
    }
}

impl<S: KeyValueStore> Drop for KeyValueSlot<S> {
    fn drop(&mut self) {
        self.state.held.borrow_mut().remove(&self.name);
    }
}
