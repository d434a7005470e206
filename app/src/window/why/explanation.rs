//! Puts a cascade into words: the reason, the heaviest path multiplied out, and the rows.

use capsule_widgets::{Align, Child, Color, Id, Rect, TextStyle};
use num_bigint::BigUint;
use num_traits::Zero;

use super::{
    Request, WIDTH, list,
    tree::{Calls, Row, Tree},
};
use crate::{
    experiment::{
        counting::{Branch, Phase, Span},
        protocols::ProtocolChoice,
        session::Session,
    },
    figures::{grouped, share},
    window::{
        controls::Control,
        form::{Built, choice, column, label, row},
        notation::Notation,
        theme::{CARD, CHECKED, CONTROL, FINE, HEADING, SMALL, TEXT, phase_color},
        tile::Tile,
    },
};

const GAP: i32 = 7;
const INDENT: i32 = 12;
/// Deeper rows are indented no further, to leave room for their text.
const MOST_INDENTS: usize = 6;
/// The factors of the heaviest path that are written out.
const MOST_FACTORS: usize = 4;

pub(super) fn build(
    session: &Session,
    span: Span,
    tree: &Tree,
    first: &mut usize,
    height: i32,
) -> Built {
    let protocol: ProtocolChoice = session.setup().protocol;
    let noun: &str = if tree.total == BigUint::from(1_u32) { "check" } else { "checks" };
    let title: String = format!("Why {protocol} makes {} {noun}", tree.notation.write(&tree.total));
    let style: TextStyle =
        if title.len() > 34 { TextStyle::new(13.0, TEXT).bold() } else { HEADING };
    let cover = |text: &str, width: i32, it: Span| {
        choice(text, width, Control::Why(Request::Cover(it)), it == span)
    };
    let spans: [Child; 2] = [
        cover("in the last action", WIDTH / 2, Span::LastAction),
        cover("in the whole run", WIDTH / 2 - 1, Span::WholeRun),
    ];
    let mut parts: Vec<Child> = vec![
        label("title", (WIDTH, 24), title, style),
        row("spans", 1, spans)?,
        label("reason", (WIDTH, 52), reason(protocol, tree), TextStyle::new(13.0, TEXT)),
    ];
    parts.extend(product(session, tree).map(Child::new));
    let used: i32 = parts.iter().map(|part| part.height() + GAP).sum();
    let tile_at = |index: usize| tile(session, &tree.rows[index], index, tree.notation);
    parts.push(list::build(tree.rows.len(), tile_at, first, height - used)?);
    column("explanation", GAP, parts)
}

fn reason(protocol: ProtocolChoice, tree: &Tree) -> String {
    if tree.total.is_zero() {
        "Nothing was called that this protocol checks.".into()
    } else if tree.heaviest_path.len() > 1 {
        "Even reading a box checks it. That check reads the box's children, which checks them, and \
         so on down. So the checks multiply at every level."
            .into()
    } else if !protocol.checks_reads() {
        "Reading a box never checks it, so drawing is free and no check sets off another. Only \
         calls that may change a box are checked."
            .into()
    } else if protocol.rules().nested {
        "Even reading a box checks it. Most of these checks find no box inside to read, so they \
         add up and do not multiply."
            .into()
    } else {
        "Even reading a box checks it, but the reads that a check makes are not checked. So the \
         checks add up and do not multiply."
            .into()
    }
}

/// The heaviest path as one multiplication, if checks nest.
fn product(session: &Session, tree: &Tree) -> Option<Tile> {
    let path: &[Calls] = &tree.heaviest_path;
    let name = |calls: &Calls| session.id_of(calls.first().box_number()).to_string();
    if path.len() < 2 {
        return None;
    }
    let checks: BigUint = path.iter().map(|calls| BigUint::from(calls.times())).product();
    let mut factors: Vec<(String, String)> =
        path.iter().take(MOST_FACTORS).map(|it| (grouped(it.times()), name(it))).collect();
    if path.len() > MOST_FACTORS {
        factors[MOST_FACTORS - 1] = ("…".into(), format!("{} more", path.len() + 1 - MOST_FACTORS));
    }

    let figure: TextStyle = TextStyle::new(14.0, TEXT).bold().aligned(Align::Center);
    let (caption, sign): (TextStyle, TextStyle) =
        (FINE.aligned(Align::Center), SMALL.aligned(Align::Center));
    let mut tile: Tile = Tile::new("product", WIDTH, 50).background(CARD);
    let mut left: i32 = 4;
    for (index, (times, name)) in factors.iter().enumerate() {
        let style: TextStyle = if times.len() > 3 {
            TextStyle::new(10.0, TEXT).aligned(Align::Center)
        } else {
            figure
        };
        let operator: &str = if index + 1 == factors.len() { "=" } else { "×" };
        tile = tile
            .text(Rect::new(left, 6, 46, 22), times, style)
            .text(Rect::new(left - 4, 28, 54, 16), name, caption)
            .text(Rect::new(left + 44, 6, 14, 22), operator, sign);
        left += 56;
    }
    let result: String = tree.notation.write(&checks);
    let size: f64 = if result.len() > 14 { 13.0 } else { 16.0 };
    let style: TextStyle = TextStyle::new(size, CHECKED).bold().aligned(Align::Center);
    let about: String = format!("this path: {} of all checks", share(&checks, &tree.total));
    let place: Rect = Rect::new(left, 6, WIDTH - left - 4, 22);
    Some(tile.text(place, result, style).text(
        Rect { top: 28, height: 16, ..place },
        about,
        caption,
    ))
}

fn tile(session: &Session, row: &Row, index: usize, notation: Notation) -> Tile {
    let nests: bool = row.calls.as_ref().is_some_and(|calls| calls.first().has_branches());
    let height: i32 = if nests { 52 } else { 37 };
    let edge: i32 = row.level.min(MOST_INDENTS) as i32 * INDENT;
    let line = |top: i32| Rect::new(edge + 20, top, WIDTH - edge - 26, 16);
    let weight: String = notation.write(&row.weight);
    let headline: Rect = line(3).sized(line(3).width - 8 * weight.len() as i32, 16);
    let plain: TextStyle = TextStyle::new(12.0, TEXT);
    let stripe: Color = row.calls.as_ref().map_or(CONTROL, |it| phase_color(it.first().phase));
    let tile: Tile = Tile::new(&format!("row {index}"), WIDTH, height)
        .fill(Rect::new(edge, 0, WIDTH - edge, height), CARD)
        .fill(Rect::new(edge, 0, 3, height), stripe)
        .text(line(3), weight, plain.bold().aligned(Align::Right));
    let Some(calls) = &row.calls else {
        return tile.text(headline, "All other boxes", plain).text(
            line(19),
            "none costs more than those above",
            FINE,
        );
    };
    let tile: Tile = tile.text(headline, who_checks(session, row.caller, calls), plain).text(
        line(19),
        what_is_called(calls),
        FINE,
    );
    if !nests {
        return tile;
    }
    let (times, each): (String, String) =
        (grouped(calls.times()), notation.write(&calls.first().each()));
    tile.sending(Control::Why(Request::Unfold(index)))
        .text(Rect::new(edge + 7, 3, 14, 16), if row.is_open { "▾" } else { "▸" }, plain)
        .text(line(34), format!("{times} × (1 + the {each} that each sets off)"), FINE)
}

fn who_checks(session: &Session, caller: Option<usize>, calls: &Calls) -> String {
    let who: String = match (caller, calls.first().phase) {
        (Some(number), _) => format!("Each check of {}", session.id_of(number)),
        (None, Phase::Construct) => "Construction".into(),
        (None, Phase::Dispatch) => "Dispatch".into(),
        (None, Phase::Draw) => "Drawing".into(),
    };
    let checked: &Id = session.id_of(calls.first().box_number());
    match calls.times() {
        1 => format!("{who} checks {checked} once"),
        2 => format!("{who} checks {checked} twice"),
        times => format!("{who} checks {checked} {} times", grouped(times)),
    }
}

/// The calls, and the checks of each if those differ: `around left, top (22 each), id (4)`.
fn what_is_called(calls: &Calls) -> String {
    let all: &[Branch] = calls.all();
    let when: &str = match (all.iter().any(|it| it.before > 0), all.iter().any(|it| it.after > 0)) {
        (true, true) => "around",
        (true, false) => "before",
        (false, _) => "after",
    };
    let names = |alike: &[Branch]| alike.iter().map(Branch::call_name).collect::<Vec<&str>>();
    let mut by_times: Vec<Branch> = all.to_vec();
    by_times.sort_by_key(|branch| std::cmp::Reverse(branch.times()));
    let runs: Vec<&[Branch]> = by_times.chunk_by(|a, b| a.times() == b.times()).collect();
    if let [alike] = runs[..] {
        return format!("{when} {}", names(alike).join(", "));
    }
    let clause = |alike: &&[Branch]| {
        let each: &str = if alike.len() > 1 { " each" } else { "" };
        format!("{} ({}{each})", names(alike).join(", "), grouped(alike[0].times()))
    };
    format!("{when} {}", runs.iter().map(clause).collect::<Vec<String>>().join(", "))
}
