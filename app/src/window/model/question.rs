//! What an open dialog is asking, and what is waiting on its answer.

use std::{ffi::OsString, path::PathBuf, rc::Rc, time::Duration};

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::Id;

/// What the user is on the way to.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub enum Next {
    Stay,
    Quit,
    New,
    Open(PathBuf),
    /// A file that a web page was given, by its name.
    Given(String, Rc<[u8]>),
    Exhibit(usize),
}

#[derive(Clone, Debug, Encapsulated)]
pub enum Question {
    Unsaved {
        next: Next,
        warning: Option<String>,
    },
    /// About work that a reset put away.
    Shelved(Next),
    Replace {
        path: PathBuf,
        why: String,
        next: Next,
    },
    Pick(Picker),
    /// The newest is first.
    Restore {
        drafts: Vec<Offered>,
        marked: Option<usize>,
        problem: Option<String>,
    },
    /// Whether to go back to before this many edits of the user's.
    GoBack {
        position: usize,
        edits: usize,
        then_play: bool,
    },
    Revise(Entry),
    Gallery,
    Protocols,
    Keys,
    /// A title, and its text.
    Notice(&'static str, String),
    Link(String),
    /// The invariant's.
    Source,
    Compiler {
        program: &'static str,
        error: &'static str,
    },
}

/// A draft whose window is gone.
#[derive(Clone, Debug, Encapsulated)]
pub struct Offered {
    pub(crate) file: Option<PathBuf>,
    pub(crate) age: Duration,
    pub(crate) actions: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Property {
    Name,
    Color,
}

/// What has been typed about a box.
#[derive(Clone, Debug, Encapsulated)]
pub struct Entry {
    pub(crate) id: Id,
    pub(crate) property: Property,
    pub(crate) text: String,
    pub(crate) problem: Option<String>,
}

#[derive(Clone, Debug, Default, Encapsulated)]
#[invariant(self.marked.is_none_or(|place| place < self.listed.len()), "no such file is listed")]
pub struct Picker {
    /// What comes after saving. With none, it is to open a file.
    pub(crate) saves_for: Option<Next>,
    /// It is empty for the list of drives.
    pub(crate) folder: PathBuf,
    pub(crate) has_up: bool,
    pub(crate) listed: Rc<[Listed]>,
    /// Unless something has been typed since.
    pub(crate) marked: Option<usize>,
    pub(crate) name: String,
    pub(crate) problem: Option<String>,
}

#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct Listed {
    pub(crate) name: OsString,
    pub(crate) shown: String,
    pub(crate) is_folder: bool,
}
