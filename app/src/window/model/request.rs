//! All that an update can ask of the effects, besides the toolkit's commands for documents.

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
    /// Counts all that the window was asked to, if that was too slow to do before it opened.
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
    /// The user has reset the scene, which takes a script to its start.
    Reset,
    /// The user has chosen a mode, which no script may now change.
    KeepMode,
    /// Takes away the text of a `say`.
    Dismiss,
    /// Puts the user's script away.
    Close,
}

/// A request about a script's file.
#[derive(Clone, Copy, Debug)]
pub enum ScriptRequest {
    Open,
    /// Saves all that has been done to the scene.
    Record,
}

/// A request about the lab's protocol.
pub(crate) enum ProtocolRequest {
    Open,
    Save {
        protocol: ProtocolChoice,
        then_quit: bool,
    },
    /// Keeps what is `now` unsaved for after a crash, in place of what was `earlier`.
    Keep {
        earlier: Option<ProtocolChoice>,
        now: Option<ProtocolChoice>,
    },
    /// Offers what earlier windows left unsaved.
    Recover,
}

/// Asks for a link to the scene and its script, with what the model has on screen.
pub(crate) struct MakeLink {
    pub(crate) tour: Option<TourStop>,
    pub(crate) shows_lab: bool,
    /// The lab's protocol, if the user has had anything to do with it.
    pub(crate) own: Option<ProtocolChoice>,
}

pub(crate) struct StoreSettings(pub(crate) Settings);
