//! What the window needs of the place that it runs in: a desktop's folder, or a web page.

use std::{io, time::Duration};

use crate::{error::Result, formats::files::Source};

/// Where drafts and settings outlive the program.
pub trait Cabinet {
    /// A new draft, which is this window's alone and holds no work yet.
    fn start(&self, header: &str) -> io::Result<Box<dyn Journal>>;

    /// The drafts whose windows are gone.
    fn orphans(&self) -> Vec<Found>;

    fn settings(&self) -> Result<Option<Source>>;

    fn remember(&self, settings: &str) -> Result<()>;
}

/// A draft that is being written. If it is dropped, it is kept.
pub trait Journal {
    fn is_there(&self) -> bool;

    /// `script` goes on from what was last written, or is a beginning of it. The draft is offered
    /// back only if that `is_work`.
    fn follow(&mut self, script: &str, is_work: bool) -> io::Result<()>;

    fn discard(&self);
}

#[expect(missing_debug_implementations, reason = "it holds a closure")]
pub struct Found {
    pub name: String,
    pub age: Duration,
    pub bytes: Vec<u8>,
    pub discard: Box<dyn FnOnce()>,
}

/// A web page, which has a browser's picker and downloads in place of folders.
pub trait Page {
    /// The file comes later, as the message that `given` makes.
    fn pick_file(&self);

    fn download(&self, name: &str, text: &str) -> Result<()>;

    /// Its address, up to the `#`.
    fn address(&self) -> String;

    /// A canvas cannot be read out, so the page has the status and the counts as text.
    fn tell(&self, status: &str, counts: &str, has_unsaved_work: bool);
}
