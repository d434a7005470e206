//! The scene being worked on, all that has been done to it, and the file that it is saved in.

use std::{
    fmt::Write,
    fs,
    path::{Path, PathBuf},
    rc::Rc,
};

use crate::{
    error::Result,
    experiment::{
        protocol_sessions::ProtocolSessions,
        session::{ActionError, Outcome, Session},
    },
    formats::{
        files::Source,
        scene::Scene,
        script::{Action, Command, Expectation},
    },
    names::printable,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Author {
    User,
    Script,
}

/// The user's part in a layout, known by the position after their last edit of it. What only a
/// script did is nobody's work.
pub(super) type Work = Option<usize>;

#[derive(Default)]
struct Moment {
    script_length: usize,
    /// How many edits, undos and resets the user has made so far.
    edits: usize,
    work: Work,
}

/// A *position* is a number of actions since it was opened.
pub(super) struct Document {
    pub(super) sessions: ProtocolSessions,
    /// Every action, as a script.
    script: String,
    /// One for each position.
    moments: Vec<Moment>,

    path: Option<PathBuf>,
    /// Whether this window has read or written that file.
    pub(super) is_source: bool,
    /// The scene as it was loaded, or last saved.
    pub(super) saved: Rc<Scene>,
    /// The version of that layout, if it is in the log.
    saved_version: Option<usize>,
}

impl Document {
    pub(super) fn new(sessions: ProtocolSessions, path: Option<PathBuf>, is_source: bool) -> Self {
        let (script, moments) = (String::new(), vec![Moment::default()]);
        let saved = Rc::clone(sessions.scene());
        Self { sessions, script, moments, path, is_source, saved, saved_version: Some(0) }
    }

    /// For a scene from a draft, which starts as other than what was saved.
    pub(super) fn restored_over(self, saved: Rc<Scene>) -> Self {
        Self { saved, saved_version: None, ..self }
    }

    pub(super) fn shown(&self) -> &Session {
        &self.sessions.baseline().session
    }

    pub(super) fn position(&self) -> usize {
        self.moments.len() - 1
    }

    pub(super) fn script_to(&self, position: usize) -> &str {
        &self.script[..self.moments[position].script_length]
    }

    pub(super) fn act(
        &mut self,
        action: &Action,
        author: Author,
    ) -> std::result::Result<Outcome, ActionError> {
        let work_before = self.work();
        let outcome = self.sessions.apply(action)?;
        _ = writeln!(self.script, "{action}");
        if outcome.refusal.is_some() {
            _ = writeln!(self.script, "{}", Command::Expect(Expectation::Refused));
        }
        let is_edit = author == Author::User && outcome.refusal.is_none();
        let work = match self.moments.get(self.shown().version()) {
            Some(earlier) => earlier.work,
            None if is_edit => Some(self.moments.len()),
            None => work_before,
        };
        let edits = self.moments[self.position()].edits + usize::from(is_edit);
        self.moments.push(Moment { script_length: self.script.len(), edits, work });
        Ok(outcome)
    }

    /// Forgets the actions that the sessions have gone back past.
    pub(super) fn follow_lineup(&mut self) {
        let position = self.sessions.reached().position;
        self.script.truncate(self.moments[position].script_length);
        self.moments.truncate(position + 1);
        self.saved_version.take_if(|version| *version > position);
    }

    pub(super) fn edits_after(&self, position: usize) -> usize {
        self.moments[self.position()].edits - self.moments[position].edits
    }

    pub(super) fn work(&self) -> Work {
        self.moments[self.position()].work
    }

    pub(super) fn is_saved(&self, work: Work) -> bool {
        self.saved_version.is_some_and(|version| self.moments[version].work == work)
    }

    /// The scene as it was opened is no work, unless it came from a draft.
    pub(super) fn needs_draft(&self) -> bool {
        self.saved_version.is_none() || self.work().is_some() && !self.is_saved(self.work())
    }

    /// Quick, but also true after changes that cancel out.
    pub(super) fn is_touched(&self) -> bool {
        let is_stale = self.path.is_some() && self.saved_version != Some(self.shown().version());
        is_stale || !self.is_saved(self.work())
    }

    /// A restored draft may be all that is left of what was once saved.
    pub(super) fn would_lose_work(&self) -> bool {
        self.saved_version.is_none() || self.is_touched() && self.shown().to_scene() != *self.saved
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Says so if saving would destroy what this window has not seen. It goes by the contents, so
    /// no spelling of the path, link or change of date can mislead it.
    pub(super) fn other_work_in_file(&self) -> Option<String> {
        let is_filled =
            |path: &&Path| fs::metadata(path).is_ok_and(|it| it.is_file() && it.len() > 0);
        let path = self.path().filter(is_filled)?;
        let found = Source::read(path).and_then(|source| Scene::parse(&source));
        let news = match self.is_source {
            _ if found.is_ok_and(|found| found.to_string() == self.saved.to_string()) => {
                return None;
            }
            true => "has been changed outside this window",
            false => "already holds other work",
        };
        Some(format!("{} {news}.", name_of(path)))
    }

    /// From then on, that is the scene's file.
    pub(super) fn save_to(
        &mut self,
        path: &Path,
        write: impl FnOnce(&str) -> Result<()>,
    ) -> Result<()> {
        let scene = self.shown().to_scene();
        write(&scene.to_string())?;
        (self.path, self.is_source, self.saved) = (Some(path.into()), true, Rc::new(scene));
        self.saved_version = Some(self.shown().version());
        Ok(())
    }
}

/// The last part of a path, fit to show.
pub(super) fn name_of(path: &Path) -> String {
    printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}
