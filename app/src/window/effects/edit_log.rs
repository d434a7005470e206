//! The log of every action since the scene was opened, and a record of which layout is saved.
//!
//! A *position* is a number of actions since the opening. A layout's *version* is the position just
//! after the edit that made it, so undo goes back to an earlier version at a later position.

use std::{fmt::Write, rc::Rc};

use capsule_widgets::documents::{Draft, DraftKind};

use crate::formats::script::{Action, Command, Expectation};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Author {
    User,
    Script,
}

/// Identifies the user's work in a layout, by the position after their last edit of it. It is
/// `None` for a layout that the user has not edited, since what a script did is not their work.
type UserVersion = Option<usize>;

/// The state of the log at one position.
#[derive(Clone, Copy, Default)]
struct LogEntry {
    script_length: usize,
    /// How many edits, undos and resets the user has made so far.
    edits: usize,
    user_version: UserVersion,
    version: usize,
}

/// The scene as it was opened, or last saved.
pub(super) struct SavedScene {
    pub(super) text: Rc<[u8]>,
    /// The version of the saved layout. It is `None` if that layout is not in the log, as when a
    /// draft has been restored over it.
    pub(super) version: Option<usize>,
    pub(super) has_file: bool,
    /// Whether the saved layout is the paper's.
    pub(super) is_paper_scene: bool,
}

/// A layout with the user's work in it, which a reset or a script's undo took off the screen.
struct PutAwayLayout {
    user_version: UserVersion,
    position: usize,
    /// The text that was saved at that time. It is kept so that the user is asked before this
    /// layout is saved over a later one.
    saved: Rc<[u8]>,
}

pub(super) struct EditLog {
    /// The text of the scene that the script starts from.
    base: Rc<[u8]>,
    /// Every action so far, as the text of a script.
    script: String,
    /// The log has one entry for each position.
    entries: Vec<LogEntry>,
    put_away: Vec<PutAwayLayout>,
    pub(super) saved: SavedScene,
}

impl EditLog {
    pub(super) fn new(base: Rc<[u8]>, saved: SavedScene) -> Self {
        let entries = vec![LogEntry::default()];
        Self { base, script: String::new(), entries, put_away: Vec::new(), saved }
    }

    pub(super) fn position(&self) -> usize {
        self.entries.len() - 1
    }

    pub(super) fn script(&self) -> &str {
        &self.script
    }

    fn current(&self) -> LogEntry {
        self.entries[self.position()]
    }

    /// Records an action that has been tried, and the version of the layout that it left.
    pub(super) fn add(
        &mut self,
        action: &Action,
        author: Author,
        is_refused: bool,
        version: usize,
    ) {
        _ = writeln!(self.script, "{action}");
        if is_refused {
            _ = writeln!(self.script, "{}", Command::Expect(Expectation::Refused));
        }
        let before = self.current();
        let is_edit = author == Author::User && !is_refused;
        let user_version = match self.entries.get(version) {
            Some(earlier) => earlier.user_version,
            None if is_edit => Some(version),
            None => before.user_version,
        };
        // Only the user's own undo gives work up. A reset or a script's undo puts it away instead.
        let puts_away =
            if *action == Action::Undo { author == Author::Script } else { version == 0 };
        if puts_away && before.user_version.is_some() && before.user_version != user_version {
            let saved = Rc::clone(&self.saved.text);
            self.put_away.push(PutAwayLayout {
                user_version: before.user_version,
                position: self.position(),
                saved,
            });
        }
        let edits = before.edits + usize::from(is_edit);
        self.entries.push(LogEntry {
            script_length: self.script.len(),
            edits,
            user_version,
            version,
        });
        self.put_away.retain(|layout| layout.user_version != user_version);
    }

    /// Forgets the actions after a position.
    pub(super) fn go_back(&mut self, position: usize) {
        self.entries.truncate(position + 1);
        let current = self.current();
        self.script.truncate(current.script_length);
        self.saved.version.take_if(|version| *version > position);
        self.put_away.retain(|layout| {
            layout.position < position && layout.user_version != current.user_version
        });
    }

    pub(super) fn edits_after(&self, position: usize) -> usize {
        self.current().edits - self.entries[position].edits
    }

    pub(super) fn mark_saved(&mut self, text: Rc<[u8]>, is_paper_scene: bool) {
        self.saved = SavedScene {
            text,
            version: Some(self.current().version),
            has_file: true,
            is_paper_scene,
        };
    }

    fn is_saved(&self, user_version: UserVersion) -> bool {
        self.saved.version.is_some_and(|version| self.entries[version].user_version == user_version)
    }

    fn shows_saved_layout(&self) -> bool {
        self.saved.version == Some(self.current().version)
    }

    /// Whether the layout may differ from the saved one. The test is quick, but it is also true
    /// after changes that cancel out.
    pub(super) fn is_edited(&self) -> bool {
        self.saved.has_file && !self.shows_saved_layout()
            || !self.is_saved(self.current().user_version)
    }

    /// Whether a reset has put the saved work away, and the user has edited nothing since. Saving
    /// would then overwrite that work, so it must not be offered.
    pub(super) fn is_only_reset(&self) -> bool {
        self.current().user_version.is_none()
            && self.put_away.iter().any(|layout| self.is_saved(layout.user_version))
    }

    /// Returns a draft for the layout on screen, and one for each layout that was put away.
    ///
    /// A draft is the scene as it was opened and the script since, so an action adds one line to
    /// it.
    pub(super) fn drafts(&self) -> Vec<Draft> {
        let draft_at = |key, position: usize, kind, saved: &Rc<[u8]>| {
            let mut draft = Draft::new(key, kind, Rc::clone(saved), Rc::clone(&self.base));
            draft.log = self.script[..self.entries[position].script_length].into();
            draft
        };
        let kind = if self.shows_saved_layout() {
            DraftKind::Spare
        } else if self.is_saved(self.current().user_version) || self.is_only_reset() {
            DraftKind::Listed
        } else {
            DraftKind::Offered
        };
        let mut drafts = vec![draft_at(0, self.position(), kind, &self.saved.text)];
        for PutAwayLayout { user_version, position, saved } in &self.put_away {
            // Even a layout that is saved is kept, as a later window could save over it.
            let kind =
                if self.is_saved(*user_version) { DraftKind::Offered } else { DraftKind::PutAway };
            drafts.push(draft_at(*position as u64, *position, kind, saved));
        }
        drafts
    }
}
