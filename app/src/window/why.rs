//! Why the counts are what they are: which protocol is explained, its cascade and its shading.

mod chooser;
mod explanation;
mod introduction;
mod list;
mod shading;
mod tags;
mod tree;

use capsule_protocol::Encapsulated;
use capsule_widgets::{Area, Canvas, Child, DisplayList, View};
use num_bigint::BigUint;

use super::{
    catalogue::Catalogue,
    document::Document,
    form::Built,
    lineup::{BASELINE, Lineup},
    notation::Notation,
};
use crate::{
    error::Result,
    experiment::{counting::Span, protocols::ProtocolChoice, session::Session},
};
use shading::Shading;
use tree::Tree;

pub(super) const WIDTH: i32 = 400;

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(super) enum Request {
    /// Explains the protocol at this place and shades by it, or stops shading by it.
    Shade(usize),
    /// Shades by each protocol in turn, and then by none.
    ShadeNext,
    Cover(Span),
    CoverOther,
    /// Unfolds or folds the tree's row with this index.
    Unfold(usize),
    /// By this many rows, downwards.
    Scroll(isize),
    /// Opens or closes the list of protocols.
    Choose,
}

pub(super) struct Why {
    catalogue: Catalogue,
    /// The protocol that shades the boxes. With none, the first after the baseline is explained.
    chosen: Option<ProtocolChoice>,
    span: Span,
    is_choosing: bool,
    first_row: usize,
    findings: Option<Findings>,
}

/// What is worked out once for each action, and not for each frame.
struct Findings {
    /// The explained session's root and the document's step, which tell when this is stale.
    root: Child,
    step: Option<u64>,
    tree: Tree,
    shading: Option<Shading>,
}

impl Why {
    pub(super) fn new(given: &[ProtocolChoice]) -> Result<Self> {
        Ok(Self {
            catalogue: Catalogue::new(given)?,
            chosen: None,
            span: Span::LastAction,
            is_choosing: false,
            first_row: 0,
            findings: None,
        })
    }

    /// The place in the lineup of the protocol that is explained.
    pub(super) fn explained(&self, lineup: &Lineup) -> usize {
        let chosen: Option<usize> = self.chosen.and_then(|protocol| lineup.place_of(protocol));
        chosen.unwrap_or(usize::from(lineup.sessions().len() > 1))
    }

    pub(super) fn shades(&self) -> bool {
        self.chosen.is_some()
    }

    pub(super) fn is_choosing(&self) -> bool {
        self.is_choosing
    }

    pub(super) fn origin(&self, protocol: ProtocolChoice) -> &'static str {
        self.catalogue.origin(protocol)
    }

    /// The protocol at this place in the list of those on offer.
    pub(super) fn offer(&self, place: usize) -> ProtocolChoice {
        self.catalogue.offers().get(place).map_or(BASELINE, |offer| offer.protocol)
    }

    pub(super) fn take(&mut self, request: Request, lineup: &Lineup) {
        let protocols: Vec<ProtocolChoice> = lineup.protocols();
        match request {
            Request::Shade(place) => {
                let protocol: Option<ProtocolChoice> = protocols.get(place).copied();
                self.show(protocol.filter(|_| protocol != self.chosen), self.span);
            }
            Request::ShadeNext => {
                let next: usize = if self.shades() { self.explained(lineup) + 1 } else { 0 };
                self.show(protocols.get(next).copied(), self.span);
            }
            Request::Cover(span) => self.show(self.chosen, span),
            Request::CoverOther => match self.span {
                Span::LastAction => self.show(self.chosen, Span::WholeRun),
                Span::WholeRun => self.show(self.chosen, Span::LastAction),
            },
            Request::Unfold(index) => {
                if let Some(findings) = &mut self.findings {
                    findings.tree.toggle(index);
                }
            }
            Request::Scroll(rows) => self.first_row = self.first_row.saturating_add_signed(rows),
            Request::Choose => {
                self.is_choosing = !self.is_choosing;
                self.first_row = 0;
            }
        }
    }

    /// Shades by the explained protocol, over the whole run.
    pub(super) fn follow_run(&mut self, lineup: &Lineup) {
        self.show(Some(lineup.protocols()[self.explained(lineup)]), Span::WholeRun);
    }

    fn show(&mut self, chosen: Option<ProtocolChoice>, span: Span) {
        self.chosen = chosen;
        self.span = span;
        self.is_choosing = false;
        self.first_row = 0;
        self.forget();
    }

    /// Lets go of all that it holds of the sessions.
    pub(super) fn forget(&mut self) {
        self.findings = None;
    }

    /// Catches up with the document.
    pub(super) fn refresh(&mut self, document: &Document) {
        let lineup: &Lineup = document.lineup();
        self.chosen = self.chosen.filter(|&protocol| lineup.place_of(protocol).is_some());
        let session: &Session = &lineup.sessions()[self.explained(lineup)];
        let step: Option<u64> = document.last_step().map(|step| step.number);
        let is_fresh = |it: &Findings| it.step == step && it.root.is_same(session.root());
        if self.findings.as_ref().is_some_and(is_fresh) {
            return;
        }
        self.forget();
        if step.is_none() && !self.shades() {
            return;
        }
        let totals: Vec<BigUint> = lineup.totals(self.span);
        let largest: &BigUint = totals.iter().fold(&totals[0], Ord::max);
        let total: BigUint = totals[self.explained(lineup)].clone();
        self.findings = session.cascade(self.span).map(|cascade| Findings {
            root: session.root().clone(),
            step,
            tree: Tree::new(&cascade, total, Notation::up_to(largest)),
            shading: self.shades().then(|| Shading::new(session, self.span, largest)),
        });
    }

    /// The pane's widgets, exactly this tall.
    pub(super) fn build(&mut self, lineup: &Lineup, height: i32) -> Built {
        let session: &Session = &lineup.sessions()[self.explained(lineup)];
        match &self.findings {
            _ if self.is_choosing => {
                chooser::build(&self.catalogue, lineup, &mut self.first_row, height)
            }
            Some(findings) => {
                explanation::build(session, self.span, &findings.tree, &mut self.first_row, height)
            }
            None => Ok(introduction::build(height).into()),
        }
    }

    pub(super) fn paint_shading(
        &self,
        canvas: &mut Canvas,
        lineup: &Lineup,
        display: &DisplayList,
        view: View,
        visible: Area,
    ) {
        if let Some(shading) = self.findings.as_ref().and_then(|it| it.shading.as_ref()) {
            shading.paint(
                canvas,
                &lineup.sessions()[self.explained(lineup)],
                display,
                view,
                visible,
            );
        }
    }
}
