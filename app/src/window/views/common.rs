//! Small pieces that several panes use.

use capsule_widgets::ui::{Color, Element, Place, Theme, button, label, picture, row};

use crate::{
    experiment::{
        counting::Phase,
        lab::outcome::{Outcome, Safety},
        protocols::ProtocolChoice,
    },
    names::isolated,
    window::model::{Model, message::Message},
};

pub(super) type WindowElement = Element<Message>;

/// The room that a part of the window has, and the theme. Lengths are in ems.
#[derive(Clone, Copy)]
pub(super) struct PageViewport {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) theme: Theme,
}

impl PageViewport {
    pub(super) fn of(model: &Model) -> Self {
        let (width, height) = model.size_in_ems();
        Self { width, height, theme: model.settings.theme() }
    }
}

/// Shows a protocol's name, after a dot of its colour.
pub(super) fn protocol_name<M: Clone + 'static>(protocol: ProtocolChoice) -> Element<M> {
    let name = label(isolated(protocol)).bold();
    row([swatch("", protocol.color(), 0.8), name]).gap(0.4).align(Place::Center)
}

/// Makes a banner across the top of the window, with text and the buttons that answer it.
pub(super) fn banner(
    text: WindowElement,
    buttons: WindowElement,
    viewport: PageViewport,
) -> WindowElement {
    let banner = row([text.grow(), buttons]).align(Place::Center);
    let banner = if viewport.width < 34.0 { banner.wrap() } else { banner };
    banner.card().selected(true).padding(0.8, 0.4)
}

/// Makes a small, quiet label for text that matters less.
pub(super) fn note<M: Clone + 'static>(text: impl Into<String>) -> Element<M> {
    label(text).quiet().text_scale(0.9)
}

/// Makes one button of a row of choices. Unlike a radio button, it leaves the keyboard focus with
/// the scene.
pub(super) fn choice(text: &str, is_chosen: bool, message: Message) -> WindowElement {
    button(text, message).selected(is_chosen).padding(0.7, 0.45)
}

pub(super) fn problem(text: Option<&String>, theme: Theme) -> WindowElement {
    text.map(|text| label(text).color(theme.danger)).unwrap_or_default()
}

pub(super) fn swatch<M: Clone + 'static>(name: &str, color: Color, ems: f64) -> Element<M> {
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

/// Returns the colour of a level of safety. "Missed if caught" has its own, so that Spec#, which
/// misses one cheat, is not taken for a protocol that misses them all.
pub(super) fn safety_color(safety: Safety, theme: Theme) -> Color {
    match safety {
        Safety::MissedIfCaught => Color::hex(if is_dark(theme) { 0xc4a5ff } else { 0x6e40aa }),
        _ => outcome_color(safety.outcome(), theme),
    }
}

fn is_dark(theme: Theme) -> bool {
    theme.paper.ink() == Color::WHITE
}

/// Returns a phase's colour. Each colour shows on white and on black, and differs from the others
/// in more than its hue.
pub(super) fn phase_color(phase: Phase) -> Color {
    Color::hex([0x8a94a3, 0x2f7de1, 0xf0a04b][phase as usize])
}
