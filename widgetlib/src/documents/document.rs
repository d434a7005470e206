use std::error::Error;

use super::file::Format;
use crate::ui::App;

/// A model that holds a document. Run it [`with_documents`](crate::ui::Running::with_documents).
///
/// The document has changed whenever its bytes have, so leave out of them what is not the user's
/// work, such as the selection.
pub trait Document: App {
    /// What the document is called, and the extension of its files.
    const FORMAT: Format;

    /// The contents of the document's file.
    fn to_bytes(&self) -> Result<Vec<u8>, Box<dyn Error>>;

    /// Puts the document that a file holds in place of the open one.
    ///
    /// It is checked as an update is. If it fails, panics or breaks a rule, the open document stays
    /// and the user is told why. A file with a byte order mark that fails is tried again as plain
    /// UTF-8.
    fn load(&mut self, bytes: &[u8]) -> Result<(), Box<dyn Error>>;

    /// Puts an empty document in place of the open one, for New.
    fn clear(&mut self);
}
