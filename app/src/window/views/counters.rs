//! A card for each protocol: its total, its ratio to the baseline, and its bar.

use capsule_widgets::{
    Mode,
    ui::{Area, Place, button, column, heading, label, picture, row, space},
};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::{
    common::{WindowElement, choice, note, phase_color, protocol_name, swatch},
    notation::Notation,
    terms,
};
use crate::{
    experiment::{
        counting::{ByPhase, Phase},
        protocol_sessions::BASELINE,
    },
    figures::{counted, log10, quotient},
    names::{isolated, mode_name},
    window::model::{Model, dialog::WindowDialog, message::Message, snapshot::CountsCard},
};

/// The bars span at least this many powers of ten, so that their scale stays the same on the
/// paper's scene.
const MIN_DECADES: f64 = 8.0;

/// The scale and the notation that all cards share, so that they can be compared.
struct CardScale {
    baseline: BigUint,
    decades: f64,
    notation: Notation,
}

pub(super) fn view(model: &Model, has_room: bool) -> WindowElement {
    let cards = &model.snapshot.cards;
    let largest = cards.iter().map(|card| card.checks.total()).max().unwrap_or_default();
    let scale = CardScale {
        baseline: cards[0].checks.total(),
        decades: log10(&largest).max(MIN_DECADES).ceil(),
        notation: Notation::up_to(&largest),
    };
    let actions = note(counted(model.snapshot.actions as u64, "action", "actions"));
    let title = row([heading("Checks so far").grow(), actions]).align(Place::End);
    let theme = model.settings.theme();
    let about = terms::with_term_links("Times each protocol checked the invariant", theme);
    let cards = column(cards.iter().map(|counts| card(model, counts, &scale, has_room))).gap(0.4);

    let key = |phase: Phase| {
        row([swatch("", phase_color(phase), 0.7), terms::with_term_links(phase.name(), theme)])
            .gap(0.3)
            .align(Place::Center)
    };
    let legend = row(Phase::ALL.map(key).into_iter().chain([note("log scale")])).wrap();
    column([column([title, about]).gap(0.0), cards, legend, settings(model)]).gap(0.5)
}

/// Shows every count in one line, which stays in view when the cards are under the scene.
pub(super) fn compact_line(model: &Model) -> WindowElement {
    let cards = &model.snapshot.cards;
    let largest = cards.iter().map(|card| card.checks.total()).max().unwrap_or_default();
    let notation = Notation::up_to(&largest);
    let count = |CountsCard { protocol, checks, .. }: &CountsCard| {
        let text = format!("{} {}", isolated(protocol), notation.write(&checks.total()));
        row([swatch("", protocol.color(), 0.6), label(text)]).gap(0.25).align(Place::Center)
    };
    let line = row(cards.iter().map(count)).gap(0.5).wrap().text_scale(0.9);
    line.card().padding(0.5, 0.3).id("Counts in brief")
}

/// Shows the buttons for the protocols and the mode. The mode looks like a mere setting for speed,
/// so a note says what it does to the counts.
fn settings(model: &Model) -> WindowElement {
    let about = match model.snapshot.mode {
        Mode::Paper => {
            "The paper's code compares every pair of children, and draws every box. With the fast \
             code, d's 52 million checks become 40 thousand."
        }
        _ => {
            "The fast code reads each child once, and draws only what changed. It refuses the same \
             moves in far fewer checks, so these are not the paper's counts."
        }
    };
    let mode = |mode| choice(mode_name(mode), mode == model.snapshot.mode, Message::SetMode(mode));
    let modes = row([note("code"), mode(Mode::Paper), mode(Mode::Fast)]).gap(0.3);
    let protocols = button("Protocols…", Message::OpenDialog(WindowDialog::Protocols));
    let buttons = row([protocols, space(), modes.align(Place::Center)]).wrap();
    column([buttons, note(about)]).gap(0.2)
}

fn card(model: &Model, card: &CountsCard, scale: &CardScale, has_room: bool) -> WindowElement {
    let CountsCard { protocol, method, checks, last_cost } = card;
    let theme = model.settings.theme();
    let name = protocol_name(*protocol);
    let total = label(scale.notation.write(&checks.total())).bold().text_scale(1.3);
    let title = |start: WindowElement| row([start.grow(), total]).wrap().align(Place::Center);
    let about = format!("{}: {}", model.origin_of(*protocol), protocol.summary());
    let cost = last_cost.as_ref().map(|cost| scale.notation.write(cost));
    let bar = bar(checks, scale);
    let ratio = note(ratio(card, scale)).grow();
    let method = terms::with_term_links(&method.to_string(), theme);
    let lines = if has_room {
        let cost =
            cost.map_or("to build it and draw it".into(), |cost| format!("last action: +{cost}"));
        column([
            title(name),
            if about.contains("accessor") {
                terms::with_term_links(&about, theme)
            } else {
                note(about)
            },
            bar,
            row([ratio, method]),
            note(cost),
        ])
    } else {
        let start = row([name, method]).gap(0.4).align(Place::Center);
        let cost = cost.map(|cost| note(format!("+{cost}"))).unwrap_or_default();
        column([title(start), bar, row([ratio, cost]).wrap()]).tooltip(about)
    };
    let is_shaded = model.shaded == Some(*protocol);
    let card = lines
        .gap(0.2)
        .card()
        .padding(0.7, 0.4)
        .selected(is_shaded)
        .id(format!("protocol {protocol}"));
    card.on_press(Message::Shade(Some(*protocol).filter(|_| !is_shaded)))
}

fn ratio(card: &CountsCard, scale: &CardScale) -> String {
    let total = card.checks.total();
    match quotient(&total, &scale.baseline, 10).to_u8() {
        _ if card.protocol == BASELINE => "the baseline".into(),
        Some(tenths @ ..100) => format!("{}.{} × {BASELINE}", tenths / 10, tenths % 10),
        _ => {
            format!("{} × {BASELINE}", scale.notation.write(&quotient(&total, &scale.baseline, 1)))
        }
    }
}

/// Draws a protocol's bar. Its length is logarithmic, and each phase has its share of that length,
/// but is never too thin to see.
fn bar(checks: &ByPhase, scale: &CardScale) -> WindowElement {
    const THINNEST: f64 = 2.0;
    let checks = checks.clone();
    let decades = scale.decades;
    let paint = picture("", move |pen| {
        let track = pen.area();
        let total = checks.total();
        let theme = pen.theme();
        let length = log10(&total) / decades * (track.width() - 3.0 * THINNEST);
        pen.fill(track, theme.paper.mix(theme.ink, 25));
        let mut left = 0.0;
        for (phase, part) in
            Phase::ALL.into_iter().zip(&checks.0).filter(|(_, part)| !part.is_zero())
        {
            let width = quotient(part, &total, length as u32).to_f64().unwrap_or(0.0).max(THINNEST);
            pen.fill(Area::new(left, 0.0, width, track.height()), phase_color(phase));
            left += width;
        }
    });
    paint.height(0.45)
}
