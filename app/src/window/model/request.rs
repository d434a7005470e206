//! All that an update can ask of the effects, besides the toolkit's commands for documents.

use capsule_widgets::{Id, Mode, ui::Change};

use super::{
    question::{Entry, Property},
    settings::Settings,
    tour::Stop,
};
use crate::{
    experiment::{counting::Span, protocols::ProtocolChoice},
    formats::script::Action,
};

/// A request about the open scene.
pub(crate) enum SessionRequest {
    /// Applies what the user did in the editor.
    Edit(Change),
    Act(Action),
    /// Adds a box in the one at this route, or else wherever there is room.
    Add {
        inside: Vec<Id>,
    },
    /// Asks the user for a box's new name or colour.
    Inspect(Id, Property),
    Revise(Entry),
    CountUnder(Vec<ProtocolChoice>),
    CountIn(Mode),
    Explain(ProtocolChoice, Span),
    /// Makes a link to the scene, at this point of the tour.
    Link(Option<Stop>),
}

/// A request to the player.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    Experiment,
    PlayOrPause,
    /// It is time for a playing script's next action.
    Tick,
    Step,
    StepBack,
    Rewind,
    /// The user has reset the scene, which takes a script to its start.
    Reset,
}

pub(crate) struct StoreSettings(pub(crate) Settings);
