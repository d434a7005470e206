//! The panel's widgets, built afresh from the state that they show.

use capsule_widgets::{Align, Bar, Child, Id, Rect, Refusal, Stack, TextStyle};
use num_bigint::BigUint;

use super::{
    controls::Control,
    document::Document,
    form::{button, label},
    playback::Playback,
    theme::{ACCENT, CONTROL, QUIET_TEXT, TEXT},
};
use crate::{
    experiment::session::Session,
    figures::{counted, grouped, log10, short},
    report::mode_name,
};

const GAP: i32 = 6;
const THIRD: i32 = 86;
const WIDTH: i32 = 3 * THIRD + 2 * GAP;
const SMALL: TextStyle = TextStyle::new(12.0, QUIET_TEXT);
const STRONG: TextStyle = TextStyle::new(14.0, TEXT).bold();
/// The bars' least span, in powers of ten, so that their scale stays put on the paper's scene.
const LEAST_DECADES: f64 = 9.0;

type Built = Result<Child, Refusal>;

/// `is_roomy` is whether the window is tall enough for a line about each protocol.
pub(super) fn build(
    document: &Document,
    selected: Option<(&Id, Rect)>,
    playback: Option<&Playback>,
    is_roomy: bool,
) -> Built {
    let totals: Vec<BigUint> =
        document.lineup().sessions().iter().map(|it| it.counts().by_phase().total()).collect();
    let decades = totals.iter().map(log10).fold(LEAST_DECADES, f64::max).ceil();
    let mode = mode_name(document.shown().setup().mode);
    let about = format!(
        "{mode} mode · {} · log-scale bars",
        counted(document.actions(), "action", "actions")
    );
    let mut sections = vec![column(
        "heading",
        2,
        [
            label("title", (WIDTH, 24), "Invariant checks", TextStyle::new(19.0, TEXT).bold()),
            label("about", (WIDTH, 16), about, SMALL),
        ],
    )?];
    for ((session, total), cost) in
        document.lineup().sessions().iter().zip(&totals).zip(document.lineup().last_costs())
    {
        sections.push(counter(session, total, cost.as_ref(), decades, is_roomy)?);
    }
    sections.extend([selection(selected)?, buttons(document.shown(), selected.map(|(id, _)| id))?]);
    sections.extend(playback.map(player).transpose()?);
    column("panel", 20, sections)
}

fn counter(
    session: &Session,
    total: &BigUint,
    cost: Option<&BigUint>,
    decades: f64,
    is_roomy: bool,
) -> Built {
    let (protocol, method) = (session.setup().protocol, session.setup().method);
    let bar = Bar::new("bar", Rect::new(0, 0, WIDTH, 8), log10(total) / decades)
        .colored(protocol.color(), CONTROL);
    let cost = cost.map_or("for construction and the first draw".into(), |cost| {
        format!("last action: +{}", short(cost))
    });
    let mut lines =
        vec![ends("name", THIRD, (protocol.to_string(), STRONG), (method.to_string(), SMALL))?];
    lines.extend(is_roomy.then(|| label("rule", (WIDTH, 16), protocol.summary(), SMALL)));
    lines.extend([
        label("total", (WIDTH, 27), short(total), TextStyle::new(22.0, TEXT)),
        bar.into(),
        label("cost", (WIDTH, 16), cost, SMALL),
    ]);
    column(&format!("protocol {protocol}"), 4, lines)
}

fn selection(selected: Option<(&Id, Rect)>) -> Built {
    let (name, place) = match selected {
        Some((id, at)) => (
            format!("Selected: {id}"),
            format!("at {}, {}   size {} × {}", at.left, at.top, at.width, at.height),
        ),
        None => ("No box selected".into(), "Click one, or press Tab.".into()),
    };
    column(
        "selection",
        2,
        [label("name", (WIDTH, 18), name, STRONG), label("place", (WIDTH, 16), place, SMALL)],
    )
}

fn buttons(session: &Session, selected: Option<&Id>) -> Built {
    let is_inner = selected.is_some_and(|id| id != session.display().root().id());
    let rows = [
        [
            ("Add", Control::Add, true),
            ("Delete", Control::Delete, is_inner),
            ("Save", Control::Save, true),
        ],
        [
            ("Shrink", Control::SHRINK, selected.is_some()),
            ("Grow", Control::GROW, selected.is_some()),
            ("Fit", Control::Fit, true),
        ],
        [
            ("Undo", Control::Undo, session.can_undo()),
            ("Redo", Control::Redo, session.can_redo()),
            ("Reset", Control::Reset, true),
        ],
    ];
    let mut lines = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        let row = row.map(|(text, control, enabled)| {
            button(text, THIRD, control, CONTROL).enabled(enabled).into()
        });
        lines.push(Stack::row(&*index.to_string(), GAP, row)?.into());
    }
    lines.push(button("Help", WIDTH, Control::Help, CONTROL).text("Help and keys (?)").into());
    column("buttons", GAP, lines)
}

fn player(playback: &Playback) -> Built {
    let (done, total) = playback.progress();
    let progress = format!("{} of {}", grouped(done), grouped(total));
    let half = (WIDTH - GAP) / 2;
    let play = button(
        "Play",
        half,
        Control::PlayOrPause,
        if playback.is_over() { CONTROL } else { ACCENT },
    )
    .text(if playback.is_playing() { "Pause" } else { "Play" });
    let controls = [play, button("Step", half, Control::Step, CONTROL)]
        .map(|it| it.enabled(!playback.is_over()).into());
    column(
        "script",
        GAP,
        [
            ends("heading", 2 * THIRD, ("Script".into(), STRONG), (progress, SMALL))?,
            Stack::row("controls", GAP, controls)?.into(),
        ],
    )
}

/// A line with text at each end.
fn ends(
    id: &str,
    right_width: i32,
    left: (String, TextStyle),
    right: (String, TextStyle),
) -> Built {
    let halves = [
        label("left", (WIDTH - right_width - GAP, 18), left.0, left.1),
        label("right", (right_width, 18), right.0, right.1.aligned(Align::Right)),
    ];
    Stack::row(id, GAP, halves).map(Child::new)
}

fn column(id: &str, gap: i32, children: impl IntoIterator<Item = Child>) -> Built {
    Stack::column(id, gap, children).map(Child::new)
}
