//! What the controls of one form share, for one view.

use std::{any::Any, cell::RefCell, rc::Rc};

use super::{
    draft::{Draft, DraftHandle},
    entry::{Entry, Target, Write},
};
use crate::ui::{Action, ProblemSlot, Reply};

pub(super) struct Session {
    pub(super) handle: DraftHandle,
    /// As it was when the view began.
    pub(super) draft: Draft,
    /// The record with every entry in it. It may be invalid, so no layout is given it.
    pub(super) working: RefCell<Box<dyn Any>>,
    pub(super) controls: RefCell<Vec<Control>>,
}

/// A control on screen, as far as it can be the cause of a problem.
pub(super) struct Control {
    pub(super) caption: String,
    pub(super) target: Rc<Target>,
    /// The place of each line that it is in, from the outermost.
    pub(super) rows: Vec<usize>,
    /// Gives a few values other than the one that it shows.
    pub(super) alternatives: Box<dyn Fn() -> Vec<Write>>,
    pub(super) problem: ProblemSlot,
}

impl Session {
    /// The entry for the same place as `target`, if the user has made one.
    pub(super) fn entry_at(&self, target: &Target) -> Option<&Entry> {
        let mut working = self.working.borrow_mut();
        self.draft.entries.iter().find(|entry| target.is_same_place(&entry.target, &mut **working))
    }

    /// A reply that changes the record's draft.
    pub(super) fn editing<M: 'static>(
        self: &Rc<Self>,
        change: impl Fn(&mut Draft) + 'static,
    ) -> Reply<M> {
        let session = Rc::clone(self);
        Reply::Act(Action::new(move |_| {
            session.handle.change(&change);
            true
        }))
    }
}
