//! A short tour, in a strip above the panes.

use capsule_widgets::ui::{Place, button, label, row};

use super::parts::{View, note};
use crate::window::model::{Model, lesson::Stop, message::Message};

fn words(stop: Stop) -> &'static str {
    match stop {
        Stop::Invitation => {
            "New here? A short tour shows why 77 checks can do the work of 52 million."
        }
        Stop::Refusal => {
            "B tried to leave A, and was refused. Each box has a rule, its invariant: its children are \
             inside it, and apart. The question is when to check that."
        }
        Stop::Counts => {
            "Now each arrow is pressed once, and the same rule is checked under several protocols. \
             Watch strict, from the paper, and d, from the D language."
        }
        Stop::Cause => {
            "Why so many? In D, anyone may change a box behind its parent's back, so even a read must \
             check. A check reads the children, which checks them, and so it multiplies."
        }
        Stop::Doubt => {
            "strict checks only after a change, so reading is free. But does it just miss things? \
             code-contracts makes as few checks. To tell them apart, let a client cheat."
        }
        Stop::Cheat => {
            "The client moved B behind A's back. code-contracts never notices. d notices late, at the \
             read: that is what its checks are for. Under strict, it does not compile."
        }
        Stop::Verdict => {
            "Under strict, a box can change only through its own methods, so 77 checks are enough. Here \
             a bad change is undone; in the paper, no program may use that box again."
        }
    }
}

/// What the tour's main button, or its key, does. The tour needs the paper's scene.
pub(super) fn onwards(model: &Model) -> (&'static str, Message) {
    match model.tour {
        None => ("", Message::Tour(Some(Stop::Invitation))),
        Some(_) if !model.document.is_papers => ("Open the paper's scene", Message::Exhibit(0)),
        Some(Stop::Invitation) => ("Start the tour", Message::Tour(Some(Stop::Refusal))),
        Some(Stop::Verdict) => ("Finish", Message::Tour(None)),
        Some(stop) => ("Continue", Message::Tour(stop.next())),
    }
}

pub(super) fn view(model: &Model) -> View {
    let Some(stop) = model.tour else { return View::default() };
    let (text, message) = onwards(model);
    let place = (stop != Stop::Invitation)
        .then(|| note(format!("{} of {}", stop as usize, Stop::ALL.len() - 1)).width(3.4));
    let buttons = row([
        place.unwrap_or_default(),
        button(text, message).bold().tooltip("T").id("Tour"),
        button("Skip", Message::Tour(None)),
    ]);
    let strip = row([label(words(stop)).grow(), buttons.gap(0.3).align(Place::Center)])
        .align(Place::Center);
    let strip = if model.is_narrow() { strip.wrap() } else { strip };
    strip.card().selected(true).padding(0.8, 0.4)
}
