//! The controls for the user's script or the experiment.

use capsule_widgets::{
    forms::live_label,
    ui::{Place, button, column, label, progress_bar, row},
};

use super::common::{PageViewport, WindowElement, banner, note};
use crate::{
    figures::grouped,
    window::model::{Model, message::Message, request::PlayerCommand, snapshot::PlaybackState},
};

pub(super) fn view(model: &Model) -> WindowElement {
    let (invitation, title) = match model.snapshot.is_paper_scene {
        true => ("Run the paper's experiment", "The paper's experiment"),
        false => ("Press every button once", "Every button once"),
    };
    let start = button(invitation, Message::Play(PlayerCommand::Experiment)).id("Experiment");
    match &model.playback {
        Some(playback) if playback.is_experiment => {
            controls(title, playback, model.speed, WindowElement::default())
        }
        Some(playback) => controls("Script", playback, model.speed, start),
        // The invitation is as tall as the controls, so that the scene does not move when they
        // appear.
        None => column([
            note("Move each box one step in each direction:").height(1.4),
            row([start.bold().selected(true).grow()]),
        ])
        .gap(0.4),
    }
}

/// Shows the text of the `say` line that the script has paused at, above the scene or the lab.
pub(super) fn say_banner(model: &Model) -> WindowElement {
    let Some(PlaybackState { say_text: Some(text), is_over, .. }) = &model.playback else {
        return WindowElement::default();
    };
    let next_button = if *is_over {
        button("Close", Message::Play(PlayerCommand::Dismiss))
    } else {
        button("Continue", Message::Play(PlayerCommand::PlayOrPause)).bold().tooltip("Space")
    };
    banner(live_label(text).id("Said"), next_button, PageViewport::of(model))
}

fn controls(
    title: &str,
    playback: &PlaybackState,
    speed: u32,
    extra: WindowElement,
) -> WindowElement {
    let PlaybackState { done, total, has_begun, is_playing, is_over, .. } = *playback;
    let progress = row([
        label(title).bold(),
        progress_bar("Played", done as f64 / total.max(1) as f64)
            .without_caption()
            .width(2.0)
            .height(1.4)
            .grow(),
        note(format!("{} of {}", grouped(done), grouped(total))),
    ]);
    let play = match (is_over, is_playing) {
        (true, _) => "Replay",
        (false, true) => "Pause",
        (false, false) => "Play",
    };
    let control = |text: &str, keys: &str, request| {
        button(text, Message::Play(request)).tooltip(keys).padding(0.6, 0.45).grow()
    };
    let buttons = row([
        control("Rewind", "Home", PlayerCommand::Rewind).enabled(has_begun),
        control("Back", "B", PlayerCommand::StepBack).enabled(has_begun),
        control(play, "Space", PlayerCommand::PlayOrPause).selected(true).id("Play"),
        control("Step", "N", PlayerCommand::Step).enabled(!is_over),
        button(format!("{speed}×"), Message::SpeedUp)
            .tooltip("Speed: >")
            .id("Speed")
            .padding(0.6, 0.45)
            .grow(),
        extra,
    ]);
    column([progress.align(Place::Center), buttons.gap(0.3).wrap()]).gap(0.4)
}
