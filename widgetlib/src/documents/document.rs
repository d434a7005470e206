//! The trait for a model that holds a document.

use std::error::Error;

use super::file::Format;
use crate::ui::App;

/// A model that holds a document. Run such a model with
/// [`with_documents`](crate::ui::Running::with_documents).
///
/// The document counts as changed whenever its bytes change, so leave out of the bytes whatever is
/// not the user's work, such as the selection.
pub trait Document: App {
    /// What the document is called, and the extension of its files.
    const FORMAT: Format;

    /// Returns the contents of the document's file.
    fn to_bytes(&self) -> Result<Vec<u8>, Box<dyn Error>>;

    /// Replaces the open document with the one in `bytes`, which are a file's contents.
    ///
    /// The result is checked as an update is. If loading fails, panics or breaks a rule, the open
    /// document stays and the user is told why. If a file with a byte order mark fails to load, it
    /// is converted to plain UTF-8 and tried again.
    fn load(&mut self, bytes: &[u8]) -> Result<(), Box<dyn Error>>;

    /// Replaces the open document with an empty one, for the command New.
    fn clear(&mut self);
}
