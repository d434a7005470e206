//! All that can be said to the model, and all that it can ask of the effects.

use std::{fmt, path::PathBuf, rc::Rc};

use capsule_protocol::Encapsulated;
use capsule_widgets::{Id, Key, Mode, Modifiers, Refusal, ui::Change};

use super::{
    lesson::{Slide, Stop, Trials},
    question::{Entry, Next, Picker, Property, Question},
    settings::Settings,
    snapshot::{Explanation, Snapshot, Work},
};
use crate::{
    experiment::{counting::Span, protocols::ProtocolChoice},
    formats::script::Action,
};

#[derive(Clone, Debug)]
pub enum Message {
    /// The effects take it, once the model has.
    Do(Request),
    /// Closes any dialog, and then does the same.
    Answer(Request),
    Ask(Question),
    Typed(String),
    /// Marks the file or the draft at this place in the list.
    Mark(usize),
    Select(Vec<Id>),
    /// Shades by this protocol, or by none.
    Shade(Option<ProtocolChoice>),
    Cover(Span),
    /// Unfolds or folds the row at this place.
    Unfold(usize),
    Show(Pane),
    /// Shows the cheats at this point, or else the counts.
    Turn(Option<Slide>),
    Tour(Option<Stop>),
    SpeedUp,
    Set(Settings),
    /// Gives a key to the widget with this name.
    Pass(&'static str, Key, Modifiers),
    Resized(f64, f64),

    // The rest come from the effects.
    Changed(Rc<Snapshot>),
    Acted(Rc<Step>),
    /// The layout has changed by no action, so its marks are out of date.
    Jumped,
    Explained(Explanation),
    Tried(Rc<Trials>),
    Working(Work),
    Say(Status),
}

#[derive(Clone, Debug)]
pub enum Request {
    /// The window has opened.
    Start,
    Nothing,
    /// Sends this once the model has heard the answers to earlier requests.
    Then(Box<Message>),
    Edit(Change),
    Act(Action),
    Add,
    /// Asks for the selected box's new name or colour.
    Inspect(Property),
    Revise(Entry),

    /// Copies a link to all this, at this point of the tour.
    Link(Option<Stop>),
    Toggle(ProtocolChoice),
    SetMode(Mode),
    Experiment,
    FinishExperiment,
    PlayOrPause,
    /// It is time for a playing script's next action.
    Tick,
    Step,
    StepBack,
    Rewind,
    GoBack {
        position: usize,
        then_play: bool,
    },
    /// Goes on with slow work. Any other request cancels that.
    Continue,

    /// Goes on, but asks first if that would lose work.
    Leave(Next),
    /// Goes on without the changes on screen, but asks about any that a reset put away.
    Discard(Next),
    DiscardShelved(Next),
    /// Goes on, and leaves the work that a reset put away for a later window to offer.
    KeepShelved(Next),
    Save(Next),
    /// Asks for a file to open, or else to save to, beside this one or the scene's.
    Browse {
        saves_for: Option<Next>,
        beside: Option<PathBuf>,
    },
    Enter(Picker, PathBuf),
    Pick(Picker),
    Replace(PathBuf, Next),
    /// The draft at this place among those offered.
    Restore(usize),
    DiscardOffered(usize),
}

/// An action that was tried, and what came of it under the baseline.
#[derive(Debug)]
pub struct Step {
    pub(crate) action: Action,
    /// As the editor would have asked for it, if it could have.
    pub(crate) change: Option<Change>,
    pub(crate) refusal: Option<Refusal>,
    /// The route to the box that it was about, afterwards.
    pub(crate) subject: Option<Vec<Id>>,
    pub(crate) checks: usize,
    pub(crate) checked: Rc<[Vec<Id>]>,
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub enum Status {
    News(String),
    Problem(String),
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
