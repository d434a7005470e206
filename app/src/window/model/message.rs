//! All that can be said to the model.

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
    /// The user has done this in the editor.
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
    /// Opens the exhibit at this place in the gallery.
    OpenExample(usize),
    /// Counts under this protocol too, or no longer.
    ToggleProtocol(ProtocolChoice),
    SetMode(Mode),
    Play(PlayerCommand),
    Script(ScriptRequest),
    SpeedUp,
    CopyLink,
    /// Asks first about the lab's protocol, if that is not saved.
    Quit,
    DiscardProtocolAndQuit,
    /// Shades by this protocol, or by none.
    Shade(Option<ProtocolChoice>),
    SetSpan(Span),
    /// Unfolds or folds the row at this place.
    ToggleRow(usize),
    ShowPane(Pane),
    ShowCalls(bool),
    GoTo(Section),
    Lab(LabMessage),
    /// Counts the lab's protocol on the scene, and shows that.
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
    /// Gives a key to the widget with this name.
    SendKey(&'static str, Key, Modifiers),
    Nothing,

    // These come from the window.
    Opened,
    Resized(f64, f64),
    /// It is time to free another slice of the garbage.
    FreeGarbage,

    // The rest are the answers to requests.
    Changed(Rc<Snapshot>),
    Acted(Rc<TriedAction>),
    /// The layout has changed by no action, so its marks are out of date.
    WentBack,
    /// Another scene has been opened.
    SceneReplaced,
    PlaybackChanged(Option<PlaybackState>),
    /// It is `None` if the user would not wait for it.
    Explained(Option<Explanation>),
    /// Slow work has left more behind than can be freed between two frames.
    GarbageLeft,
    /// A link has been made, which ends in this.
    LinkMade(String),
    LinkNotCopied,
    ShowStatus(StatusLine),
}

/// An action that was tried, and what came of it under the baseline.
#[derive(Debug)]
pub struct TriedAction {
    pub(crate) action: Action,
    /// What the editor asked for, or is to mark as refused.
    pub(crate) change: Option<Change>,
    /// How many steps undo has, if this action cost it earlier ones.
    pub(crate) undo_steps_left: Option<usize>,
    pub(crate) refusal: Option<Refusal>,
    /// The route to the box that it was about, afterwards.
    pub(crate) subject: Option<Vec<Id>>,
    pub(crate) checks: usize,
    pub(crate) checked: Rc<[Vec<Id>]>,
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub enum StatusLine {
    Info(String),
    Problem(String),
}

/// What fills the window under its menus.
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
