//! The panel's card for each protocol: its total, its ratio to the baseline, and its bar.

use capsule_widgets::{Align, Child, Color, Mode, Rect, TextStyle};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::{
    controls::Control,
    form::{Built, button, choice, column, row},
    lineup::{BASELINE, Lineup},
    notation::Notation,
    theme::{CARD, CHOSEN, CONTROL, FINE, PANEL, SMALL, STRONG, TEXT, phase_color},
    tile::Tile,
    why::{Request, Why},
};
use crate::{
    experiment::{
        counting::{ByPhase, Phase, Span},
        session::{Session, Setup},
    },
    figures::{log10, quotient},
};

const WIDTH: i32 = super::panel::WIDTH;
const MARGIN: i32 = 11;
const INNER: i32 = WIDTH - MARGIN - 8;
/// The bars' least span, in powers of ten, so that their scale stays put on the paper's scene.
const LEAST_DECADES: f64 = 8.0;
/// With more protocols than this, only the one that is explained has a full card.
const MOST_FULL_CARDS: usize = 3;

/// What the cards have in common, so that they can be compared.
struct Scale {
    baseline: BigUint,
    decades: f64,
    notation: Notation,
}

pub(super) fn build(lineup: &Lineup, why: &Why) -> Built {
    let sessions: &[Session] = lineup.sessions();
    let totals: Vec<BigUint> = lineup.totals(Span::WholeRun);
    let largest: &BigUint = totals.iter().fold(&totals[0], Ord::max);
    let scale = Scale {
        baseline: totals[0].clone(),
        decades: log10(largest).max(LEAST_DECADES).ceil(),
        notation: Notation::up_to(largest),
    };
    let explained: usize = why.explained(lineup);
    let mut parts: Vec<Child> = Vec::new();
    for (place, (session, cost)) in sessions.iter().zip(lineup.last_costs()).enumerate() {
        let setup: Setup = session.setup();
        let is_full: bool = sessions.len() <= MOST_FULL_CARDS || place == explained;
        let height: i32 = if is_full { 94 } else { 48 };
        let card: Tile = Tile::new(&format!("protocol {}", setup.protocol), WIDTH, height)
            .sending(Control::Why(Request::Shade(place)))
            .background(if place == explained && why.shades() { CHOSEN } else { CARD })
            .fill(Rect::new(0, 0, 3, height), setup.protocol.color());
        let card: Tile = match is_full {
            true => full(card, session, why.origin(setup.protocol), cost.as_ref(), &scale),
            false => compact(card, session, &scale),
        };
        parts.push(card.into());
    }
    parts.extend([legend().into(), settings(lineup.mode(), why.is_choosing())?]);
    column("counters", 5, parts)
}

fn full(
    card: Tile,
    session: &Session,
    origin: &str,
    cost: Option<&BigUint>,
    scale: &Scale,
) -> Tile {
    let Setup { protocol, method, .. } = session.setup();
    let checks: ByPhase = session.counts().by_phase();
    let cost: String = match cost {
        Some(cost) => format!("last action: +{}", scale.notation.write(cost)),
        None => "to build it and draw it".into(),
    };
    let total: String = scale.notation.write(&checks.total());
    // A long total shares its line with the ratio.
    let size: f64 = if total.len() > 11 { 13.0 } else { 19.0 };
    let has_room_for_origin: bool = protocol.name().len() + origin.len() <= 32;
    let origin: &str = if has_room_for_origin { origin } else { "" };
    let card: Tile = card
        .text(line(4, 18), protocol.name(), STRONG)
        .text(line(4, 18), origin, SMALL.aligned(Align::Right))
        .text(line(22, 16), protocol.summary(), SMALL)
        .text(line(38, 26), total, TextStyle::new(size, TEXT))
        .text(line(43, 18), ratio(session, scale), SMALL.aligned(Align::Right))
        .text(line(75, 16), cost, FINE)
        .text(line(75, 16), method.to_string(), FINE.aligned(Align::Right));
    with_bar(card, line(65, 7), &checks, scale)
}

fn compact(card: Tile, session: &Session, scale: &Scale) -> Tile {
    let Setup { protocol, method, .. } = session.setup();
    let checks: ByPhase = session.counts().by_phase();
    let total: String = scale.notation.write(&checks.total());
    let name: Rect = line(3, 18).sized(INNER - 8 * total.len() as i32, 18);
    let card: Tile = card
        .text(name, protocol.name(), TextStyle::new(12.0, TEXT).bold())
        .text(line(3, 18), total, TextStyle::new(13.0, TEXT).aligned(Align::Right))
        .text(line(30, 16), ratio(session, scale), FINE)
        .text(line(30, 16), method.to_string(), FINE.aligned(Align::Right));
    with_bar(card, line(23, 5), &checks, scale)
}

fn line(top: i32, height: i32) -> Rect {
    Rect::new(MARGIN, top, INNER, height)
}

fn ratio(session: &Session, scale: &Scale) -> String {
    if session.setup().protocol == BASELINE {
        return "the baseline".into();
    }
    let total: BigUint = session.counts().by_phase().total();
    match quotient(&total, &scale.baseline, 10).to_u8() {
        Some(tenths @ ..100) => format!("{}.{} × {BASELINE}", tenths / 10, tenths % 10),
        _ => {
            let times: BigUint = quotient(&total, &scale.baseline, 1);
            format!("{} × {BASELINE}", scale.notation.write(&times))
        }
    }
}

/// The length is logarithmic, and each phase has its share of that. None is too thin to see.
fn with_bar(card: Tile, track: Rect, checks: &ByPhase, scale: &Scale) -> Tile {
    const THINNEST: i32 = 2;
    let total: BigUint = checks.total();
    let length: f64 = log10(&total) / scale.decades * f64::from(track.width - 3 * THINNEST);
    let mut card: Tile = card.fill(track, PANEL);
    let mut left: i32 = track.left;
    for (phase, part) in Phase::ALL.into_iter().zip(&checks.0).filter(|(_, it)| !it.is_zero()) {
        let width: i32 = quotient(part, &total, length as u32).to_i32().unwrap_or(0).max(THINNEST);
        card = card.fill(Rect::new(left, track.top, width, track.height), phase_color(phase));
        left += width;
    }
    card
}

fn legend() -> Tile {
    let mut legend: Tile = Tile::new("legend", WIDTH, 18);
    for (phase, left) in Phase::ALL.into_iter().zip([0, 78, 151]) {
        let color: Color = phase_color(phase);
        legend = legend.fill(Rect::new(left, 5, 8, 8), color).text(
            Rect::new(left + 12, 0, 64, 18),
            phase.name(),
            FINE,
        );
    }
    legend.text(Rect::new(0, 0, WIDTH, 18), "log scale", FINE.aligned(Align::Right))
}

fn settings(mode: Mode, is_choosing: bool) -> Built {
    let color: Color = if is_choosing { CHOSEN } else { CONTROL };
    let chooser: Child =
        button("Protocols", 97, Control::Why(Request::Choose), color).text("Protocols…").into();
    let modes: [Child; 2] = [
        choice("paper mode", 88, Control::SetMode(Mode::Paper), mode == Mode::Paper),
        choice("fast mode", 78, Control::SetMode(Mode::Fast), mode == Mode::Fast),
    ];
    row("settings", 6, [chooser, row("modes", 1, modes)?])
}
