//! What each message does to the model.

mod tour;

use std::{rc::Rc, time::Duration};

use capsule_widgets::{Id, ui::Effects};

use super::model::{
    HINT, Model, SCENE, SPEEDS,
    lesson::Stop,
    message::{Message, Pane, Request, Status, Step},
    question::Question,
};
use crate::{
    experiment::{counting::Span, protocol_sessions::BASELINE, protocols::ProtocolChoice},
    figures::counted,
    formats::script::Action,
    names::isolated_words,
};

const SHADING_KEY: &str = "The darker a box, the more often it was checked.";

pub(super) fn update(model: &mut Model, message: Message, effects: &mut Effects<Message>) {
    let pace = model.pace();
    take(model, message, effects);
    match model.pace() {
        same if same == pace => {}
        Some(pace) => effects.every("play", pace, Message::Do(Request::Tick)),
        None => effects.cancel("play"),
    }
}

fn take(model: &mut Model, message: Message, effects: &mut Effects<Message>) {
    match message {
        Message::Do(Request::Experiment) => {
            shade(model, Some(model.explained()), Span::WholeRun);
        }
        Message::Do(_) => {}
        Message::Answer(request) => {
            model.question = None;
            effects.send(Message::Do(request));
        }
        Message::Ask(question) => model.question = Some(question),
        Message::Typed(text) => take_text(model, text),
        Message::Mark(place) => mark(model, place),
        Message::Select(route) => {
            // Escape leads back to the scene from anywhere.
            effects.focus(SCENE);
            select(model, route);
        }
        Message::Shade(protocol) => shade(model, protocol, model.span),
        Message::Cover(span) => (model.span, model.pane) = (span, Pane::Why),
        Message::Unfold(place) => {
            if let Some(explanation) = &mut model.explanation {
                Rc::make_mut(&mut explanation.tree).toggle(place);
            }
        }
        Message::Show(pane) => (model.pane, model.slide) = (pane, None),
        Message::Turn(slide) => {
            model.trials.take_if(|_| model.slide.is_none());
            model.slide = slide;
        }
        Message::Tour(stop) => tour::go_to(stop, model, effects),
        Message::SpeedUp => {
            model.speed = SPEEDS.into_iter().find(|&it| it > model.speed).unwrap_or(SPEEDS[0]);
        }
        Message::Set(settings) => model.settings = settings,
        Message::Pass(widget, key, modifiers) => effects.key(widget, key, modifiers),
        Message::Resized(width, height) => model.size = (width, height),

        Message::Changed(document) => {
            model.work = None;
            model.shaded.take_if(|protocol| !document.counts(*protocol));
            if !document.has(&model.selection) {
                model.selection.clear();
            }
            if !document.is_papers {
                model.tour = model.tour.and(Some(Stop::Invitation));
            }
            model.document = document;
        }
        Message::Acted(step) => show_step(model, &step),
        Message::Jumped => select(model, Vec::new()),
        Message::Explained(explanation) => model.explanation = Some(explanation),
        Message::Tried(trials) => model.trials = Some(trials),
        Message::Working(work) => {
            model.work = Some(work);
            // It holds the traces of a session that may be on its way out.
            model.explanation = None;
            effects.after("work", Duration::from_millis(1), Message::Do(Request::Continue));
        }
        Message::Say(status) => model.status = status,
    }
}

fn take_text(model: &mut Model, text: String) {
    match &mut model.question {
        Some(Question::Revise(entry)) => (entry.text, entry.problem) = (text, None),
        Some(Question::Pick(picker)) => (picker.name, picker.marked) = (text, None),
        _ => {}
    }
}

/// A name to save under is kept on the way to its folder.
fn mark(model: &mut Model, place: usize) {
    if let Some(Question::Restore { marked, .. }) = &mut model.question {
        *marked = Some(place);
    }
    if let Some(Question::Pick(picker)) = &mut model.question {
        picker.marked = Some(place);
        if let Some(file) = picker.listed.get(place).filter(|it| !it.is_folder) {
            picker.name.clone_from(&file.shown);
        }
    }
}

/// Selecting nothing also clears the marks.
fn select(model: &mut Model, route: Vec<Id>) {
    if route.is_empty() {
        (model.refused, model.refusal, model.outlined) = (None, None, Rc::default());
        model.status = Status::News(HINT.into());
    }
    model.selection = route;
}

fn shade(model: &mut Model, protocol: Option<ProtocolChoice>, span: Span) {
    if protocol.is_some() != model.shaded.is_some() {
        model.status = Status::News(protocol.map_or(HINT, |_| SHADING_KEY).into());
    }
    (model.shaded, model.span, model.pane, model.slide) = (protocol, span, Pane::Why, None);
}

fn show_step(model: &mut Model, step: &Step) {
    // The first action is the cue to explain, but the user may have turned back to the terms.
    if model.explanation.is_none() {
        model.pane = Pane::Why;
    }
    if let Some(subject) = &step.subject {
        model.selection.clone_from(subject);
    }
    model.outlined = Rc::clone(&step.checked);
    model.refused = step.change.clone().filter(|_| step.refusal.is_some());
    model.refusal = step.refusal.clone().or_else(|| step.change.as_ref()?.stopped_by.clone());
    model.status = match &step.refusal {
        Some(refusal) => Status::Problem(format!("Refused: {refusal}.")),
        None => Status::News(news(step, model.shaded.is_some())),
    };
}

/// What to say of an accepted step. A drag may have been stopped short by a refusal.
fn news(step: &Step, is_shaded: bool) -> String {
    let action = isolated_words(&step.action.to_string());
    let checks = counted(step.checks as u64, "check", "checks");
    match (&step.action, step.change.as_ref().and_then(|it| it.stopped_by.as_ref())) {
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
