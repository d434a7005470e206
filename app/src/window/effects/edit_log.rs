//! All that has been done to the scene since it was opened, and how much of that is saved.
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

/// The user's part in a layout, known by the position after their last edit of it. What only a
/// script did is nobody's work.
type Work = Option<usize>;

/// How things stood at one position.
#[derive(Clone, Copy, Default)]
struct Moment {
    script_length: usize,
    /// How many edits, undos and resets the user has made so far.
    edits: usize,
    work: Work,
    version: usize,
}

/// The scene as it was opened, or last saved.
pub(super) struct Saved {
    pub(super) text: Rc<[u8]>,
    /// It is `None` if that layout is not in the log, as when a draft has been restored over it.
    pub(super) version: Option<usize>,
    pub(super) has_file: bool,
    /// Whether it is the paper's layout.
    pub(super) is_papers: bool,
}

/// A layout of the user's that a reset, or a script's undo, took off the screen.
struct PutAway {
    work: Work,
    position: usize,
    /// What was saved at that time, so that saving this layout over a later one asks first.
    saved: Rc<[u8]>,
}

pub(super) struct EditLog {
    /// The text of the scene that the script starts from.
    base: Rc<[u8]>,
    /// Every action, as a script.
    script: String,
    /// There is one for each position.
    moments: Vec<Moment>,
    put_away: Vec<PutAway>,
    pub(super) saved: Saved,
}

impl EditLog {
    pub(super) fn new(base: Rc<[u8]>, saved: Saved) -> Self {
        let moments = vec![Moment::default()];
        Self { base, script: String::new(), moments, put_away: Vec::new(), saved }
    }

    pub(super) fn position(&self) -> usize {
        self.moments.len() - 1
    }

    pub(super) fn script(&self) -> &str {
        &self.script
    }

    fn now(&self) -> Moment {
        self.moments[self.position()]
    }

    /// Notes an action that has been tried, and the version of the layout that it left.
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
        let before = self.now();
        let is_edit = author == Author::User && !is_refused;
        let work = match self.moments.get(version) {
            Some(earlier) => earlier.work,
            None if is_edit => Some(version),
            None => before.work,
        };
        // Only the user's own undo gives work up.
        let puts_away =
            if *action == Action::Undo { author == Author::Script } else { version == 0 };
        if puts_away && before.work.is_some() && before.work != work {
            let saved = Rc::clone(&self.saved.text);
            self.put_away.push(PutAway { work: before.work, position: self.position(), saved });
        }
        let edits = before.edits + usize::from(is_edit);
        self.moments.push(Moment { script_length: self.script.len(), edits, work, version });
        self.put_away.retain(|layout| layout.work != work);
    }

    /// Forgets the actions after a position.
    pub(super) fn go_back(&mut self, position: usize) {
        self.moments.truncate(position + 1);
        let now = self.now();
        self.script.truncate(now.script_length);
        self.saved.version.take_if(|version| *version > position);
        self.put_away.retain(|layout| layout.position < position && layout.work != now.work);
    }

    pub(super) fn edits_after(&self, position: usize) -> usize {
        self.now().edits - self.moments[position].edits
    }

    pub(super) fn mark_saved(&mut self, text: Rc<[u8]>, is_papers: bool) {
        self.saved = Saved { text, version: Some(self.now().version), has_file: true, is_papers };
    }

    fn is_saved(&self, work: Work) -> bool {
        self.saved.version.is_some_and(|version| self.moments[version].work == work)
    }

    fn shows_saved_layout(&self) -> bool {
        self.saved.version == Some(self.now().version)
    }

    /// It is quick, but also true after changes that cancel out.
    pub(super) fn is_edited(&self) -> bool {
        self.saved.has_file && !self.shows_saved_layout() || !self.is_saved(self.now().work)
    }

    /// Whether a reset has put the saved work away, and the user has made nothing since. To offer
    /// to save that would be to offer to lose the work.
    pub(super) fn is_only_reset(&self) -> bool {
        self.now().work.is_none() && self.put_away.iter().any(|layout| self.is_saved(layout.work))
    }

    /// A draft is the scene as it was opened and the script since, so an action adds one line to it.
    /// There is one for the layout on screen, and one for each that was put away.
    pub(super) fn drafts(&self) -> Vec<Draft> {
        let draft_at = |key, position: usize, kind, saved: &Rc<[u8]>| {
            let mut draft = Draft::new(key, kind, Rc::clone(saved), Rc::clone(&self.base));
            draft.log = self.script[..self.moments[position].script_length].into();
            draft
        };
        let kind = if self.shows_saved_layout() {
            DraftKind::Spare
        } else if self.is_saved(self.now().work) || self.is_only_reset() {
            DraftKind::Listed
        } else {
            DraftKind::Offered
        };
        let mut drafts = vec![draft_at(0, self.position(), kind, &self.saved.text)];
        for PutAway { work, position, saved } in &self.put_away {
            // Even a layout that is saved is kept, as a later window could save over it.
            let kind = if self.is_saved(*work) { DraftKind::Offered } else { DraftKind::PutAway };
            drafts.push(draft_at(*position as u64, *position, kind, saved));
        }
        drafts
    }
}
