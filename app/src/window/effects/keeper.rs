//! Which layouts need a draft: the one on screen, and each of the user's that a reset put away.

use std::io;

use super::{
    cabinet::Cabinet,
    document::{Document, Work},
    drafts::Draft,
};

#[derive(Default)]
pub(super) struct Keeper {
    draft: Draft,
    shelves: Vec<Shelf>,
}

struct Shelf {
    work: Work,
    position: usize,
    draft: Draft,
}

impl Keeper {
    /// Notes the layout that the last action put away.
    pub(super) fn shelve(&mut self, work: Work, document: &Document) {
        self.shelves.push(Shelf {
            work,
            position: document.position() - 1,
            draft: Draft::default(),
        });
    }

    /// Brings every draft up to date. A shelf goes when undo or a rewind has taken its reset back.
    pub(super) fn keep(&mut self, cabinet: &dyn Cabinet, document: &Document) -> io::Result<()> {
        let (work, position) = (document.work(), document.position());
        for shelf in self.shelves.iter_mut().filter(|it| it.position < position) {
            // Even one that is saved, as a later window could save over it.
            shelf.draft.keep(cabinet, document, shelf.position, true)?;
        }
        let kept = self.draft.keep(cabinet, document, position, document.needs_draft());
        let is_back = |shelf: &mut Shelf| shelf.position >= position || shelf.work == work;
        self.shelves.extract_if(.., is_back).for_each(|mut shelf| shelf.draft.discard());
        kept
    }

    /// Whether a reset has put the saved work away, and the user has made nothing since. To offer
    /// to save that would be to offer to lose the work.
    pub(super) fn is_only_reset(&self, document: &Document) -> bool {
        document.work().is_none() && self.shelves.iter().any(|shelf| document.is_saved(shelf.work))
    }

    pub(super) fn has_shelved_work(&self, document: &Document) -> bool {
        self.shelves.iter().any(|shelf| !document.is_saved(shelf.work))
    }

    /// A later window will offer them.
    pub(super) fn leave_shelves(&mut self) {
        self.shelves.clear();
    }

    /// A shelf keeps what was saved before it, so that saving it over this asks first.
    pub(super) fn note_save(&mut self) {
        self.draft.is_outdated = true;
    }

    pub(super) fn discard_all(&mut self) {
        self.draft.discard();
        self.shelves.drain(..).for_each(|mut shelf| shelf.draft.discard());
    }
}
