//! The state that the controls of one form share during one call of `view`.

use std::{any::Any, cell::RefCell, rc::Rc};

use super::{
    draft::{DraftHandle, FormDraft},
    entry::{EntryTarget, FormEntry, Setter},
};
use crate::ui::{DeferredAction, ProblemSlot, Reply};

pub(super) struct FormSession {
    pub(super) handle: DraftHandle,
    /// The draft as it was when the view began.
    pub(super) draft: FormDraft,
    /// The record with every entry applied. This value may be invalid, so it is never given to a
    /// layout.
    pub(super) working: RefCell<Box<dyn Any>>,
    pub(super) controls: RefCell<Vec<FormControl>>,
}

/// What the form needs to know about a control on screen, to find out whether it caused a problem.
pub(super) struct FormControl {
    pub(super) caption: String,
    pub(super) target: Rc<EntryTarget>,
    /// The index of each line that the control is in, starting with the outermost.
    pub(super) rows: Vec<usize>,
    /// Returns a few values other than the one that the control shows.
    pub(super) alternatives: Box<dyn Fn() -> Vec<Setter>>,
    pub(super) problem: ProblemSlot,
}

impl FormSession {
    /// Returns the entry for the same part as `target`, if the user has made one.
    pub(super) fn entry_at(&self, target: &EntryTarget) -> Option<&FormEntry> {
        let mut working = self.working.borrow_mut();
        self.draft.entries.iter().find(|entry| target.is_same_part(&entry.target, &mut **working))
    }

    /// Returns a reply that changes the record's draft.
    pub(super) fn edit_reply<M: 'static>(
        self: &Rc<Self>,
        change: impl Fn(&mut FormDraft) + 'static,
    ) -> Reply<M> {
        let session = Rc::clone(self);
        Reply::Act(DeferredAction::new(move |_| {
            session.handle.change(&change);
            true
        }))
    }
}
