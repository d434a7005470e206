//! Keeps the stored drafts in step with those that the content lists.

use std::{collections::BTreeMap, io, path::Path, rc::Rc};

use super::{
    content::{Draft, DraftKind},
    draft_format,
    storage::{DraftHead, DraftSlot, StateStore, Visibility},
};

/// A spare draft is written ahead of time only if its base has at least this many bytes.
const MIN_SPARE_BYTES: usize = 100_000;

/// The drafts that this window has stored. They stay in storage when this is dropped, so that a
/// later window can offer them.
#[derive(Default)]
pub(super) struct Autosave {
    stored: BTreeMap<u64, StoredDraft>,
}

pub(super) struct StoredDraft {
    slot: Box<dyn DraftSlot>,
    /// The draft's `saved` and `base` from which `head` was made, kept to notice when they change.
    saved: Rc<[u8]>,
    base: Rc<[u8]>,
    head: DraftHead,
}

impl StoredDraft {
    /// Reserves a slot for `draft`, but writes nothing yet.
    pub(super) fn new(state: &Rc<dyn StateStore>, draft: &Draft, file: Option<&Path>) -> Self {
        Self {
            slot: Rc::clone(state).new_slot(),
            saved: Rc::clone(&draft.saved),
            base: Rc::clone(&draft.base),
            head: draft_format::head(draft, file).into(),
        }
    }

    pub(super) fn write(&mut self, draft: &Draft, file: Option<&Path>) -> io::Result<()> {
        if !Rc::ptr_eq(&self.saved, &draft.saved) || !Rc::ptr_eq(&self.base, &draft.base) {
            self.saved = Rc::clone(&draft.saved);
            self.base = Rc::clone(&draft.base);
            self.head = draft_format::head(draft, file).into();
        }
        let visibility = match draft.kind {
            DraftKind::Spare => Visibility::Hidden,
            DraftKind::Listed => Visibility::Listed,
            DraftKind::Offered | DraftKind::PutAway => Visibility::Offered,
        };
        self.slot.write(&self.head, &draft.log, visibility)
    }
}

impl Autosave {
    /// Writes each of `drafts`, and only then deletes the other stored drafts, so that a crash
    /// between the two steps loses nothing.
    pub(super) fn sync(
        &mut self,
        mut drafts: Vec<Draft>,
        file: Option<&Path>,
        state: &Rc<dyn StateStore>,
    ) -> io::Result<()> {
        drafts
            .retain(|draft| draft.kind != DraftKind::Spare || draft.base.len() >= MIN_SPARE_BYTES);
        // New drafts are written first, because one may hold work that an older draft is about to
        // lose.
        drafts.sort_by_key(|draft| self.stored.contains_key(&draft.key));
        for draft in &drafts {
            let stored = self.stored.entry(draft.key);
            stored.or_insert_with(|| StoredDraft::new(state, draft, file)).write(draft, file)?;
        }
        let is_unwanted = |key: &u64, _: &mut _| drafts.iter().all(|draft| draft.key != *key);
        for (_, stored) in self.stored.extract_if(.., is_unwanted) {
            stored.slot.discard();
        }
        Ok(())
    }

    /// Stops tracking a draft, so that it stays in storage for a later window.
    pub(super) fn release(&mut self, key: u64) {
        self.stored.remove(&key);
    }

    pub(super) fn discard_all(&mut self) {
        while let Some((_, stored)) = self.stored.pop_first() {
            stored.slot.discard();
        }
    }
}
