//! A live scene under one protocol. The window and a replay both act through this, and so agree.

mod edit;
mod errors;
mod history;
mod roster;

use std::rc::Rc;

use capsule_widgets::{Area, Child, DisplayList, Drawn, Id, Mode, Rect, Refusal};

use crate::{
    error::{Error, Result},
    experiment::{
        counting::{self, ByPhase, Counts, Method, Phase},
        protocols::{Constructor, ProtocolName},
    },
    formats::{
        scene::{BoxSpec, Scene},
        script::{Action, Expectation},
    },
};
pub use errors::ActionError;
pub(crate) use errors::Unmet;
use history::History;
use roster::{Added, Roster};

#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub protocol: ProtocolName,
    pub method: Method,
    pub mode: Mode,
}

/// One state of the scene. A clone costs two pointers.
#[derive(Clone, Debug)]
struct Layout {
    root: Child,
    added: Added,
}

/// What came of an action.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) refusal: Option<Refusal>,
    pub(crate) cost: ByPhase,
    /// The numbers of the boxes that were checked as changed. Only measuring gives these.
    pub(crate) checked: Vec<usize>,
}

#[derive(Debug)]
pub struct Session {
    setup: Setup,
    construct: Constructor,
    roster: Roster,
    layout: Layout,
    display: DisplayList,
    history: History<Layout>,
    counts: Counts,
    /// How things stood after the first draw, for `reset`.
    start: (Layout, DisplayList, Counts),
    last_refusal: Option<Refusal>,
    /// Whether the boxes' accounts are billed: not for checks that a `reset` will discard.
    pub(crate) billing: bool,
}

impl Session {
    /// Constructs the boxes and draws them.
    pub fn open(scene: &Rc<Scene>, setup: Setup, undo_steps: usize) -> Result<Self> {
        let roster = Roster::new(Rc::clone(scene));
        let construct = setup.protocol.constructor(setup.method);
        let (root, constructing) = setup.method.record(Some(Phase::Construct), || {
            scene.build(setup.mode, &mut |number, builder| {
                roster.account(number).open(|| construct(builder))
            })
        });
        let root = root.map_err(|refusal| Error::input(format!("invalid layout: {refusal}")))?;
        let (display, drawing) =
            setup.method.record(Some(Phase::Draw), || DisplayList::draw(&root));
        let mut counts = Counts::default();
        counts.add(Phase::Construct, &constructing);
        counts.add(Phase::Draw, &drawing);

        let layout = Layout { root, added: Added::default() };
        let start = (layout.clone(), display.clone(), counts.clone());
        let history = History::new(undo_steps);
        Ok(Self {
            setup,
            construct,
            roster,
            layout,
            display,
            history,
            counts,
            start,
            last_refusal: None,
            billing: true,
        })
    }

    /// Does an action and draws. The error is for an action that makes no sense now, and so
    /// was not tried; one that was tried and refused is an outcome.
    pub(crate) fn apply(&mut self, action: &Action) -> std::result::Result<Outcome, ActionError> {
        let route = self.route_for(action)?;
        if *action == Action::Reset {
            let (layout, display, counts) = self.start.clone();
            self.history.push(std::mem::replace(&mut self.layout, layout));
            (self.display, self.counts, self.last_refusal) = (display, counts, None);
            return Ok(Outcome::default());
        }
        let (method, billing) = (self.setup.method, self.billing);
        let (result, dispatching) =
            method.record(billing.then_some(Phase::Dispatch), || self.act(action, &route));
        let checked = counting::take_changed();
        let ((), drawing) =
            method.record(billing.then_some(Phase::Draw), || match self.setup.mode {
                Mode::Paper => self.display = DisplayList::draw(&self.layout.root),
                _ => self.display.redraw(&self.layout.root),
            });
        self.counts.add(Phase::Dispatch, &dispatching);
        self.counts.add(Phase::Draw, &drawing);
        self.last_refusal = result.err();
        let cost = ByPhase([0_u32.into(), dispatching.total(), drawing.total()]);
        Ok(Outcome { refusal: self.last_refusal.clone(), cost, checked })
    }

    fn act(&mut self, action: &Action, route: &[Id]) -> std::result::Result<(), Refusal> {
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
                let next = self.edited(action, route)?;
                self.history.push(std::mem::replace(&mut self.layout, next));
                Ok(())
            }
        }
    }

    /// What an edit would give. The layout and the counts stay as they are.
    pub(crate) fn preview(&mut self, action: &Action) -> std::result::Result<DisplayList, Refusal> {
        let route = self.route_for(action).map_err(|error| Refusal::Rule(error.to_string()))?;
        let mut display = self.display.clone();
        let method = self.setup.method;
        method
            .record(None, || self.edited(action, &route).map(|next| display.redraw(&next.root)))
            .0?;
        Ok(display)
    }

    /// Says how things differ from an expectation, if they do.
    pub(crate) fn meets(&self, expectation: &Expectation) -> std::result::Result<(), Unmet> {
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
        &self.counts
    }

    pub fn display(&self) -> &DisplayList {
        &self.display
    }

    pub(crate) fn root(&self) -> &Child {
        &self.layout.root
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.history.can_undo()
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
        Some(self.roster.route(self.roster.number_of(id, &self.layout.added)?))
    }

    pub(crate) fn route_by_number(&self, number: usize) -> Vec<Id> {
        self.roster.route(number)
    }

    /// A box's drawing, and its area in the scene.
    pub(crate) fn find(&self, id: &Id) -> Option<(&Drawn, Area)> {
        self.display.find(&self.last_known_route(id)?)
    }

    pub(crate) fn bounds(&self, id: &Id) -> Option<Rect> {
        self.find(id).map(|(drawn, _)| drawn.bounds())
    }

    /// Every box that there has been.
    pub(crate) fn known_boxes(&self) -> impl Iterator<Item = &BoxSpec> {
        self.roster.specs()
    }

    /// The layout as it stands.
    pub fn to_scene(&self) -> Scene {
        self.roster.scene_of(&self.display, &self.layout.added)
    }

    /// Each box's checks. It takes `self`, as predictions are billed when the boxes are dropped.
    pub(crate) fn into_checks_by_box(self) -> Vec<(Id, ByPhase)> {
        let Self { roster, layout, display, history, start, .. } = self;
        drop((layout, display, history, start));
        roster
            .specs()
            .zip(0..)
            .map(|(spec, number)| (spec.id.clone(), roster.account(number).balance()))
            .collect()
    }
}
