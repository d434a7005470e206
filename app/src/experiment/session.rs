//! A live scene under one protocol. The window and a replay both act through this, and so agree.

mod edit;
mod errors;
mod history;
mod opening;
mod registry;
mod sliced;

use capsule_widgets::{Area, Child, DisplayList, Drawn, Id, Mode, Rect, Refusal};
use indicatif::ProgressBar;

use crate::{
    cost::{Footprint, Size},
    experiment::{
        counting::{
            ByPhase, Cascade, CheckLog, CheckRecorder, CheckSummary, Counts, Method,
            RecordedChecks, Span,
        },
        protocols::{BoxConstructor, BuiltIn, ProtocolChoice},
    },
    formats::{
        scene::{BoxSpec, Scene},
        script::{Action, Expectation},
    },
    limits,
    slicing::{Pacer, at_once},
};
pub use errors::ActionError;
pub(crate) use errors::Unmet;
use history::{MemoryLimit, UndoHistory};
use registry::{BoxRegistry, Revisions};
pub(crate) use registry::{Names, child_boxes};

#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub protocol: ProtocolChoice,
    pub method: Method,
    pub mode: Mode,
}

impl Setup {
    /// For when only the layouts matter, which are the same under every setup.
    pub(crate) const QUICKEST: Self = Self {
        protocol: ProtocolChoice::BuiltIn(BuiltIn::Strict),
        method: Method::Measured,
        mode: Mode::Fast,
    };
}

/// How a session draws, and what it keeps and shows.
#[derive(Clone, Debug)]
pub struct Options {
    /// The draws that follow each action. No other option changes a count.
    pub draws: usize,
    pub undo_steps: usize,
    /// Whether to keep what `cascade` needs. A measured check is then several times as slow, so
    /// predict a protocol whose checks nest.
    pub explains: bool,
    /// Whether to let deleted boxes go. It then has no cascade, and only some checks by box.
    pub forgets: bool,
    /// Advanced by the checks that are measured, unless it `explains`.
    pub progress: Option<ProgressBar>,
}

impl Default for Options {
    fn default() -> Self {
        Self { draws: 1, undo_steps: 0, explains: false, forgets: false, progress: None }
    }
}

/// One state of the scene. A clone costs a few pointers.
#[derive(Clone, Debug)]
struct Layout {
    root: Child,
    revisions: Revisions,
    /// The session's position just after the edit that made it.
    version: usize,
}

/// What came of an action.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub(crate) refusal: Option<Refusal>,
    pub cost: ByPhase,
    /// The numbers of the boxes that were checked as changed.
    pub(crate) checked: Vec<usize>,
}

/// A clone shares nearly all of its memory, and goes its own way from then on.
#[derive(Clone, Debug)]
pub struct Session {
    setup: Setup,
    draws: usize,
    construct: BoxConstructor,
    registry: BoxRegistry,
    /// That of the scene as it was opened.
    first_size: Size,
    /// Whether a reset may have to draw every box again.
    has_scaled: bool,
    layout: Layout,
    display: DisplayList,
    history: UndoHistory<Layout>,
    recorder: CheckRecorder,
    check_log: CheckLog,
    /// How things stood after the first draw, for `reset`.
    start: (Layout, DisplayList),
    last_refusal: Option<Refusal>,
    /// How many actions have been tried.
    position: usize,
}

impl Session {
    /// Does an action and draws. The error is for an action that makes no sense now, and so
    /// was not tried; one that was tried and refused is an outcome.
    pub fn apply(&mut self, action: &Action) -> Result<Outcome, ActionError> {
        let route: Vec<Id> = self.route_for(action)?;
        self.position += 1;
        if *action == Action::Reset {
            self.reset(Footprint::default());
            return Ok(Outcome::default());
        }
        let recorder: CheckRecorder = self.recorder.clone();
        let (result, dispatching) =
            recorder.record(|| self.act(action, &route, Footprint::default()));
        let drawing: RecordedChecks = self.draw(&recorder);
        Ok(self.finish_action(result, dispatching, drawing))
    }

    fn finish_action(
        &mut self,
        result: Result<(), Refusal>,
        mut dispatching: RecordedChecks,
        drawing: RecordedChecks,
    ) -> Outcome {
        let checked: Vec<usize> = std::mem::take(&mut dispatching.changed);
        let cost: ByPhase = self.check_log.add(dispatching, drawing);
        self.last_refusal = result.err();
        Outcome { refusal: self.last_refusal.clone(), cost, checked }
    }

    /// Makes the draws that follow an action.
    fn draw(&mut self, recorder: &CheckRecorder) -> RecordedChecks {
        if self.draws == 0 {
            // The session finds its boxes in the drawing, so it needs one that is not counted.
            self.display.redraw(&self.layout.root);
        }
        let Setup { protocol, method, mode } = self.setup;
        let real_draws = if method == Method::Predicted { self.draws.min(1) } else { self.draws };
        let ((), drawing) = recorder.record(|| {
            for _ in 0..real_draws {
                match mode {
                    Mode::Paper => self.display.reread(&self.layout.root),
                    _ => self.display.redraw(&self.layout.root),
                }
            }
        });
        // A draw that a prediction leaves out would make the checks of the first, or else none.
        let repeats_checks = mode == Mode::Paper && protocol.rules().rechecks_reads();
        if real_draws < self.draws && repeats_checks {
            drawing.repeated(self.draws)
        } else {
            drawing
        }
    }

    /// Changes `Options::undo_steps`, from the next edit on.
    pub(crate) fn keep_undo_steps(&mut self, steps: usize) {
        self.history.set_max_steps(steps);
    }

    /// From the next edit on, the oldest steps of undo go when they hold too much memory, but never
    /// the last `least_steps`. Only `apply_in_slices` weighs its steps.
    pub(crate) fn limit_undo_memory(&mut self, least_steps: usize) {
        let bytes = limits::UNDO_BYTES.max(limits::UNDO_SCENES * self.first_size.bytes());
        self.history.limit_memory(MemoryLimit { bytes, least_steps });
    }

    pub(crate) fn undo_steps(&self) -> usize {
        self.history.undo_steps()
    }

    /// Whether earlier steps of undo have gone, to save memory.
    pub(crate) fn is_undo_cut_short(&self) -> bool {
        self.history.is_cut_short()
    }

    /// Puts everything back as it was when the session opened.
    pub(crate) fn restart(&mut self) {
        self.reset(Footprint::default());
        self.has_scaled = false;
        self.history.clear();
        self.registry.forget_changes();
        self.position = 0;
    }

    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Tells this layout from any other of the session's. That of the opening is 0.
    pub(crate) fn version(&self) -> usize {
        self.layout.version
    }

    fn reset(&mut self, footprint: Footprint) {
        let (layout, display) = self.start.clone();
        self.history.push(std::mem::replace(&mut self.layout, layout), footprint);
        self.display = display;
        self.check_log.reset();
        self.last_refusal = None;
    }

    fn act(&mut self, action: &Action, route: &[Id], footprint: Footprint) -> Result<(), Refusal> {
        match action {
            Action::Undo => self
                .history
                .undo(&mut self.layout)
                .ok_or(Refusal::Rule("there is nothing to undo".into())),
            Action::Redo => self
                .history
                .redo(&mut self.layout)
                .ok_or(Refusal::Rule("there is nothing to redo".into())),
            _ => {
                let edited = self.edited(action, route);
                let next = edited.map_err(|refusal| self.with_subject_first(action, refusal))?;
                self.accept(next, footprint);
                Ok(())
            }
        }
    }

    /// Goes on to the layout that the latest action made, as a step to undo.
    fn accept(&mut self, edited: Layout, footprint: Footprint) {
        let next = Layout { version: self.position, ..edited };
        self.history.push(std::mem::replace(&mut self.layout, next), footprint);
    }

    /// Says how things differ from an expectation, if they do.
    pub(crate) fn meets(&self, expectation: &Expectation) -> Result<(), Unmet> {
        let bounds = |id: &Id| self.bounds(id).ok_or_else(|| Unmet::NoSuchBox(id.clone()));
        let unmet: Option<Unmet> = match *expectation {
            Expectation::At { ref id, left, top } => {
                let found: Rect = bounds(id)?;
                (found != found.at(left, top)).then(|| Unmet::Position {
                    id: id.clone(),
                    found,
                    left,
                    top,
                })
            }
            Expectation::Size { ref id, width, height } => {
                let found: Rect = bounds(id)?;
                (found != found.sized(width, height)).then(|| Unmet::Size {
                    id: id.clone(),
                    found,
                    width,
                    height,
                })
            }
            Expectation::Refused => self.last_refusal.is_none().then_some(Unmet::Accepted),
            Expectation::Accepted => self.last_refusal.clone().map(Unmet::Refused),
        };
        unmet.map_or(Ok(()), Err)
    }

    pub(crate) fn setup(&self) -> Setup {
        self.setup
    }

    pub fn counts(&self) -> &Counts {
        self.check_log.counts()
    }

    pub fn display(&self) -> &DisplayList {
        &self.display
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.undo_steps() > 0
    }

    pub(crate) fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// The route to a box, if it exists now.
    pub(crate) fn route(&self, id: &Id) -> Option<Vec<Id>> {
        self.last_known_route(id).filter(|route| self.display.find(route).is_some())
    }

    /// Where a box is, or was before it was deleted.
    fn last_known_route(&self, id: &Id) -> Option<Vec<Id>> {
        Some(self.route_by_number(self.number_of(id)?))
    }

    /// A box's id and colour as they are now, with the bounds that it first had.
    pub(crate) fn spec_of(&self, id: &Id) -> Option<&BoxSpec> {
        Some(self.registry.spec(self.number_of(id)?, &self.layout.revisions))
    }

    pub(crate) fn route_by_number(&self, number: usize) -> Vec<Id> {
        self.registry.route(number, &self.layout.revisions)
    }

    /// A box's drawing, and its area in the scene.
    pub(crate) fn find(&self, id: &Id) -> Option<(&Drawn, Area)> {
        self.display.find(&self.last_known_route(id)?)
    }

    pub(crate) fn bounds(&self, id: &Id) -> Option<Rect> {
        self.find(id).map(|(drawn, _)| drawn.bounds())
    }

    /// Every box that there has been, under every id that it has had.
    pub(crate) fn known_boxes(&self) -> impl Iterator<Item = &BoxSpec> {
        self.registry.specs()
    }

    /// The layout as it stands.
    pub fn to_scene(&self) -> Scene {
        at_once(async |pacer| self.to_scene_in_slices(pacer).await)
    }

    pub(crate) async fn to_scene_in_slices(&self, pacer: &Pacer) -> Scene {
        self.registry.scene_of(&self.display, &self.layout.revisions, pacer).await
    }

    /// The checks of every box that there has been, by number.
    pub fn checks_by_box(&self, span: Span) -> Vec<ByPhase> {
        self.check_log.by_box(span, self.registry.len())
    }

    /// What set each check off, if the session was opened to explain.
    pub fn cascade(&self, span: Span) -> Option<Cascade> {
        self.check_log.cascade(span, self.setup.method)
    }

    /// The `most` heaviest boxes' part in the cascade, and a way to each box's checks.
    pub(crate) async fn summary(&self, span: Span, most: usize, pacer: &Pacer) -> CheckSummary {
        self.check_log.summary(span, self.setup.method, most, pacer).await
    }

    pub(crate) fn names(&self) -> Names {
        Names::new(self.registry.clone(), self.layout.revisions.clone())
    }

    /// The number of the box that has this id, or last had it.
    pub(crate) fn number_of(&self, id: &Id) -> Option<usize> {
        self.registry.number_of(id, &self.layout.revisions)
    }

    /// The id of the box with this number.
    pub fn id_of(&self, number: usize) -> &Id {
        &self.registry.spec(number, &self.layout.revisions).id
    }

    /// Each remembered box's checks in the whole run. It frees the widgets first, to make room for the list.
    pub(crate) fn into_checks_by_box(self) -> Vec<(Id, ByPhase)> {
        let Self { registry, check_log, layout, display, history, start, .. } = self;
        let Layout { root, revisions, .. } = layout;
        drop((root, display, history, start));
        let owners = registry.counter_owners(&revisions);
        let checks = check_log.by_box(Span::WholeRun, owners.len());
        drop(check_log);
        owners.zip(checks).filter_map(|(id, checks)| Some((id?.clone(), checks))).collect()
    }
}
