//! The trait through which this module reads, writes and tracks what an application is editing.

use std::{error::Error, path::Path, rc::Rc};

use super::{
    file::{File, Format},
    storage::Storage,
};
use crate::ui::task::Task;

/// A document that lives outside the model, or that is read and written a slice at a time.
///
/// Most applications need only [`Document`](super::Document). Run an application that has a
/// `Content` with [`with_content`](crate::ui::Running::with_content). The slow methods show their
/// progress through their [`Task`], and no other task runs meanwhile. Each error is shown to the
/// user.
#[expect(async_fn_in_trait, reason = "tasks run on one thread, so no future needs to be `Send`")]
pub trait Content: 'static {
    /// The application's message.
    type Message: Clone + 'static;
    /// A document that has been read and found valid, but is not open yet.
    type Parsed;

    /// What the document is called, and the extensions of the files that it opens or imports.
    const FORMAT: Format;

    /// Reads a document, and leaves the open one as it is. Parsing comes before any question about
    /// unsaved work, so that the user gives nothing up for a bad file.
    async fn parse(
        &self,
        origin: &Origin,
        task: &Task<Self::Message>,
    ) -> Result<Self::Parsed, Box<dyn Error>>;

    /// Replaces the open document with `parsed`. After an error, the open document must be as it
    /// was.
    async fn open(
        &self,
        parsed: Self::Parsed,
        task: &Task<Self::Message>,
    ) -> Result<(), Box<dyn Error>>;

    /// Imports a file of another kind, which adds to the open document and does not replace it.
    /// Returns whether the file was of such a kind.
    async fn import(&self, _: &File, _: &Task<Self::Message>) -> Result<bool, Box<dyn Error>> {
        Ok(false)
    }

    /// Returns the contents of the document's file.
    async fn to_bytes(&self, task: &Task<Self::Message>) -> Result<Vec<u8>, Box<dyn Error>>;

    /// Writes the document's contents to a file. A web page downloads the file instead, and never
    /// calls this method. Override it to protect some files from being overwritten.
    fn write_file(
        &self,
        path: &Path,
        bytes: &[u8],
        storage: &Storage,
    ) -> Result<(), Box<dyn Error>> {
        Ok(storage.write_file(path, bytes)?)
    }

    /// Notes that what `to_bytes` last gave is now in this file.
    fn mark_saved(&self, file: &File, task: &Task<Self::Message>);

    /// Whether these bytes hold the document as it was last opened or saved. If the document's file
    /// no longer holds that, saving asks the user first.
    async fn is_saved_as(
        &self,
        bytes: &[u8],
        task: &Task<Self::Message>,
    ) -> Result<bool, Box<dyn Error>>;

    /// Whether the document has unsaved changes, which the title shows with a `*`. This method is
    /// called often, so it must be quick.
    fn is_edited(&self) -> bool;

    /// Whether to offer to save the document before it is closed.
    async fn would_lose_work(&self, _: &Task<Self::Message>) -> Result<bool, Box<dyn Error>> {
        Ok(self.is_edited())
    }

    /// Returns all the work that must outlive a crash. This method is called after every change,
    /// and any stored draft that it no longer lists is deleted.
    fn drafts(&self) -> Vec<Draft>;

    /// Returns a few words that tell a draft from others, such as "3 changes".
    fn describe(&self, draft: &Draft) -> String;
}

/// Where a document that is to be opened comes from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Origin {
    /// The document is to be empty.
    New,
    /// The document starts from these contents, and has no file.
    Template(File),
    /// The document is in this file.
    File(File),
    /// The document is unsaved work from an earlier window. A crash may have left anything at the
    /// end of the draft's log.
    Draft(Draft),
}

/// Unsaved work, as a starting point and the changes since.
///
/// A draft is written whole only when `saved` or `base` is a different `Rc` from last time.
/// Otherwise only the new end of its log is written, so a change to a large document can cost one
/// short write.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Draft {
    /// The number that tells this draft from the document's other drafts.
    pub key: u64,
    /// How the draft is kept and offered.
    pub kind: DraftKind,
    /// The document as it was last opened or saved, in a form that [`Content::is_saved_as`] takes.
    pub saved: Rc<[u8]>,
    /// The contents of a file that holds the starting point.
    pub base: Rc<[u8]>,
    /// The changes since the starting point, in any form.
    pub log: String,
}

impl Draft {
    /// Creates a draft with an empty log.
    pub fn new(key: u64, kind: DraftKind, saved: Rc<[u8]>, base: Rc<[u8]>) -> Self {
        Self { key, kind, saved, base, log: String::new() }
    }
}

/// How much a [`Draft`] matters to the user, which decides how it is kept and offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DraftKind {
    /// The draft holds nothing unsaved yet. A large one is written ahead of time, so that no edit
    /// has to wait for it.
    Spare,
    /// The draft holds little work, so only [`Command::Restore`](super::Command::Restore) lists it,
    /// and only the ten newest of this kind are kept.
    Listed,
    /// The next window offers to restore the draft.
    Offered,
    /// The draft holds unsaved work that is no longer on screen. It is offered as an `Offered`
    /// draft is, and closing the document asks whether to keep it.
    PutAway,
}
