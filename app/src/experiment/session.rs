//! A live scene under one protocol. The window and a replay both act through a `Session`, so their
//! results agree.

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
    slicing::{Pacer, run_to_completion},
};
pub use errors::ActionError;
pub(crate) use errors::Unmet;
use history::{MemoryLimit, UndoHistory};
pub(crate) use registry::{BoxNames, child_boxes};
use registry::{BoxRegistry, Revisions};

#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub protocol: ProtocolChoice,
    pub method: Method,
    pub mode: Mode,
}

impl Setup {
    /// The quickest setup, for callers that need only the layouts, which are the same under every
    /// setup.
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
    /// Whether to keep what `cascade` needs. A measured check is then several times as slow, so a
    /// protocol whose checks nest should be predicted.
    pub explains: bool,
    /// Whether to free what is known of deleted boxes. The session then has no cascade, and has the
    /// checks of only some boxes.
    pub forgets: bool,
    /// A progress bar, which advances with the measured checks unless `explains` is set.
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
    /// The session's position just after the edit that made this layout.
    version: usize,
}

/// The result of an action that was tried.
#[derive(Clone, Debug, Default)]
pub struct ActionOutcome {
    pub(crate) refusal: Option<Refusal>,
    pub cost: ByPhase,
    /// The numbers of the boxes that were checked as changed.
    pub(crate) checked: Vec<usize>,
}

/// A scene's widgets, with their undo history and their counts of checks. A clone shares nearly all
/// of its memory with the original, but acts independently of it.
#[derive(Clone, Debug)]
pub struct Session {
    setup: Setup,
    draws: usize,
    construct: BoxConstructor,
    registry: BoxRegistry,
    /// The size of the scene as it was opened.
    first_size: Size,
    /// Whether any box has been scaled, in which case a reset may have to draw every box again.
    has_scaled: bool,
    layout: Layout,
    display: DisplayList,
    history: UndoHistory<Layout>,
    recorder: CheckRecorder,
    check_log: CheckLog,
    /// The layout and the drawing just after the first draw, which `reset` goes back to.
    start: (Layout, DisplayList),
    last_refusal: Option<Refusal>,
    /// How many actions have been tried.
    position: usize,
}

impl Session {
    /// Does an action and draws. An action that makes no sense now is not tried, and gives an
    /// error. An action that is tried and refused gives `Ok`, with the refusal in it.
    pub fn apply(&mut self, action: &Action) -> Result<ActionOutcome, ActionError> {
        let route: Vec<Id> = self.route_for(action)?;
        self.position += 1;
        if *action == Action::Reset {
            self.reset(Footprint::default());
            return Ok(ActionOutcome::default());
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
    ) -> ActionOutcome {
        let checked: Vec<usize> = std::mem::take(&mut dispatching.changed);
        let cost: ByPhase = self.check_log.add(dispatching, drawing);
        self.last_refusal = result.err();
        ActionOutcome { refusal: self.last_refusal.clone(), cost, checked }
    }

    /// Makes the draws that follow an action.
    fn draw(&mut self, recorder: &CheckRecorder) -> RecordedChecks {
        if self.draws == 0 {
            // The session finds its boxes in the drawing, so it needs one draw that is not counted.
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
        // A draw that a prediction leaves out would make either the same checks as the first, or
        // none.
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

    /// Limits undo's memory from the next edit on. The oldest steps are dropped when the steps hold
    /// too much, but the last `least_steps` are always kept. Only steps made by `apply_in_slices`
    /// count towards the limit.
    pub(crate) fn limit_undo_memory(&mut self, least_steps: usize) {
        let bytes = limits::UNDO_BYTES.max(limits::UNDO_SCENES * self.first_size.bytes());
        self.history.limit_memory(MemoryLimit { bytes, least_steps });
    }

    pub(crate) fn undo_steps(&self) -> usize {
        self.history.undo_steps()
    }

    /// Whether earlier steps of undo have been dropped to save memory.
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

    /// Returns a number that tells this layout from any other in the session. The first layout's is
    /// 0.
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

    /// Makes the latest action's layout the current one, and keeps the old layout for undo.
    fn accept(&mut self, edited: Layout, footprint: Footprint) {
        let next = Layout { version: self.position, ..edited };
        self.history.push(std::mem::replace(&mut self.layout, next), footprint);
    }

    /// Tests an expectation. The error says what was found instead.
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

    /// Returns the route to a box, if the box exists now.
    pub(crate) fn route(&self, id: &Id) -> Option<Vec<Id>> {
        self.last_known_route(id).filter(|route| self.display.find(route).is_some())
    }

    /// Returns the route to where a box is, or to where it was before it was deleted.
    fn last_known_route(&self, id: &Id) -> Option<Vec<Id>> {
        Some(self.route_by_number(self.number_of(id)?))
    }

    /// Returns a box's id and colour as they are now, with the bounds that it first had.
    pub(crate) fn spec_of(&self, id: &Id) -> Option<&BoxSpec> {
        Some(self.registry.spec(self.number_of(id)?, &self.layout.revisions))
    }

    pub(crate) fn route_by_number(&self, number: usize) -> Vec<Id> {
        self.registry.route(number, &self.layout.revisions)
    }

    /// Returns a box's drawing, and its area in the scene.
    pub(crate) fn find(&self, id: &Id) -> Option<(&Drawn, Area)> {
        self.display.find(&self.last_known_route(id)?)
    }

    pub(crate) fn bounds(&self, id: &Id) -> Option<Rect> {
        self.find(id).map(|(drawn, _)| drawn.bounds())
    }

    /// Returns every box that the session has had, under every id that the box has had.
    pub(crate) fn known_boxes(&self) -> impl Iterator<Item = &BoxSpec> {
        self.registry.specs()
    }

    /// Returns the current layout as a scene.
    pub fn to_scene(&self) -> Scene {
        run_to_completion(async |pacer| self.to_scene_in_slices(pacer).await)
    }

    pub(crate) async fn to_scene_in_slices(&self, pacer: &Pacer) -> Scene {
        self.registry.scene_of(&self.display, &self.layout.revisions, pacer).await
    }

    /// Returns the checks of every box that the session has had, indexed by box number.
    pub fn checks_by_box(&self, span: Span) -> Vec<ByPhase> {
        self.check_log.by_box(span, self.registry.len())
    }

    /// Returns what set each check off, if the session was opened with `Options::explains`.
    pub fn cascade(&self, span: Span) -> Option<Cascade> {
        self.check_log.cascade(span, self.setup.method)
    }

    /// Returns the cascade of the `most` heaviest boxes, with the means to count any box's checks.
    pub(crate) async fn summary(&self, span: Span, most: usize, pacer: &Pacer) -> CheckSummary {
        self.check_log.summary(span, self.setup.method, most, pacer).await
    }

    pub(crate) fn names(&self) -> BoxNames {
        BoxNames::new(self.registry.clone(), self.layout.revisions.clone())
    }

    /// The number of the box that has this id, or last had it.
    pub(crate) fn number_of(&self, id: &Id) -> Option<usize> {
        self.registry.number_of(id, &self.layout.revisions)
    }

    /// The id of the box with this number.
    pub fn id_of(&self, number: usize) -> &Id {
        &self.registry.spec(number, &self.layout.revisions).id
    }

    /// Returns each remembered box's checks in the whole run. The widgets are freed first, to make
    /// room for the list.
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
