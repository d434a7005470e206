//! Puts a cascade into words: the reason, the heaviest path multiplied out, and the rows.

use capsule_protocol::Checks;
use capsule_widgets::ui::{Place, button, column, heading, label, row};
use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{
    common::{WindowElement, choice, note, phase_color, swatch},
    notation::Notation,
};
use crate::{
    experiment::{
        counting::{Branch, Phase, Span},
        protocols::ProtocolChoice,
        session::BoxNames,
    },
    figures::{grouped, share},
    names::isolated,
    window::model::{
        Model,
        cascade_tree::{CallGroup, CascadeRow, CascadeTree},
        message::Message,
        snapshot::Explanation,
    },
};

/// The most levels of indent. Deeper rows are indented no further, to leave room for their text.
const MAX_INDENTS: usize = 6;
/// The most factors of the heaviest path that are written out.
const MAX_FACTORS: usize = 12;

/// Shows the Why pane. The product and one sentence come first, and the calls stay folded until the
/// user asks for them.
pub(super) fn view(model: &Model, explanation: &Explanation) -> WindowElement {
    let Explanation { breakdown, tree } = explanation;
    let protocol = breakdown.protocol;
    let total = Notation::up_to(&breakdown.largest).write(&tree.total);
    let noun = if tree.total.is_one() { "check" } else { "checks" };
    // The cards show the whole run's totals, so a smaller total must say what it covers.
    let is_one_action = model.span == Span::LastAction && model.snapshot.actions > 0;
    let scope = if is_one_action { " in the last action" } else { "" };
    let span = |text, span| choice(text, span == model.span, Message::SetSpan(span)).grow();
    let spans =
        [span("in the last action", Span::LastAction), span("in the whole run", Span::WholeRun)];
    let fold = if model.shows_calls { "▼ Hide the calls" } else { "▶ Show the calls" };
    let calls = model.shows_calls.then(|| calls(explanation));
    column([
        heading(format!("Why {} makes {total} {noun}{scope}", isolated(protocol))),
        product(explanation),
        label(reason(protocol, tree)),
        row(spans).gap(0.3).wrap(),
        button(fold, Message::ShowCalls(!model.shows_calls)).id("Calls"),
        calls.unwrap_or_default(),
    ])
    .gap(0.5)
}

fn calls(Explanation { breakdown, tree }: &Explanation) -> WindowElement {
    let notation = Notation::up_to(&breakdown.largest);
    let rows = tree.rows.iter().enumerate().map(|(index, shown)| {
        let indent = WindowElement::default().width(0.7 * shown.level.min(MAX_INDENTS) as f64);
        row([indent, line(shown, index, &breakdown.names, notation).grow()]).gap(0.0)
    });
    column(rows).gap(0.25)
}

/// Puts the product's first two factors into words, to show how to read the rest.
pub(super) fn path_in_words(Explanation { breakdown, tree }: &Explanation) -> String {
    let [first, second, ..] = &tree.heaviest_path[..] else { return String::new() };
    let start = who_checks(&breakdown.names, None, first);
    let next = who_checks(&breakdown.names, Some(first.first().box_number()), second);
    format!("{start}. {next}, and so on down.")
}

fn reason(protocol: ProtocolChoice, tree: &CascadeTree) -> String {
    if tree.total.is_zero() {
        "Nothing was called that this protocol checks.".into()
    } else if protocol.rules().cached {
        "A check is skipped unless the box has changed since its last one, so each change is checked \
         once, however often the box is read."
            .into()
    } else if tree.heaviest_path.len() > 1 {
        "Even reading a box checks it, and each check reads the box's children, so the checks \
         multiply at every level."
            .into()
    } else if !protocol.rules().checks_reads() && protocol.rules().mutator == Checks::Never {
        "A box is checked when it is constructed, and never again.".into()
    } else if !protocol.rules().checks_reads() {
        "Only calls that may change a box are checked, so drawing is free and no check sets off \
         another."
            .into()
    } else if protocol.rules().nested {
        "Even reading a box checks it, but most of these checks find no box inside to read, so they \
         add up and do not multiply."
            .into()
    } else {
        "Even reading a box checks it, but the reads that a check makes are not checked, so the \
         checks add up and do not multiply."
            .into()
    }
}

/// Shows the heaviest path as one multiplication, if checks nest.
pub(super) fn product(Explanation { breakdown, tree }: &Explanation) -> WindowElement {
    let names = &breakdown.names;
    let notation = Notation::up_to(&breakdown.largest);
    let path = &tree.heaviest_path;
    if path.len() < 2 {
        return WindowElement::default();
    }
    let checks: BigUint = path.iter().map(|calls| BigUint::from(calls.times())).product();
    let term = |figure: String, caption: String| {
        column([label(figure).bold(), note(caption)]).gap(0.0).align(Place::Center)
    };
    let mut terms: Vec<WindowElement> = (path.iter().take(MAX_FACTORS))
        .map(|calls| {
            term(grouped(calls.times()), isolated(names.id_of(calls.first().box_number())))
        })
        .collect();
    if path.len() > MAX_FACTORS {
        terms.push(term("…".into(), format!("{} more", path.len() - MAX_FACTORS)));
    }
    let last = terms.len();
    terms.push(term(
        notation.write(&checks),
        format!("{} of all checks", share(&checks, &tree.total)),
    ));
    let signed = terms.into_iter().enumerate().map(|(index, term)| match index {
        0 => term,
        _ => row([label(if index == last { "=" } else { "×" }).quiet(), term])
            .gap(0.4)
            .align(Place::Start),
    });
    row(signed).gap(0.4).wrap().align(Place::Start).card().padding(0.7, 0.4).id("Product")
}

fn line(shown: &CascadeRow, index: usize, names: &BoxNames, notation: Notation) -> WindowElement {
    let card = |mark: WindowElement, headline: String, notes: Vec<String>| {
        let top = row([mark, label(headline).grow(), label(notation.write(&shown.weight)).bold()]);
        let lines =
            [top.gap(0.4).align(Place::Center)].into_iter().chain(notes.into_iter().map(note));
        column(lines).gap(0.05).card().padding(0.5, 0.3)
    };
    let Some(calls) = &shown.calls else {
        return card(
            WindowElement::default(),
            "All other boxes".into(),
            vec!["none costs more than those above".into()],
        );
    };
    let color = phase_color(calls.first().phase);
    let headline = who_checks(names, shown.caller, calls);
    if !calls.first().has_branches() {
        return card(swatch("", color, 0.6), headline, vec![what_is_called(calls)]);
    }
    let times = grouped(calls.times());
    let each = notation.write(&calls.first().each());
    let notes =
        vec![what_is_called(calls), format!("{times} × (1 + the {each} that each sets off)")];
    let mark = label(if shown.is_open { "▼" } else { "▶" }).color(color);
    card(mark, headline, notes).id(format!("row {index}")).on_press(Message::ToggleRow(index))
}

fn who_checks(names: &BoxNames, caller: Option<usize>, calls: &CallGroup) -> String {
    let who = match (caller, calls.first().phase) {
        (Some(number), _) => format!("Each check of {}", isolated(names.id_of(number))),
        (None, Phase::Construct) => "Construction".into(),
        (None, Phase::Dispatch) => "Dispatch".into(),
        (None, Phase::Draw) => "Drawing".into(),
    };
    let checked = isolated(names.id_of(calls.first().box_number()));
    match calls.times() {
        1 => format!("{who} checks {checked} once"),
        2 => format!("{who} checks {checked} twice"),
        times => format!("{who} checks {checked} {} times", grouped(times)),
    }
}

/// Names the calls, with the checks of each if those differ: `around left, top (22 each), id (4)`.
fn what_is_called(calls: &CallGroup) -> String {
    let all = calls.all();
    let when = match (all.iter().any(|call| call.before > 0), all.iter().any(|call| call.after > 0))
    {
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
        let each = if alike.len() > 1 { " each" } else { "" };
        format!("{} ({}{each})", names(alike).join(", "), grouped(alike[0].times()))
    };
    format!("{when} {}", runs.iter().map(clause).collect::<Vec<String>>().join(", "))
}
