//! What each message does to the model.

mod tour;

use std::rc::Rc;

use capsule_widgets::{
    Id, Key, Modifiers,
    documents::{Command, File},
    ui::Effects,
};

use super::model::{
    HINT, Model, SCENE, SPEEDS,
    gallery::EXHIBITS,
    lesson::Stop,
    message::{Message, Pane, Status, TriedAction},
    question::Question,
    request::{Control, SessionRequest, StoreSettings},
    snapshot::Snapshot,
};
use crate::{
    experiment::{counting::Span, protocol_sessions::BASELINE, protocols::ProtocolChoice},
    figures::counted,
    formats::script::Action,
    names::isolated_words,
};

const SHADING_KEY: &str = "The darker a box, the more often it was checked.";
/// The name of the timer for a script's next action.
const PLAY: &str = "play";

/// Applies a message, and then asks for whatever the new model needs and lacks.
pub(super) fn update(model: &mut Model, message: Message, effects: &mut Effects<Message>) {
    let earlier_pace = model.pace();
    let earlier_explanation = model.wanted_explanation();
    let earlier_settings = model.settings;
    // Each tick is set only when the last has been served, so that ticks cannot pile up.
    let needs_tick = matches!(message, Message::Opened | Message::Played(_));
    let has_new_counts = matches!(message, Message::Changed(_));
    apply(model, message, effects);

    if needs_tick || model.pace() != earlier_pace {
        match model.pace() {
            Some(pace) => effects.after(PLAY, pace, Message::Play(Control::Tick)),
            None => effects.cancel(PLAY),
        }
    }
    if let Some((protocol, span)) = model.wanted_explanation()
        && (has_new_counts || model.wanted_explanation() != earlier_explanation)
    {
        effects.request(SessionRequest::Explain(protocol, span));
    }
    if model.settings != earlier_settings {
        effects.request(StoreSettings(model.settings));
    }
}

fn apply(model: &mut Model, message: Message, effects: &mut Effects<Message>) {
    match message {
        Message::Edit(change) => effects.request(SessionRequest::Edit(change)),
        Message::Select(route) => {
            // Escape leads back to the scene from anywhere.
            effects.focus(SCENE);
            select(model, route);
        }
        Message::Undo if !model.document.can_undo => say(model, "There is nothing to undo."),
        Message::Redo if !model.document.can_redo => say(model, "There is nothing to redo."),
        Message::Undo => effects.request(SessionRequest::Act(Action::Undo)),
        Message::Redo => effects.request(SessionRequest::Act(Action::Redo)),
        Message::Reset => {
            effects.request(SessionRequest::Act(Action::Reset));
            effects.request(Control::Reset);
        }
        Message::Add => effects.request(SessionRequest::Add { inside: model.selection.clone() }),
        Message::Inspect(property) => match model.selection.last() {
            Some(id) => effects.request(SessionRequest::Inspect(id.clone(), property)),
            None => say(model, "Select a box first: click one, or press Tab."),
        },
        Message::Typed(text) => {
            if let Some(Question::Revise(entry)) = &mut model.question {
                entry.text = text;
                entry.problem = None;
            }
        }
        Message::Revise(entry) => {
            model.question = None;
            effects.request(SessionRequest::Revise(entry));
        }
        Message::Exhibit(place) => open_exhibit(model, place, effects),
        Message::Toggle(protocol) => {
            effects.request(SessionRequest::CountUnder(toggled(&model.document, protocol)));
        }
        Message::SetMode(mode) => effects.request(SessionRequest::CountIn(mode)),
        Message::Play(control) => {
            if control == Control::Experiment {
                shade(model, Some(model.explained()), Span::WholeRun);
            }
            effects.request(control);
        }
        Message::SpeedUp => {
            model.speed =
                SPEEDS.into_iter().find(|&speed| speed > model.speed).unwrap_or(SPEEDS[0]);
        }
        Message::CopyLink => effects.request(SessionRequest::Link(model.tour)),
        Message::Quit => effects.request(Command::Quit),
        Message::Shade(protocol) => shade(model, protocol, model.span),
        Message::Cover(span) => {
            model.span = span;
            model.pane = Pane::Why;
        }
        Message::Unfold(place) => {
            if let Some(explanation) = &mut model.explanation {
                Rc::make_mut(&mut explanation.tree).toggle(place);
            }
        }
        Message::Show(pane) => {
            model.pane = pane;
            model.slide = None;
        }
        Message::Turn(slide) => {
            model.trials.take_if(|_| model.slide.is_none());
            model.slide = slide;
            if slide.is_some() && model.trials.is_none() {
                effects.request(SessionRequest::TryCheats);
            }
        }
        Message::Tour(stop) => tour::go_to(stop, model, effects),
        Message::Ask(question) => model.question = Some(question),
        Message::CloseDialog => model.question = None,
        Message::Set(settings) => model.settings = settings,
        Message::FullScreenUnavailable => model.can_fill_screen = false,
        Message::Pass(widget, key, modifiers) => effects.key(widget, key, modifiers),
        Message::Nothing => {}

        Message::Opened => {
            effects.focus(SCENE);
            if !model.settings.has_toured && model.document.is_papers && model.playing.is_none() {
                model.tour.get_or_insert(Stop::Invitation);
            }
        }
        Message::Resized(width, height) => model.size = (width, height),

        Message::Changed(document) => {
            show_snapshot(model, document);
            if model.slide.is_some() {
                effects.request(SessionRequest::TryCheats);
            }
        }
        Message::Acted(tried) => show_action(model, &tried),
        Message::Jumped => select(model, Vec::new()),
        Message::Replaced => {
            select(model, Vec::new());
            // A dialog or an explanation may be about a box of the scene before.
            model.question = None;
            model.explanation = None;
            effects.key(SCENE, Key::Char('f'), Modifiers::NONE);
        }
        Message::Played(playing) => model.playing = playing,
        Message::Explained(explanation) => model.explanation = Some(explanation),
        Message::Tried(trials) => model.trials = Some(trials),
        Message::Linked(fragment) => {
            let link = model.address.clone().unwrap_or_default() + &fragment;
            effects.copy(&link);
            model.question = Some(Question::Link { link, is_copied: true });
        }
        Message::LinkNotCopied => {
            if let Some(Question::Link { is_copied, .. }) = &mut model.question {
                *is_copied = false;
            }
        }
        Message::Say(status) => model.status = status,
    }
}

fn say(model: &mut Model, news: &str) {
    model.status = Status::News(news.into());
}

fn open_exhibit(model: &mut Model, place: usize, effects: &mut Effects<Message>) {
    model.question = None;
    let exhibit = &EXHIBITS[place];
    match (exhibit.scene)() {
        Ok(scene) => {
            effects.request(Command::NewFrom(File::new(exhibit.name, scene.to_string().as_bytes())))
        }
        Err(error) => effects.refuse(error),
    }
}

/// The protocols that are counted, with one more or one fewer. The baseline always stays.
fn toggled(document: &Snapshot, protocol: ProtocolChoice) -> Vec<ProtocolChoice> {
    let mut protocols: Vec<_> = document.cards.iter().map(|card| card.protocol).collect();
    if document.counts(protocol) {
        protocols.retain(|&other| other != protocol || other == BASELINE);
    } else {
        protocols.push(protocol);
    }
    protocols
}

fn show_snapshot(model: &mut Model, document: Rc<Snapshot>) {
    model.shaded.take_if(|protocol| !document.counts(*protocol));
    if !document.has(&model.selection) {
        model.selection.clear();
    }
    if !document.is_papers {
        model.tour = model.tour.and(Some(Stop::Invitation));
    }
    model.document = document;
}

/// Selecting nothing also clears the marks.
fn select(model: &mut Model, route: Vec<Id>) {
    if route.is_empty() {
        model.refused = None;
        model.refusal = None;
        model.outlined = Rc::default();
        model.status = Status::News(HINT.into());
    }
    model.selection = route;
}

fn shade(model: &mut Model, protocol: Option<ProtocolChoice>, span: Span) {
    if protocol.is_some() != model.shaded.is_some() {
        model.status = Status::News(protocol.map_or(HINT, |_| SHADING_KEY).into());
    }
    model.shaded = protocol;
    model.span = span;
    model.pane = Pane::Why;
    model.slide = None;
}

fn show_action(model: &mut Model, tried: &TriedAction) {
    // The first action is the cue to explain, but the user may have turned back to the terms.
    if model.explanation.is_none() {
        model.pane = Pane::Why;
    }
    if let Some(subject) = &tried.subject {
        model.selection.clone_from(subject);
    }
    model.outlined = Rc::clone(&tried.checked);
    model.refused = tried.change.clone().filter(|_| tried.refusal.is_some());
    model.refusal = tried.refusal.clone().or_else(|| tried.change.as_ref()?.stopped_by.clone());
    model.status = match &tried.refusal {
        Some(refusal) => Status::Problem(format!("Refused: {refusal}.")),
        None => Status::News(news(tried, model.shaded.is_some())),
    };
}

/// What to say of an accepted action. A drag may have been stopped short by a refusal.
fn news(tried: &TriedAction, is_shaded: bool) -> String {
    let action = isolated_words(&tried.action.to_string());
    let checks = counted(tried.checks as u64, "check", "checks");
    match (&tried.action, tried.change.as_ref().and_then(|it| it.stopped_by.as_ref())) {
        (_, Some(refusal)) => format!("{action}: it stopped there, as {refusal}."),
        (Action::Reset, _) => {
            "Reset the layout and the counts. Undo brings the layout back.".into()
        }
        (Action::Undo | Action::Redo, _) => {
            format!("{action}: an earlier layout is valid already, so {BASELINE} made {checks}.")
        }
        _ if is_shaded => format!("{action}. {SHADING_KEY}"),
        _ => format!("{action}: {BASELINE} made {checks}, on the outlined boxes."),
    }
}
