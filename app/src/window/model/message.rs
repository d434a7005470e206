//! The messages that the model receives.

use std::{fmt, rc::Rc};

use capsule_protocol::Encapsulated;
use capsule_widgets::{Id, Key, Mode, Modifiers, Refusal, ui::Change};

use super::{
    dialog::{Property, PropertyInput, WindowDialog},
    lab::LabMessage,
    request::{PlayerCommand, ScriptRequest},
    settings::Settings,
    snapshot::{Explanation, PlaybackState, Snapshot},
    tour::TourStop,
};
use crate::{
    experiment::{counting::Span, protocols::ProtocolChoice},
    formats::script::Action,
};

#[derive(Clone, Debug)]
pub enum Message {
    /// The user has made this change in the editor.
    Edit(Change),
    Select(Vec<Id>),
    Undo,
    Redo,
    Reset,
    /// Adds a box in the selected one.
    Add,
    /// Asks for the selected box's new name or colour.
    AskForProperty(Property),
    Typed(String),
    SetProperty(PropertyInput),
    /// Opens the example at this index in the gallery.
    OpenExample(usize),
    /// Starts or stops counting under this protocol.
    ToggleProtocol(ProtocolChoice),
    SetMode(Mode),
    Play(PlayerCommand),
    Script(ScriptRequest),
    SpeedUp,
    CopyLink,
    /// Quits, but asks first if the lab's protocol is not saved.
    Quit,
    DiscardProtocolAndQuit,
    /// Shades the boxes by this protocol's checks, or turns the shading off.
    Shade(Option<ProtocolChoice>),
    SetSpan(Span),
    /// Unfolds or folds the explanation's row at this index.
    ToggleRow(usize),
    ShowPane(Pane),
    ShowCalls(bool),
    GoTo(Section),
    Lab(LabMessage),
    /// Counts the lab's protocol on the scene, and shows the counts.
    CountOwn,
    OpenProtocol,
    SaveProtocol {
        then_quit: bool,
    },
    Tour(TourStop),
    /// It is time for the next press of the tour's experiment.
    TourTick,
    EndTour,
    OpenDialog(WindowDialog),
    CloseDialog,
    SetSettings(Settings),
    FullScreenUnavailable,
    /// Sends a key to the widget with this id.
    SendKey(&'static str, Key, Modifiers),
    Nothing,

    // The next messages come from the window itself.
    Opened,
    Resized(f64, f64),
    /// It is time to free another slice of the garbage.
    FreeGarbage,

    // The remaining messages are the answers to requests.
    Changed(Rc<Snapshot>),
    Acted(Rc<TriedAction>),
    /// The player has gone back to an earlier layout, so the marks on the scene are out of date.
    WentBack,
    /// Another scene has been opened.
    SceneReplaced,
    PlaybackChanged(Option<PlaybackState>),
    /// The explanation is ready, or is `None` if the user cancelled it.
    Explained(Option<Explanation>),
    /// Slow work has left more garbage than can be freed between two frames.
    GarbageLeft,
    /// A link has been made, and this is the part from its `#` on.
    LinkMade(String),
    LinkNotCopied,
    ShowStatus(StatusLine),
}

/// An action that was tried, and its result under the baseline.
#[derive(Debug)]
pub struct TriedAction {
    pub(crate) action: Action,
    /// The change that the editor asked for, or that it must mark as refused.
    pub(crate) change: Option<Change>,
    /// How many steps undo has left, if earlier steps were dropped to make room for this action.
    pub(crate) undo_steps_left: Option<usize>,
    pub(crate) refusal: Option<Refusal>,
    /// The route to the box that the action was about, as it is after the action.
    pub(crate) subject: Option<Vec<Id>>,
    pub(crate) checks: usize,
    pub(crate) checked: Rc<[Vec<Id>]>,
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub enum StatusLine {
    Info(String),
    Problem(String),
}

/// The page that fills the window under its menus.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Section {
    Counts,
    Lab,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Pane {
    Why,
    Terms,
}

impl fmt::Display for Pane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["Why", "Terms"][*self as usize])
    }
}
