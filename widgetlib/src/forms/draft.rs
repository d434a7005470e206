//! Keeps what has been entered for each record and not yet submitted.

use std::{
    any::{Any, TypeId, type_name},
    cell::RefCell,
    hash::{BuildHasher, Hash, Hasher},
    rc::Rc,
};

use foldhash::{HashMap, fast::FixedState};

use super::entry::{EntryTarget, FormEntry, try_lens};
use crate::ui::{FormContents, FormStore};

/// The entries for one record.
#[derive(Clone, Default)]
pub(super) struct FormDraft {
    /// The latest entry is last, except that a list comes before the entries in its lines.
    pub(super) entries: Vec<FormEntry>,
    /// The model's reasons for refusing the last submit, each with the field that caused it.
    pub(super) refusals: Vec<(Rc<EntryTarget>, String)>,
    /// The store's revision at that submit. The reasons are dropped at any other revision, because
    /// a later change to any record may have removed their cause.
    refused_at: u64,
    /// Whether a submit has failed, after which untouched fields show their problems too.
    pub(super) has_failed: bool,
    /// Whether the next view is to give the focus to the first problem.
    pub(super) wants_focus: bool,
}

impl FormDraft {
    pub(super) fn entry_for(&self, target: &Rc<EntryTarget>) -> Option<&FormEntry> {
        self.entries.iter().find(|entry| entry.is_for(target))
    }

    /// Yields the targets whose text does not parse.
    pub(super) fn unparsed_targets(&self) -> impl Iterator<Item = &EntryTarget> {
        self.entries.iter().filter(|entry| entry.error().is_some()).map(|entry| &*entry.target)
    }

    pub(super) fn put(&mut self, entry: FormEntry) {
        for line in &entry.target.lines {
            if self.entry_for(&line.list.target).is_none() {
                self.entries.push(line.list.clone());
            }
        }
        if !entry.is_list() || self.entry_for(&entry.target).is_none() {
            self.entries.retain(|earlier| !earlier.is_for(&entry.target));
            self.entries.push(entry);
        }
        self.refusals.clear();
    }

    pub(super) fn remove(&mut self, is_unwanted: impl Fn(&FormEntry) -> bool) {
        self.entries.retain(|entry| !is_unwanted(entry));
        self.refusals.clear();
    }

    /// Returns the record with those entries applied that pass `test`. Text is applied last,
    /// because a choice or a list may replace the part that holds it.
    pub(super) fn applied_to<T: Any + Clone>(
        &self,
        record: &T,
        test: impl Fn(&FormEntry) -> bool,
    ) -> T {
        let mut value = record.clone();
        let entries = self.entries.iter().filter(|entry| test(entry));
        let (texts, others): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.typed().is_some());
        for setter in others.into_iter().chain(texts).filter_map(|entry| entry.setter.as_ref()) {
            try_lens(|| setter(&mut value));
        }
        value
    }
}

/// Tells records apart: by the application's key, and by the types of the value and of the function
/// that submits it, as two tables may use the same keys.
#[derive(Clone, PartialEq, Eq, Hash)]
struct RecordKey {
    kind: TypeId,
    /// Keys of two types may hash alike, as `None` and `0` do.
    key_type: &'static str,
    key: Vec<u8>,
}

/// A hasher that keeps every byte that a key hashes, so that no two keys can collide.
struct KeyBytes(Vec<u8>);

impl Hasher for KeyBytes {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        FixedState::default().hash_one(&self.0)
    }
}

type FormDrafts = RefCell<HashMap<RecordKey, FormDraft>>;

impl FormContents for FormDrafts {
    fn has_entries(&self) -> bool {
        self.borrow().values().any(|draft| !draft.entries.is_empty())
    }
}

/// A handle to one record's draft, in the window that is being laid out.
pub(super) struct DraftHandle {
    drafts: Rc<FormDrafts>,
    record: RecordKey,
    revision: u64,
}

impl DraftHandle {
    pub(super) fn new<K: Hash>(kind: TypeId, key: K) -> Self {
        let mut bytes = KeyBytes(Vec::new());
        key.hash(&mut bytes);
        let key_type = type_name::<K>().trim_start_matches('&');
        let record = RecordKey { kind, key_type, key: bytes.0 };
        let store = FormStore::current();
        Self { drafts: store.contents(), record, revision: store.revision }
    }

    /// Returns a number that identifies the record.
    pub(super) fn fingerprint(&self) -> u64 {
        FixedState::default().hash_one(&self.record)
    }

    pub(super) fn get(&self) -> FormDraft {
        let mut draft = self.drafts.borrow().get(&self.record).cloned().unwrap_or_default();
        if draft.refused_at != self.revision {
            draft.refusals.clear();
            draft.refused_at = self.revision;
        }
        draft
    }

    pub(super) fn change(&self, change: impl FnOnce(&mut FormDraft)) {
        change(self.drafts.borrow_mut().entry(self.record.clone()).or_default());
    }

    pub(super) fn discard(&self) {
        self.drafts.borrow_mut().remove(&self.record);
    }
}
