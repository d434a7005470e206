//! What the tour does at each stop.

use capsule_widgets::{Id, ui::Effects};

use crate::{
    experiment::{
        counting::Span,
        lab::cheat::Cheat,
        protocol_sessions::BASELINE,
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::script::Action,
    window::model::{
        Model, SPEEDS,
        lesson::{Slide, Stop},
        message::Message,
        request::{Control, SessionRequest},
        settings::Settings,
    },
};

const D: ProtocolChoice = ProtocolChoice::BuiltIn(BuiltIn::D);

/// With no stop, the tour ends, and is not offered again.
pub(super) fn go_to(stop: Option<Stop>, model: &mut Model, effects: &mut Effects<Message>) {
    model.tour = stop;
    if stop.is_some_and(|it| it != Stop::Invitation) && !model.document.counts(D) {
        // The stop needs its card, so it waits for that.
        effects.request(SessionRequest::CountUnder(super::toggled(&model.document, D)));
        return effects.request(SessionRequest::Then(stop));
    }
    let messages = match stop {
        None => vec![Message::Set(Settings { has_toured: true, ..model.settings })],
        Some(Stop::Invitation) => Vec::new(),
        Some(Stop::Refusal) => {
            let leaves_parent = Action::Move { id: Id::new("B"), left: -42, top: 50 };
            effects.request(SessionRequest::Act(leaves_parent));
            vec![Message::Turn(None), Message::Shade(None)]
        }
        Some(Stop::Counts) => {
            model.speed = SPEEDS[2];
            vec![Message::Turn(None), Message::Play(Control::Experiment)]
        }
        Some(stop @ (Stop::Cause | Stop::Doubt)) => {
            let protocol = if stop == Stop::Cause { D } else { BASELINE };
            vec![
                Message::Play(Control::FinishExperiment),
                Message::Shade(Some(protocol)),
                Message::Cover(Span::WholeRun),
            ]
        }
        Some(Stop::Cheat) => {
            vec![Message::Turn(Some(Slide {
                cheat: Some(Cheat::Alias),
                line: Cheat::Alias.line_count() - 1,
            }))]
        }
        Some(Stop::Verdict) => vec![Message::Turn(Some(Slide::LAST))],
    };
    messages.into_iter().for_each(|message| effects.send(message));
}
