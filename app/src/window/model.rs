//! The model: everything that is on screen, and the invariants that hold of it.

pub(super) mod cascade_tree;
pub(super) mod catalogue;
pub(super) mod demonstration;
pub(super) mod dialog;
pub(super) mod gallery;
pub(super) mod lab;
pub(super) mod message;
pub(super) mod request;
pub(super) mod settings;
pub(super) mod snapshot;
pub(super) mod tour;

use std::{rc::Rc, time::Duration};

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{Id, Refusal, ui::Change};

use crate::experiment::{counting::Span, protocols::ProtocolChoice};
use catalogue::OfferedProtocol;
use dialog::WindowDialog;
use lab::Lab;
use message::{Pane, Section, StatusLine};
use settings::Settings;
use snapshot::{Explanation, PlaybackState, Snapshot};
use tour::Tour;

/// The id of the scene's widget. An update uses this id and the two below to focus a widget or to
/// send it a key.
pub(super) const SCENE: &str = "Scene";
pub(super) const SIDE: &str = "side";
pub(super) const TOUR: &str = "Tour";

pub(super) const SPEEDS: [u32; 5] = [1, 2, 4, 16, 64];
const ACTION_INTERVAL: Duration = Duration::from_millis(400);
pub(super) const HINT: &str = "Click an arrow to move its box, or drag a box. Press ? for help.";

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.shaded.is_none_or(|protocol| self.snapshot.is_counted(protocol)), "the shaded protocol is not counted")]
#[invariant(self.selection.is_empty() || self.snapshot.has_box(&self.selection), "no such box to select")]
#[invariant(SPEEDS.contains(&self.speed), "there is no such speed")]
pub struct Model {
    pub(super) snapshot: Rc<Snapshot>,
    pub(super) catalogue: Rc<[OfferedProtocol]>,
    /// The route to the selected box. It is empty if no box is selected.
    pub(super) selection: Vec<Id>,
    pub(super) status: StatusLine,
    /// The last edit, if it was refused.
    pub(super) refused: Option<Change>,
    /// The reason why the last edit was refused, or why a drag was cut short.
    pub(super) refusal: Option<Refusal>,
    /// The routes to the boxes that the last action checked.
    pub(super) outlined: Rc<[Vec<Id>]>,

    pub(super) pane: Pane,
    pub(super) shaded: Option<ProtocolChoice>,
    pub(super) span: Span,
    pub(super) explanation: Option<Explanation>,
    /// Whether the explanation's rows are unfolded.
    pub(super) shows_calls: bool,

    pub(super) section: Section,
    pub(super) lab: Lab,
    /// The tour, if one is under way. It is shown in place of the section.
    pub(super) tour: Option<Tour>,
    pub(super) is_tour_offered: bool,

    pub(super) playback: Option<PlaybackState>,
    pub(super) speed: u32,
    pub(super) dialog: Option<WindowDialog>,
    pub(super) settings: Settings,
    pub(super) can_fill_screen: bool,
    /// The window's width and height, in logical pixels.
    pub(super) size: (f64, f64),
    /// The address of the web page that the window is in, if it is in one.
    pub(super) address: Option<String>,
}

impl Model {
    pub(super) fn new(snapshot: Snapshot, catalogue: Vec<OfferedProtocol>) -> Self {
        Self {
            snapshot: Rc::new(snapshot),
            catalogue: catalogue.into(),
            selection: Vec::new(),
            status: StatusLine::Info(HINT.into()),
            refused: None,
            refusal: None,
            outlined: Rc::default(),
            pane: Pane::Terms,
            shaded: None,
            span: Span::LastAction,
            explanation: None,
            shows_calls: false,
            section: Section::Counts,
            lab: Lab::default(),
            tour: None,
            is_tour_offered: false,
            playback: None,
            speed: SPEEDS[0],
            dialog: None,
            settings: Settings::default(),
            can_fill_screen: true,
            size: (0.0, 0.0),
            address: None,
        }
    }

    pub(super) fn size_in_ems(&self) -> (f64, f64) {
        let em = self.settings.theme().em();
        (self.size.0 / em, self.size.1 / em)
    }

    /// Whether the window is so narrow that the panes go under one another.
    pub(super) fn is_narrow(&self) -> bool {
        self.size_in_ems().0 < 46.0
    }

    /// Whether the scene is on screen. Nothing edits or plays the scene while it is hidden.
    pub(super) fn shows_scene(&self) -> bool {
        self.section == Section::Counts && self.tour.is_none()
    }

    pub(super) fn shows_lab(&self) -> bool {
        self.section == Section::Lab && self.tour.is_none()
    }

    /// Says in a few words where a protocol comes from.
    pub(super) fn origin_of(&self, protocol: ProtocolChoice) -> &'static str {
        let offer = self.catalogue.iter().find(|offer| offer.protocol == protocol);
        offer.map_or("yours, from the lab", |offer| offer.origin)
    }

    /// Returns the protocol to explain: the shaded one, or else the first after the baseline.
    pub(super) fn explained(&self) -> ProtocolChoice {
        let cards = &self.snapshot.cards;
        self.shaded.unwrap_or(cards.get(1).unwrap_or(&cards[0]).protocol)
    }

    /// Returns the protocol and the span to explain, if the Why pane or the shading is in use.
    pub(super) fn wanted_explanation(&self) -> Option<(ProtocolChoice, Span)> {
        (self.pane == Pane::Why || self.shaded.is_some()).then(|| (self.explained(), self.span))
    }

    /// Returns the time between a script's actions, if one is playing on screen and no dialog is
    /// open.
    pub(super) fn action_interval(&self) -> Option<Duration> {
        let is_playing = self.playback.as_ref().is_some_and(|playback| playback.is_playing);
        (is_playing && self.shows_scene() && self.dialog.is_none())
            .then(|| ACTION_INTERVAL / self.speed)
    }

    pub(super) fn is_in_page(&self) -> bool {
        self.address.is_some()
    }
}
