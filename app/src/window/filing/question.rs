//! What an open dialog is asking, and what is waiting on its answer.

use std::path::PathBuf;

use capsule_widgets::Id;

use super::{dialogs, parts::Built, picker::Picker};
use crate::{
    formats::files::Destination,
    window::{drafts::Orphan, scene_file::SceneFile},
};

/// What the user is on the way to.
pub(super) enum Next {
    Stay,
    Quit,
    New,
    Open(PathBuf),
    Exhibit(usize),
}

pub(super) enum Question {
    Unsaved(Next),
    Replace { destination: Destination, why: String, next: Next },
    SaveAs(Picker, Next),
    Open(Picker),
    Gallery,
    Restore { orphan: Orphan, problem: Option<String> },
    Rename(Entry),
    Recolor(Entry),
}

/// What has been typed about a box.
pub(super) struct Entry {
    pub(super) id: Id,
    pub(super) text: String,
    pub(super) problem: Option<String>,
}

impl Question {
    pub(super) fn dialog(&self, file: &SceneFile) -> Built {
        match self {
            Self::Unsaved(_) => dialogs::unsaved(file),
            Self::Replace { why, .. } => dialogs::replace(why),
            Self::SaveAs(picker, _) | Self::Open(picker) => picker.dialog(),
            Self::Gallery => dialogs::gallery(),
            Self::Restore { orphan, problem } => dialogs::restore(orphan, problem.as_deref()),
            Self::Rename(Entry { id, text, problem }) => {
                dialogs::rename(id, text, problem.as_deref())
            }
            Self::Recolor(Entry { id, text, problem }) => {
                dialogs::recolor(id, text, problem.as_deref())
            }
        }
    }
}
