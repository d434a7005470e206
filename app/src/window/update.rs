//! Applies each message to the model.

mod sections;

use std::{rc::Rc, time::Duration};

use capsule_widgets::{
    Id, Key, Modifiers,
    documents::{Command, File},
    ui::Effects,
};

use super::model::{
    HINT, Model, SCENE, SPEEDS, TOUR,
    dialog::WindowDialog,
    gallery::EXAMPLES,
    lab::LabMessage,
    message::{Message, Pane, Section, StatusLine, TriedAction},
    request::{MakeLink, PlayerCommand, ProtocolRequest, SessionRequest, StoreSettings},
    snapshot::Snapshot,
};
use crate::{
    experiment::{counting::Span, protocol_sessions::BASELINE, protocols::ProtocolChoice},
    figures::counted,
    formats::script::Action,
    names::{isolated, isolated_words},
};

/// The name of the timer for a script's next action.
const PLAY: &str = "play";
/// The time between two slices of freeing garbage, in which the screen can be redrawn.
const FREEING_INTERVAL: Duration = Duration::from_millis(50);

/// Applies a message, and then sets the timer and sends the requests that the changed model needs.
pub(super) fn update(model: &mut Model, message: Message, effects: &mut Effects<Message>) {
    let earlier_interval = model.action_interval();
    let earlier_explanation = model.wanted_explanation();
    let earlier_settings = model.settings;
    let earlier_protocol = model.lab.unsaved();
    // The next tick is set only when the last has been served, so that ticks cannot pile up.
    let needs_tick = matches!(message, Message::Opened | Message::PlaybackChanged(_));
    let has_new_counts = matches!(message, Message::Changed(_));
    apply(model, message, effects);

    if needs_tick || model.action_interval() != earlier_interval {
        match model.action_interval() {
            Some(interval) => effects.after(PLAY, interval, Message::Play(PlayerCommand::Tick)),
            None => effects.cancel(PLAY),
        }
    }
    if let Some((protocol, span)) = model.wanted_explanation()
        && (has_new_counts || model.wanted_explanation() != earlier_explanation)
    {
        effects.request(SessionRequest::Explain(protocol, span));
    }
    if model.lab.unsaved() != earlier_protocol {
        effects
            .request(ProtocolRequest::Keep { earlier: earlier_protocol, now: model.lab.unsaved() });
    }
    if model.settings != earlier_settings {
        effects.request(StoreSettings(model.settings));
    }
}

fn apply(model: &mut Model, message: Message, effects: &mut Effects<Message>) {
    match message {
        Message::Edit(change) => {
            // The last refusal must not be marked again while this edit is being tried.
            model.refused = None;
            effects.request(SessionRequest::Edit(change));
        }
        Message::Select(route) => {
            // Escape sends this message from anywhere, and must bring the focus back to the scene.
            effects.focus(SCENE);
            select(model, route);
        }
        Message::Undo if !model.snapshot.can_undo => show_info(model, "There is nothing to undo."),
        Message::Redo if !model.snapshot.can_redo => show_info(model, "There is nothing to redo."),
        Message::Undo => effects.request(SessionRequest::Act(Action::Undo)),
        Message::Redo => effects.request(SessionRequest::Act(Action::Redo)),
        Message::Reset => {
            effects.request(SessionRequest::Act(Action::Reset));
            effects.request(PlayerCommand::Reset);
        }
        Message::Add => effects.request(SessionRequest::Add { inside: model.selection.clone() }),
        Message::AskForProperty(property) => match model.selection.last() {
            Some(id) => effects.request(SessionRequest::AskForProperty(id.clone(), property)),
            None => show_info(model, "Select a box first: click one, or press Tab."),
        },
        Message::Typed(text) => {
            if let Some(WindowDialog::EditProperty(input)) = &mut model.dialog {
                input.text = text;
                input.problem = None;
            }
        }
        Message::SetProperty(input) => {
            model.dialog = None;
            effects.request(SessionRequest::SetProperty(input));
        }
        Message::OpenExample(index) => open_example(model, index, effects),
        Message::ToggleProtocol(protocol) if model.snapshot.is_counted(protocol) => {
            effects.request(SessionRequest::CountUnder(model.snapshot.protocols_without(protocol)));
        }
        Message::ToggleProtocol(protocol) => {
            effects.request(SessionRequest::CountUnder(model.snapshot.protocols_with(protocol)));
        }
        Message::SetMode(mode) => {
            effects.request(SessionRequest::CountIn(mode));
            effects.request(PlayerCommand::KeepMode);
        }
        Message::Script(request) => effects.request(request),
        Message::Play(command) => {
            if command == PlayerCommand::PlayOrPause {
                sections::go_to(Section::Counts, model, effects);
            }
            if command == PlayerCommand::Experiment {
                shade(model, Some(model.explained()), Span::WholeRun);
            }
            effects.request(command);
        }
        Message::SpeedUp => {
            model.speed =
                SPEEDS.into_iter().find(|&speed| speed > model.speed).unwrap_or(SPEEDS[0]);
        }
        Message::CopyLink => effects.request(link_request(model)),
        Message::Quit if model.lab.unsaved().is_some() => {
            model.dialog = Some(WindowDialog::UnsavedProtocol);
        }
        Message::Quit => effects.request(Command::Quit),
        Message::DiscardProtocolAndQuit => {
            model.dialog = None;
            effects.send(Message::Lab(LabMessage::DiscardFor(model.lab.last_saved)));
            effects.send(Message::Quit);
        }
        Message::Shade(protocol) => shade(model, protocol, model.span),
        Message::SetSpan(span) => {
            model.span = span;
            model.pane = Pane::Why;
        }
        Message::ToggleRow(index) => {
            if let Some(explanation) = &mut model.explanation {
                Rc::make_mut(&mut explanation.tree).toggle(index);
            }
        }
        Message::ShowPane(pane) => model.pane = pane,
        Message::ShowCalls(shows_calls) => model.shows_calls = shows_calls,
        Message::GoTo(section) => sections::go_to(section, model, effects),
        Message::Lab(message) => sections::update_lab(message, model, effects),
        Message::CountOwn => sections::count_own(model, effects),
        Message::OpenProtocol => effects.request(ProtocolRequest::Open),
        Message::SaveProtocol { then_quit } => {
            model.dialog = None;
            effects.request(ProtocolRequest::Save { protocol: model.lab.protocol(), then_quit });
        }
        Message::Tour(stop) => sections::show_stop(stop, model, effects),
        Message::TourTick => sections::tick(model, effects),
        Message::EndTour => sections::end_tour(model, effects),
        Message::OpenDialog(question) => model.dialog = Some(question),
        Message::CloseDialog => model.dialog = None,
        Message::SetSettings(settings) => model.settings = settings,
        Message::FullScreenUnavailable => model.can_fill_screen = false,
        Message::SendKey(widget, key, modifiers) => effects.key(widget, key, modifiers),
        Message::Nothing => {}

        Message::Opened => {
            effects.request(SessionRequest::FinishOpening);
            effects.request(ProtocolRequest::Recover);
            effects.focus(if model.tour.is_some() { TOUR } else { SCENE });
            let is_newcomer = !model.settings.has_toured && model.tour.is_none();
            model.is_tour_offered =
                is_newcomer && model.snapshot.is_paper_scene && model.playback.is_none();
        }
        Message::FreeGarbage => effects.request(SessionRequest::FreeGarbage),
        Message::Resized(width, height) => model.size = (width, height),

        Message::Changed(snapshot) => show_snapshot(model, snapshot),
        Message::Acted(tried) => show_action(model, &tried),
        Message::WentBack => select(model, Vec::new()),
        Message::SceneReplaced => {
            sections::go_to(Section::Counts, model, effects);
            select(model, Vec::new());
            // A dialog or an explanation may be about a box of the previous scene.
            model.dialog = None;
            model.explanation = None;
            effects.key(SCENE, Key::Char('f'), Modifiers::NONE);
        }
        Message::PlaybackChanged(playback) => model.playback = playback,
        Message::Explained(explanation) => model.explanation = explanation,
        Message::GarbageLeft => effects.after("garbage", FREEING_INTERVAL, Message::FreeGarbage),
        Message::LinkMade(fragment) => {
            let link = model.address.clone().unwrap_or_default() + &fragment;
            effects.copy(&link);
            model.dialog = Some(WindowDialog::Link { link, is_copied: true });
        }
        Message::LinkNotCopied => {
            if let Some(WindowDialog::Link { is_copied, .. }) = &mut model.dialog {
                *is_copied = false;
            }
        }
        Message::ShowStatus(status) => model.status = status,
    }
}

fn show_info(model: &mut Model, info: &str) {
    model.status = StatusLine::Info(info.into());
}

fn link_request(model: &Model) -> MakeLink {
    let shows_lab = model.shows_lab();
    let has_own = shows_lab || model.snapshot.is_own_counted() || model.lab.unsaved().is_some();
    MakeLink {
        tour: model.tour.as_ref().map(|tour| tour.stop),
        shows_lab,
        own: has_own.then(|| model.lab.protocol()),
    }
}

fn open_example(model: &mut Model, index: usize, effects: &mut Effects<Message>) {
    model.dialog = None;
    let example = &EXAMPLES[index];
    match (example.scene)() {
        Ok(scene) => {
            effects.request(Command::NewFrom(File::new(example.name, scene.to_string().as_bytes())))
        }
        Err(error) => effects.refuse(error),
    }
}

fn show_snapshot(model: &mut Model, snapshot: Rc<Snapshot>) {
    model.shaded.take_if(|protocol| !snapshot.is_counted(*protocol));
    if !snapshot.has_box(&model.selection) {
        model.selection.clear();
    }
    model.snapshot = snapshot;
}

/// Selects the box at this route. An empty route also clears the marks and the status line.
fn select(model: &mut Model, route: Vec<Id>) {
    if route.is_empty() {
        model.refused = None;
        model.refusal = None;
        model.outlined = Rc::default();
        model.status = StatusLine::Info(HINT.into());
    }
    model.selection = route;
}

fn shade(model: &mut Model, protocol: Option<ProtocolChoice>, span: Span) {
    if protocol != model.shaded {
        model.status = StatusLine::Info(protocol.map_or(HINT.into(), shading_key));
    }
    model.shaded = protocol;
    model.span = span;
    model.pane = Pane::Why;
}

fn shading_key(protocol: ProtocolChoice) -> String {
    format!("Each box shows how often {} checked it. Darker is more.", isolated(protocol))
}

fn show_action(model: &mut Model, tried: &TriedAction) {
    // The Why pane opens at the first action only, as the user may later turn back to the terms.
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
        Some(refusal) => StatusLine::Problem(format!("Refused: {refusal}.")),
        None => StatusLine::Info(describe_action(tried, model.shaded)),
    };
}

/// Returns the status line for an accepted action. A drag may have been stopped short by a refusal.
fn describe_action(tried: &TriedAction, shaded: Option<ProtocolChoice>) -> String {
    let action = isolated_words(&tried.action.to_string());
    let checks = counted(tried.checks as u64, "check", "checks");
    if let Some(steps) = tried.undo_steps_left {
        let steps = counted(steps as u64, "step", "steps");
        return format!("{action}. To save memory, undo now goes back only {steps}.");
    }
    match (&tried.action, tried.change.as_ref().and_then(|change| change.stopped_by.as_ref())) {
        (_, Some(refusal)) => format!("{action}: it stopped there, as {refusal}."),
        (Action::Reset, _) => {
            "Reset the layout and the counts. Undo brings the layout back.".into()
        }
        (Action::Undo | Action::Redo, _) => {
            format!("{action}: an earlier layout is valid already, so {BASELINE} made {checks}.")
        }
        _ if let Some(protocol) = shaded => format!("{action}. {}", shading_key(protocol)),
        _ => format!("{action}: {BASELINE} made {checks}, on the outlined boxes."),
    }
}
