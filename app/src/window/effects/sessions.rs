//! The open scene under each protocol, and the only ways in which it changes.
//!
//! Slow work is done on a clone of the sessions, so that to cancel it is only to drop that.

use std::{
    cell::{Ref, RefCell},
    path::PathBuf,
    rc::Rc,
};

use capsule_widgets::{Mode, ui::Change};

use super::{
    edit_log::{Author, EditLog, Saved},
    edits,
    recording::Recording,
    tasks::{Served, Task, in_slices, say, warn},
};
use crate::{
    error::{Result, note},
    experiment::{
        protocol_sessions::{Goal, ProtocolSessions},
        protocols::ProtocolChoice,
        session::{Outcome, Session},
        workload::Workload,
    },
    formats::{
        files::Destination,
        scene::{BoxSpec, Scene},
        script::{Action, Script},
    },
    names::sentence,
    slicing::at_once,
    window::model::{
        message::{Message, TriedAction},
        snapshot::{Card, Snapshot},
    },
};

/// Scaling the root checks every box; more outlines than this would only hide them.
const MOST_OUTLINES: usize = 2_000;

pub(in crate::window) struct Sessions {
    counted: RefCell<ProtocolSessions>,
    pub(super) log: RefCell<EditLog>,
    recording: RefCell<Option<Recording>>,
    paper: Scene,
}

impl Sessions {
    pub(in crate::window) fn open(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
        has_file: bool,
        recording: Option<Destination>,
    ) -> Result<Self> {
        let counted =
            at_once(async |pacer| ProtocolSessions::open(scene, protocols, mode, pacer).await)?;
        let paper = Scene::paper()?;
        let text: Rc<[u8]> = scene.to_string().as_bytes().into();
        let is_papers = have_one_layout(scene, &paper);
        let saved = Saved { text: Rc::clone(&text), version: Some(0), has_file, is_papers };
        Ok(Self {
            counted: RefCell::new(counted),
            log: RefCell::new(EditLog::new(text, saved)),
            recording: RefCell::new(recording.map(Recording::new)),
            paper,
        })
    }

    pub(in crate::window) fn counted(&self) -> Ref<'_, ProtocolSessions> {
        self.counted.borrow()
    }

    /// The baseline's session, which is the one on screen.
    pub(super) fn shown(&self) -> Ref<'_, Session> {
        Ref::map(self.counted(), |counted| &counted.baseline().session)
    }

    /// The protocols, the mode and the position that the sessions are at.
    pub(super) fn reached(&self) -> Goal {
        self.counted().reached().clone()
    }

    pub(super) fn is_papers_layout(&self, scene: &Scene) -> bool {
        have_one_layout(scene, &self.paper)
    }

    /// Whether it was opened with the paper's layout, and saved as no other.
    pub(super) fn is_papers(&self) -> bool {
        self.is_papers_layout(self.counted().scene()) && self.log.borrow().saved.is_papers
    }

    pub(in crate::window) fn snapshot(&self) -> Snapshot {
        let counted = self.counted();
        let shown = self.shown();
        let cards = counted.members().iter().map(|member| Card {
            protocol: member.protocol(),
            method: member.session.setup().method,
            checks: member.session.counts().by_phase(),
            last_cost: member.last_cost.clone(),
        });
        Snapshot {
            drawing: shown.display().clone(),
            cards: cards.collect(),
            mode: shown.setup().mode,
            actions: counted.baseline().actions,
            can_undo: shown.can_undo(),
            can_redo: shown.can_redo(),
            is_papers: self.is_papers(),
        }
    }

    pub(super) fn send_snapshot(&self, task: &Task) {
        task.send(Message::Changed(Rc::new(self.snapshot())));
    }

    /// Tries an action under every protocol. `change` is what the editor asked for, if it did.
    /// The error is for an action that makes no sense now.
    pub(super) async fn act(
        &self,
        action: &Action,
        change: Option<Change>,
        author: Author,
        task: &Task,
    ) -> Served {
        let change = change.or_else(|| edits::change_for(&self.shown(), action));
        let mut next = self.counted().clone();
        let outcome =
            in_slices("Working", task, async |pacer| next.act(action, pacer).await).await?;
        let outcome = outcome.map_err(|error| error.to_string())?;
        self.counted.replace(next);
        let version = self.shown().version();
        self.log.borrow_mut().add(action, author, outcome.refusal.is_some(), version);
        self.send_snapshot(task);
        task.send(Message::Acted(Rc::new(self.describe(action, change, outcome))));
        self.record(task);
        Ok(())
    }

    fn describe(&self, action: &Action, change: Option<Change>, outcome: Outcome) -> TriedAction {
        let shown = self.shown();
        let checks = outcome.checked.len();
        let mut numbers = outcome.checked;
        numbers.sort_unstable();
        numbers.dedup();
        numbers.truncate(MOST_OUTLINES);
        let subject = match action {
            Action::Rename { new_id, .. } => Some(new_id),
            other => other.subject(),
        };
        TriedAction {
            action: action.clone(),
            change,
            refusal: outcome.refusal,
            subject: subject.and_then(|id| shown.route(id)),
            checks,
            checked: numbers.into_iter().map(|number| shown.route_by_number(number)).collect(),
        }
    }

    /// Counts again under other protocols or in another mode, or goes back to an earlier position.
    pub(super) async fn go_to(&self, goal: Goal, title: &str, task: &Task) -> Served {
        let mut next = self.counted().clone();
        if goal.mode != next.reached().mode {
            Workload::of(next.scene(), &Script::default())?.check(goal.mode, 1)?;
        }
        let position = goal.position;
        in_slices(title, task, async |pacer| next.go_to(goal, pacer).await).await??;
        self.counted.replace(next);
        self.log.borrow_mut().go_back(position);
        self.send_snapshot(task);
        self.record(task);
        Ok(())
    }

    /// Puts another scene in place of this one. Any recording must have been finished.
    pub(super) fn replace(&self, counted: ProtocolSessions, log: EditLog, task: &Task) {
        self.counted.replace(counted);
        self.log.replace(log);
        task.send(Message::Replaced);
        self.send_snapshot(task);
    }

    pub(super) fn recording_path(&self) -> Option<PathBuf> {
        self.recording.borrow().as_ref().map(|recording| recording.path().into())
    }

    /// Is called after every change, so that the recording survives the window being killed.
    fn record(&self, task: &Task) {
        let Some(recording) = &mut *self.recording.borrow_mut() else { return };
        match recording.write(self.log.borrow().script(), self.reached().mode) {
            Ok(None) => {}
            Ok(Some(copy)) => {
                let news = format!("the earlier recording is kept as {}", copy.display());
                note(&news);
                say(&sentence(&news), task);
            }
            Err(error) => warn(&format!("Not recorded yet: {}.", error.message()), task),
        }
    }

    pub(in crate::window) fn finish_recording(&self) -> Result<()> {
        let Some(recording) = self.recording.take() else { return Ok(()) };
        recording.finish(self.log.borrow().script(), self.reached().mode)
    }
}

/// Colours and comments may differ.
fn have_one_layout(one: &Scene, other: &Scene) -> bool {
    let layout = |spec: &BoxSpec| (spec.id.clone(), spec.parent, spec.bounds, spec.buttons);
    one.boxes().iter().map(layout).eq(other.boxes().iter().map(layout))
}
