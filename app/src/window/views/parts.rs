//! Small pieces that several panes use.

use capsule_widgets::ui::{Color, Element, Theme, button, label, picture};

use crate::{
    experiment::{
        counting::Phase,
        lab::outcome::{Outcome, Safety},
    },
    window::model::message::Message,
};

pub(super) type View = Element<Message>;

/// Words that matter less.
pub(super) fn note(text: impl Into<String>) -> View {
    label(text).quiet().text_scale(0.9)
}

/// One of a row of buttons, which unlike radio buttons leave the keyboard with the scene.
pub(super) fn choice(text: &str, is_chosen: bool, message: Message) -> View {
    button(text, message).selected(is_chosen).padding(0.7, 0.45)
}

pub(super) fn problem(text: Option<&String>, theme: Theme) -> View {
    text.map(|text| label(text).color(theme.danger)).unwrap_or_default()
}

pub(super) fn swatch(name: &str, color: Color, ems: f64) -> View {
    let paint =
        picture(name, move |pen| pen.circle(pen.area().center(), pen.area().width() / 2.0, color));
    paint.width(ems).height(ems)
}

pub(super) fn outcome_color(outcome: Outcome, theme: Theme) -> Color {
    match outcome {
        Outcome::Prevented => Color::hex(if is_dark(theme) { 0x5fd68b } else { 0x14713a }),
        Outcome::Late => Color::hex(if is_dark(theme) { 0xf5c04a } else { 0x8f5a00 }),
        Outcome::Missed => theme.danger,
    }
}

/// Spec# misses a cheat, but is not to be taken for a protocol that misses them all.
pub(super) fn safety_color(safety: Safety, theme: Theme) -> Color {
    match safety {
        Safety::MissedIfCaught => Color::hex(if is_dark(theme) { 0xc4a5ff } else { 0x6e40aa }),
        _ => outcome_color(safety.outcome(), theme),
    }
}

fn is_dark(theme: Theme) -> bool {
    theme.paper.ink() == Color::WHITE
}

/// Each shows on white and on black, and differs from the others in more than its hue.
pub(super) fn phase_color(phase: Phase) -> Color {
    Color::hex([0x8a94a3, 0x2f7de1, 0xf0a04b][phase as usize])
}
