//! The open scene under each protocol. Every change to it goes through this module.
//!
//! Slow work is done on a clone of the sessions, so cancelling it only drops the clone.

use std::{
    cell::{Cell, Ref, RefCell},
    path::PathBuf,
    rc::Rc,
};

use capsule_widgets::{Mode, ui::Change};

use super::{
    edit_log::{Author, EditLog, SavedScene},
    edits, paper_mode,
    recording::ScriptRecorder,
    slow_work::SlowWork,
    tasks::{COUNTING, HandlerResult, OPENING, Task, show_info, show_warning},
};
use crate::{
    cost::{Footprint, SECOND},
    error::{Result, note},
    experiment::{
        protocol_sessions::{Goal, ProtocolSessions},
        protocols::ProtocolChoice,
        session::{ActionError, ActionOutcome, Session},
    },
    formats::{
        files::Destination,
        scene::{BoxSpec, Scene},
        script::Action,
    },
    names::sentence,
    slicing::{Pacer, SLICE, run_to_completion},
    window::model::{
        message::{Message, TriedAction},
        snapshot::{CountsCard, Snapshot},
    },
};

/// The most checked boxes that are outlined. Scaling the root checks every box, and more outlines
/// would only hide the scene.
const MAX_OUTLINES: usize = 2_000;
/// How many places a drag may try, as it closes in on what is in its way.
const TRIES_IN_A_DRAG: u64 = 30;

pub(in crate::window) struct Sessions {
    per_protocol: RefCell<ProtocolSessions>,
    pub(super) log: RefCell<EditLog>,
    recording: RefCell<Option<ScriptRecorder>>,
    paper: Scene,
    /// The protocols and the mode that the window was asked for, until `finish_opening` counts
    /// them.
    pending_goal: Cell<Option<Goal>>,
    pub(super) slow_work: SlowWork,
}

impl Sessions {
    /// Opens the sessions. Nothing can show progress or ask a question before the window exists, so
    /// a scene that is slow to open is counted only under the baseline, in `fast` mode, until
    /// `finish_opening`.
    pub(in crate::window) fn open(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
        has_file: bool,
        recording: Option<Destination>,
    ) -> Result<Self> {
        let wanted = Goal::at_start(protocols, mode);
        let steps = Session::opening_steps(scene.size(), mode) * wanted.protocols.len() as u64;
        let needs_question = mode == Mode::Paper && paper_mode::is_slow(scene.slowest_route());
        let is_slow = steps > SECOND || needs_question;
        let first = if is_slow { Goal::at_start(&[], Mode::Fast) } else { wanted.clone() };
        let per_protocol = run_to_completion(async |pacer| {
            ProtocolSessions::open(scene, &first.protocols, first.mode, pacer).await
        })?;
        let paper = Scene::paper()?;
        let text: Rc<[u8]> = scene.to_string().as_bytes().into();
        let is_paper_scene = have_one_layout(scene, &paper);
        let saved =
            SavedScene { text: Rc::clone(&text), version: Some(0), has_file, is_paper_scene };
        Ok(Self {
            per_protocol: RefCell::new(per_protocol),
            log: RefCell::new(EditLog::new(text, saved)),
            recording: RefCell::new(recording.map(ScriptRecorder::new)),
            paper,
            pending_goal: Cell::new(is_slow.then_some(wanted)),
            slow_work: SlowWork::default(),
        })
    }

    pub(super) async fn finish_opening(&self, task: &Task) -> HandlerResult {
        let Some(wanted) = self.pending_goal.take() else { return Ok(()) };
        let route = self.per_protocol().slowest_route();
        // The scene is open already, so cancelling the question keeps it in `fast` mode.
        let mode = paper_mode::confirm(wanted.mode, route, task).await.unwrap_or(Mode::Fast);
        let goal = Goal { protocols: wanted.protocols, mode, ..self.reached() };
        self.recount(goal, OPENING, task).await
    }

    pub(in crate::window) fn per_protocol(&self) -> Ref<'_, ProtocolSessions> {
        self.per_protocol.borrow()
    }

    /// Returns the baseline's session, which is the one on screen.
    pub(super) fn shown(&self) -> Ref<'_, Session> {
        Ref::map(self.per_protocol(), |per_protocol| &per_protocol.baseline().session)
    }

    /// Returns the protocols, the mode and the position that the sessions are at.
    pub(super) fn reached(&self) -> Goal {
        self.per_protocol().reached().clone()
    }

    pub(super) fn has_paper_layout(&self, scene: &Scene) -> bool {
        have_one_layout(scene, &self.paper)
    }

    /// Whether the scene was opened with the paper's layout, and has not been saved with another.
    pub(super) fn is_paper_scene(&self) -> bool {
        self.has_paper_layout(self.per_protocol().scene()) && self.log.borrow().saved.is_paper_scene
    }

    pub(in crate::window) fn snapshot(&self) -> Snapshot {
        let per_protocol = self.per_protocol();
        let shown = self.shown();
        let mode = shown.setup().mode;
        let members = per_protocol.members().iter();
        let cards = members.map(|member| CountsCard::of(&member.session, member.last_cost.clone()));
        Snapshot {
            drawing: shown.display().clone(),
            cards: cards.collect(),
            mode,
            actions: per_protocol.baseline().actions,
            is_slow_to_drag: TRIES_IN_A_DRAG * per_protocol.slowest_route().checking(mode)
                > 2 * SLICE,
            // Undo stays enabled past the steps that were kept, so that it can say why it fails.
            can_undo: shown.can_undo() || shown.is_undo_cut_short(),
            can_redo: shown.can_redo(),
            is_paper_scene: self.is_paper_scene(),
        }
    }

    pub(super) fn send_snapshot(&self, task: &Task) {
        task.send(Message::Changed(Rc::new(self.snapshot())));
    }

    /// Tries an action under every protocol. `change` is the editor's request, if the action came
    /// from the editor. A refusal is not an error: the error is for an action that is cancelled or
    /// makes no sense now.
    pub(super) async fn act(
        &self,
        action: &Action,
        change: Option<Change>,
        author: Author,
        task: &Task,
    ) -> HandlerResult {
        let footprint = self.shown().footprint(action);
        self.confirm_mode(footprint, task).await?;
        let undo_steps = self.shown().undo_steps();
        let outcome = self.apply(action, footprint, task).await?;
        let version = self.shown().version();
        self.log.borrow_mut().add(action, author, outcome.refusal.is_some(), version);
        self.send_snapshot(task);
        task.send(Message::Acted(Rc::new(self.describe(action, change, outcome, undo_steps))));
        self.record(task);
        Ok(())
    }

    /// Asks whether to stay in `paper` mode, if this action is the first to make it slow.
    async fn confirm_mode(&self, footprint: Footprint, task: &Task) -> HandlerResult {
        let now = self.reached();
        if paper_mode::is_slow(self.per_protocol().slowest_route()) {
            return Ok(());
        }
        match paper_mode::confirm(now.mode, footprint.route, task).await? {
            mode if mode == now.mode => Ok(()),
            mode => self.recount(Goal { mode, ..now }, COUNTING, task).await,
        }
    }

    async fn apply(
        &self,
        action: &Action,
        footprint: Footprint,
        task: &Task,
    ) -> HandlerResult<ActionOutcome> {
        if self.per_protocol().action_steps(footprint) <= SLICE {
            let mut per_protocol = self.per_protocol.borrow_mut();
            let act = async |pacer: &Pacer| per_protocol.act(action, footprint, pacer).await;
            return Ok(self.slow_work.run_to_completion(task, act)?);
        }
        let mut next = self.per_protocol().clone();
        let act = async move |pacer: &Pacer| {
            let outcome = next.act(action, footprint, pacer).await?;
            Ok::<_, ActionError>((outcome, next))
        };
        let finished = self.slow_work.in_slices("Changing the scene", task, act).await;
        if finished.is_err() {
            self.per_protocol.borrow_mut().note_cancelled_action();
        }
        let (outcome, next) = finished??;
        self.swap_in(next, task);
        Ok(outcome)
    }

    /// Describes a tried action for the model. `earlier_steps` is how many steps undo had before
    /// the action.
    fn describe(
        &self,
        action: &Action,
        change: Option<Change>,
        outcome: ActionOutcome,
        earlier_steps: usize,
    ) -> TriedAction {
        let shown = self.shown();
        let is_refused = outcome.refusal.is_some();
        let adds_a_step = !is_refused && !matches!(action, Action::Undo | Action::Redo);
        let has_lost_steps =
            adds_a_step && shown.is_undo_cut_short() && shown.undo_steps() <= earlier_steps;
        let checks = outcome.checked.len();
        let mut numbers = outcome.checked;
        numbers.sort_unstable();
        numbers.dedup();
        numbers.truncate(MAX_OUTLINES);
        let subject = match action {
            Action::Rename { new_id, .. } => Some(new_id),
            other => other.subject(),
        };
        TriedAction {
            action: action.clone(),
            // The editor marks a script's refused action as if the user had tried it.
            change: change.or_else(|| edits::change_for(&shown, action).filter(|_| is_refused)),
            undo_steps_left: has_lost_steps.then(|| shown.undo_steps()),
            refusal: outcome.refusal,
            subject: subject.and_then(|id| shown.route(id)),
            checks,
            checked: numbers.into_iter().map(|number| shown.route_by_number(number)).collect(),
        }
    }

    /// Counts again under other protocols or in another mode, or goes back to an earlier position.
    pub(super) async fn go_to(&self, goal: Goal, title: &str, task: &Task) -> HandlerResult {
        if goal.mode == self.reached().mode {
            return self.recount(goal, title, task).await;
        }
        let route = self.per_protocol().slowest_route();
        let mode = paper_mode::confirm(goal.mode, route, task).await?;
        self.recount(Goal { mode, ..goal }, title, task).await
    }

    async fn recount(&self, goal: Goal, title: &str, task: &Task) -> HandlerResult {
        let position = goal.position;
        let mut next = self.per_protocol().clone();
        let go = async move |pacer: &Pacer| next.go_to(goal, pacer).await.map(|()| next);
        self.swap_in(self.slow_work.in_slices(title, task, go).await??, task);
        self.log.borrow_mut().go_back(position);
        self.send_snapshot(task);
        self.record(task);
        Ok(())
    }

    /// Replaces the open scene with another. Any recording must have been finished.
    pub(super) fn replace(&self, per_protocol: ProtocolSessions, log: EditLog, task: &Task) {
        self.swap_in(per_protocol, task);
        self.log.replace(log);
        task.send(Message::SceneReplaced);
        self.send_snapshot(task);
    }

    fn swap_in(&self, per_protocol: ProtocolSessions, task: &Task) {
        let old = self.per_protocol.replace(per_protocol);
        self.slow_work.keep_until_redrawn(old.baseline().session.display(), old.size().boxes);
        self.slow_work.discard(old, task);
    }

    /// Keeps at least this many steps of undo, whatever memory that takes, so that a script's
    /// `undo` goes as far back as it does in a replay.
    pub(super) fn keep_undo_steps(&self, least: usize) {
        self.per_protocol.borrow_mut().keep_undo_steps(least);
    }

    /// Returns the present layout as a scene.
    pub(super) async fn scene(&self, title: &str, task: &Task) -> HandlerResult<Scene> {
        let shown = self.shown().clone();
        let read = async |pacer: &Pacer| shown.to_scene_in_slices(pacer).await;
        Ok(self.slow_work.in_slices(title, task, read).await?)
    }

    pub(super) fn recording_path(&self) -> Option<PathBuf> {
        self.recording.borrow().as_ref().map(|recording| recording.path().into())
    }

    /// Writes the recording. This is called after every change, so that the recording survives if
    /// the window is killed.
    fn record(&self, task: &Task) {
        let Some(recording) = &mut *self.recording.borrow_mut() else { return };
        match recording.write(self.log.borrow().script(), self.reached().mode) {
            Ok(None) => {}
            Ok(Some(copy)) => {
                let info = format!("the earlier recording is kept as {}", copy.display());
                note(&info);
                show_info(&sentence(&info), task);
            }
            Err(error) => show_warning(&format!("Not recorded yet: {}.", error.message()), task),
        }
    }

    pub(in crate::window) fn finish_recording(&self) -> Result<()> {
        let Some(recording) = self.recording.take() else { return Ok(()) };
        recording.finish(self.log.borrow().script(), self.reached().mode)
    }
}

/// Whether two scenes have the same boxes in the same places. Colours and comments may differ.
fn have_one_layout(one: &Scene, other: &Scene) -> bool {
    let layout = |spec: &BoxSpec| (spec.id.clone(), spec.parent, spec.bounds, spec.buttons);
    one.boxes().iter().map(layout).eq(other.boxes().iter().map(layout))
}
