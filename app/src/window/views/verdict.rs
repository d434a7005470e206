//! One picture of cost against safety.

use capsule_widgets::ui::{Area, Pen, Place, Point, Theme, column, heading, label, picture, row};

use super::parts::{View, note, outcome_color, safety_color};
use crate::{
    experiment::{
        lab::{outcome::Safety, trial::Trial},
        protocols::BuiltIn,
    },
    figures::{grouped, log10},
    window::model::lesson::CHEATS,
};

const DECADES: u32 = 8;
/// In ems.
const LINE: f64 = 1.5;
const SCOPE: &str = "Each band is the worst outcome of any client program, in a model of two boxes. \
    eiffel is the paper's emulation, and eiffel-runtime follows EiffelStudio.";
const FAIRNESS: &str = "Late is not missed. The paper calls D's and Eiffel's rule sound, as no call goes ahead on a \
    broken box; but the box does break, and every read must pay to find that out.";
const MORE_CHEATS: &str = "These are three of six cheats. The command nestbox cheat has them all, and each protocol's worst program.";

pub(super) fn view(trials: &[Trial], theme: Theme) -> View {
    let plotted = trials.to_vec();
    let lines = (trials.len() + Safety::ALL.len() + 2) as f64 + 0.3 * Safety::ALL.len() as f64;
    let plot = picture("Cost against safety", move |pen| paint(pen, &plotted)).height(lines * LINE);

    let line = |name: View, cells: [View; 3]| {
        row([name.width(8.0)].into_iter().chain(cells.map(|it| it.width(5.4)))).gap(0.6)
    };
    let header = line(label(""), CHEATS.map(|cheat| label(cheat.name()).quiet()));
    let outcomes = trials.iter().map(|trial| {
        let cells = CHEATS.map(|cheat| trial.story(cheat)).map(|story| {
            label(story.verdict())
                .color(outcome_color(story.outcome, theme))
                .tooltip(story.outcome.meaning())
        });
        line(label(trial.protocol.name()), cells)
    });
    let table = column([header].into_iter().chain(outcomes)).gap(0.1).text_scale(0.93);
    let is_strict_alone = trials.iter().all(|trial| {
        (trial.safety == Safety::Prevented) == (trial.protocol == BuiltIn::Strict.into())
    });
    let title = if is_strict_alone {
        "Only strict is both cheap and safe, of these"
    } else {
        "Cost against safety"
    };
    column([heading(title), plot, note(SCOPE), note(FAIRNESS), table, note(MORE_CHEATS)])
}

fn paint(pen: &mut Pen<'_>, trials: &[Trial]) {
    let (theme, em, whole) = (pen.theme(), pen.em(), pen.area());
    let line = |top: f64| Area::new(0.5 * em, top, whole.width() - em, LINE * em);
    let along = |decades: f64| em + decades / f64::from(DECADES) * (whole.width() - 2.0 * em);
    let mut top = 0.0;
    for safety in Safety::ALL {
        let members: Vec<_> = trials.iter().filter(|trial| trial.safety == safety).collect();
        let (color, height) =
            (safety_color(safety, theme), (members.len() as f64 + 1.2) * LINE * em);
        pen.fill(Area::new(0.0, top, whole.width(), height), theme.paper.mix(color, 24));
        pen.fill(Area::new(0.0, top, 3.0, height), color);
        pen.text(line(top), safety.title(), Place::Start, color);
        for (trial, place) in members.into_iter().zip(1..) {
            let row = line(top + f64::from(place) * LINE * em);
            plot(pen, trial, row, along(log10(&trial.cost.checks.total()).min(DECADES.into())));
        }
        top += height + 0.1 * LINE * em;
    }
    for decade in [1, 4, 7] {
        let x = along(decade.into());
        pen.line(Point::new(x, top - 2.0), Point::new(x, top + 3.0), 1.0, theme.quiet);
        pen.text(
            Area::new(x - 4.0 * em, top, 8.0 * em, LINE * em),
            &grouped(10_u32.pow(decade)),
            Place::Center,
            theme.quiet,
        );
    }
    pen.text(
        line(top + LINE * em),
        "checks in the paper's experiment, log scale",
        Place::Center,
        theme.quiet,
    );
}

/// A dot at `x`, with its words on the side that has more room.
fn plot(pen: &mut Pen<'_>, trial: &Trial, row: Area, x: f64) {
    let (em, ink) = (pen.em(), pen.theme().ink);
    pen.circle(Point::new(x, row.center().y), 0.42 * em, trial.protocol.color());
    let label = if trial.is_reported() { ", as reported" } else { "" };
    let words = format!("{}: {}{label}", trial.protocol, grouped(trial.cost.checks.total()));
    match x < row.center().x {
        true => pen.text(Area { left: x + 0.8 * em, ..row }, &words, Place::Start, ink),
        false => pen.text(Area { right: x - 0.8 * em, ..row }, &words, Place::End, ink),
    }
}
