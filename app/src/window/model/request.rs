//! The requests that an update can send to the effects, besides the toolkit's commands for
//! documents.

use capsule_widgets::{Id, Mode, ui::Change};

use super::{
    dialog::{Property, PropertyInput},
    settings::Settings,
    tour::TourStop,
};
use crate::{
    experiment::{counting::Span, protocols::ProtocolChoice},
    formats::script::Action,
};

/// A request about the open scene.
pub(crate) enum SessionRequest {
    /// Counts the protocols that the window was asked for, if that was too slow to do before it
    /// opened.
    FinishOpening,
    FreeGarbage,
    /// Applies what the user did in the editor.
    Edit(Change),
    Act(Action),
    /// Adds a box in the one at this route, or else wherever there is room.
    Add {
        inside: Vec<Id>,
    },
    /// Asks the user for a box's new name or colour.
    AskForProperty(Id, Property),
    SetProperty(PropertyInput),
    CountUnder(Vec<ProtocolChoice>),
    CountIn(Mode),
    Explain(ProtocolChoice, Span),
}

/// A request to the player.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlayerCommand {
    Experiment,
    PlayOrPause,
    /// It is time for a playing script's next action.
    Tick,
    Step,
    StepBack,
    Rewind,
    /// The user has reset the scene, which rewinds a script to its start.
    Reset,
    /// The user has chosen a mode, which no script may now change.
    KeepMode,
    /// Hides the text of a `say`.
    Dismiss,
    /// Unloads the user's script.
    Close,
}

/// A request about a script's file.
#[derive(Clone, Copy, Debug)]
pub enum ScriptRequest {
    Open,
    /// Saves every action since the scene was opened, as a script.
    Record,
}

/// A request about the lab's protocol.
pub(crate) enum ProtocolRequest {
    Open,
    Save {
        protocol: ProtocolChoice,
        then_quit: bool,
    },
    /// Stores the protocol that is unsaved `now` in place of the `earlier` one, so that it survives
    /// a crash.
    Keep {
        earlier: Option<ProtocolChoice>,
        now: Option<ProtocolChoice>,
    },
    /// Offers to restore the protocols that earlier windows left unsaved.
    Recover,
}

/// A request for a link to the scene and its script. Its fields say what else the model has on
/// screen.
pub(crate) struct MakeLink {
    pub(crate) tour: Option<TourStop>,
    pub(crate) shows_lab: bool,
    /// The lab's protocol, if it is on screen, counted or unsaved.
    pub(crate) own: Option<ProtocolChoice>,
}

pub(crate) struct StoreSettings(pub(crate) Settings);
