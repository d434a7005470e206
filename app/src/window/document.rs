//! The scene being worked on, under several protocols at once, and its files.

use std::{fmt::Write, path::PathBuf, rc::Rc};

use capsule_widgets::{Child, DisplayList, Edit, Editable, Id, Mode, Refusal};

use super::{edits, lineup::Lineup};
use crate::{
    error::{Error, Result},
    experiment::{
        protocols::ProtocolChoice,
        session::{Outcome, Session},
    },
    formats::{
        files::{Destination, Stamp},
        scene::Scene,
        script::{Action, Command, Expectation},
    },
    names::printable,
    report::mode_name,
};

#[derive(Debug, Default)]
pub struct Files {
    /// Where the scene is saved. Without one, saving picks a new name in the current folder.
    pub scene: Option<Destination>,
    /// Whether the scene was read from that file, which may then be replaced without a warning.
    pub is_source: bool,
    pub recording: Option<Destination>,
}

/// An action that was tried, and what came of it under the protocol on screen.
pub(super) struct Step {
    /// No other step in this document has it.
    pub(super) number: u64,
    pub(super) action: Action,
    pub(super) refusal: Option<Refusal>,
    /// The numbers of the boxes that were checked.
    pub(super) checked: Vec<usize>,
}

pub(super) struct Document {
    lineup: Lineup,
    actions: u64,
    files: Files,
    /// The root is `None` once the sessions that made it are gone.
    saved: (Rc<Scene>, Option<Child>),
    /// The scene's file as it last was when the user could be said to know it.
    seen: Option<Stamp>,
    recording: String,
    last_step: Option<Step>,
}

impl Document {
    pub(super) fn open(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
        files: Files,
    ) -> Result<Self> {
        let lineup: Lineup = Lineup::open(scene, protocols, mode)?;
        let saved = (Rc::clone(scene), Some(lineup.sessions()[0].root().clone()));
        let seen = files.scene.as_ref().filter(|_| files.is_source).and_then(Destination::stamp);
        Ok(Self {
            lineup,
            actions: 0,
            files,
            saved,
            seen,
            recording: String::new(),
            last_step: None,
        })
    }

    pub(super) fn lineup(&self) -> &Lineup {
        &self.lineup
    }

    pub(super) fn shown(&self) -> &Session {
        &self.lineup.sessions()[0]
    }

    pub(super) fn toggle(&mut self, protocol: ProtocolChoice) -> Result<()> {
        self.lineup.toggle(protocol)
    }

    /// Counts all that has been done again, in another mode.
    pub(super) fn set_mode(&mut self, mode: Mode) -> Result<()> {
        if mode == self.lineup.mode() {
            return Ok(());
        }
        self.lineup.check_workload(mode)?;
        let was_touched: bool = self.is_touched();
        self.saved.1 = None;
        self.lineup.set_mode(mode);
        self.saved.1 = (!was_touched).then(|| self.shown().root().clone());
        self.last_step.as_ref().map_or(Ok(()), |_| self.write_recording())
    }

    /// How many since the last reset.
    pub(super) fn actions(&self) -> u64 {
        self.actions
    }

    pub(super) fn last_step(&self) -> Option<&Step> {
        self.last_step.as_ref()
    }

    /// Acts under every protocol, and returns the refusal if there is one. The error is for an
    /// action that makes no sense now, and so is not a step.
    pub(super) fn act(&mut self, action: &Action) -> std::result::Result<Option<Refusal>, String> {
        let is_reset = *action == Action::Reset;
        let shown: Outcome = self.lineup.apply(action).map_err(|error| error.to_string())?;
        self.actions = if is_reset { 0 } else { self.actions + 1 };
        _ = writeln!(self.recording, "{action}");
        if shown.refusal.is_some() {
            _ = writeln!(self.recording, "{}", Command::Expect(Expectation::Refused));
        }
        self.last_step = Some(Step {
            number: self.last_step.as_ref().map_or(0, |step| step.number + 1),
            action: action.clone(),
            refusal: shown.refusal.clone(),
            checked: shown.checked,
        });
        Ok(shown.refusal)
    }

    /// Called after every action, so that the recording survives the window being killed.
    pub(super) fn write_recording(&self) -> Result<()> {
        let Some(file) = &self.files.recording else { return Ok(()) };
        let text: String = format!(
            "# Replay with --mode {}, on the scene as it was when the window opened.\n{}",
            mode_name(self.lineup.mode()),
            self.recording
        );
        file.write(text.as_bytes())
    }

    /// If nothing was done, an earlier recording is left alone.
    pub(super) fn finish_recording(&self) -> Result<()> {
        let exists = self.files.recording.as_ref().and_then(Destination::stamp).is_some();
        if exists && self.last_step.is_none() { Ok(()) } else { self.write_recording() }
    }

    /// Returns the path that it was saved to. The first try at replacing work that was not done
    /// in this window fails, as a warning.
    pub(super) fn save(&mut self) -> Result<String> {
        let file = self.files.scene.clone().map_or_else(unused_file, Ok)?;
        let now = file.stamp();
        if std::mem::replace(&mut self.seen, now) != now && now.is_some() {
            let path = file.path().display();
            return Err(Error::failure(format!(
                "{path} was written outside this window; save again to replace it"
            )));
        }
        let scene = self.shown().to_scene();
        file.write(scene.to_string().as_bytes())?;
        self.seen = file.stamp();
        self.saved = (Rc::new(scene), Some(self.shown().root().clone()));
        Ok(self.files.scene.insert(file).path().display().to_string())
    }

    /// The name of the scene's file, if closing now would lose changes to it.
    pub(super) fn unsaved_file(&self) -> Option<String> {
        self.file_name().filter(|_| self.is_touched() && self.shown().to_scene() != *self.saved.0)
    }

    pub(super) fn title(&self) -> String {
        match self.file_name() {
            Some(name) => format!("{}{name} - nestbox", if self.is_touched() { "*" } else { "" }),
            None => "nestbox".into(),
        }
    }

    fn is_touched(&self) -> bool {
        self.saved.1.as_ref().is_none_or(|saved| !self.shown().root().is_same(saved))
    }

    fn file_name(&self) -> Option<String> {
        Some(printable(&self.files.scene.as_ref()?.path().file_name()?.to_string_lossy()))
    }
}

impl Editable for Document {
    fn display(&self) -> &DisplayList {
        self.shown().display()
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> std::result::Result<DisplayList, Refusal> {
        self.lineup.baseline_mut().preview(&edits::action_for(route, edit)?)
    }

    fn apply(&mut self, route: &[Id], edit: Edit) -> std::result::Result<(), Refusal> {
        let refusal = self.act(&edits::action_for(route, edit)?).map_err(Refusal::Rule)?;
        refusal.map_or(Ok(()), Err)
    }

    fn undo(&mut self) -> bool {
        self.shown().can_undo() && self.act(&Action::Undo).is_ok()
    }

    fn redo(&mut self) -> bool {
        self.shown().can_redo() && self.act(&Action::Redo).is_ok()
    }
}

fn unused_file() -> Result<Destination> {
    let names = (1..10_000).map(|number| PathBuf::from(format!("scene-{number}.toml")));
    let unused = names.into_iter().find(|path| path.symlink_metadata().is_err());
    Destination::new(
        &unused.ok_or_else(|| Error::failure("no name is free; start with --save FILE"))?,
        &[],
    )
}
