//! The picture of cost against safety: a band for each worst outcome, and a dot for each protocol.

use std::rc::Rc;

use capsule_widgets::ui::{Area, Element, Pen, Place, Point, picture};

use super::common::safety_color;
use crate::{
    experiment::{
        lab::{outcome::Safety, trial::Trial},
        protocols::BuiltIn,
    },
    figures::{grouped, log10},
};

const ID: &str = "Cost against safety";
/// The axis ends at this power of ten, which no protocol reaches on the paper's script.
const DECADES: f64 = 8.2;
/// The height of a line of text, in ems.
const LINE_HEIGHT: f64 = 1.3;

/// The trial of the user's protocol, and its trial before the last change.
#[derive(Clone)]
pub(super) struct OwnTrials {
    pub(super) trial: Rc<Trial>,
    pub(super) earlier: Option<Rc<Trial>>,
}

/// Shows the chart. A chart with little height leaves out the names of the built-in protocols.
pub(super) fn view<M: Clone + 'static>(own: Option<OwnTrials>) -> Element<M> {
    let shown = own.iter().map(|own| &*own.trial).chain(built_ins());
    let places: Vec<String> = shown
        .map(|trial| {
            let checks = grouped(trial.cost.checks.total());
            format!("{}: {checks} checks, {}", trial.protocol, trial.safety)
        })
        .collect();
    let name = format!("{ID}. {}", places.join("; "));
    picture(name, move |pen| paint(pen, own.as_ref())).text_scale(0.9).id(ID)
}

fn built_ins<'a>() -> impl Iterator<Item = &'a Trial> {
    BuiltIn::ALL.into_iter().map(|built_in| -> &Trial { Trial::of_built_in(built_in) })
}

/// The layout of the chart.
#[derive(Clone, Copy)]
struct ChartGrid {
    /// The area of all the bands together.
    bands: Area,
    /// The axis runs from `left` to `right`.
    left: f64,
    right: f64,
    em: f64,
    is_compact: bool,
}

impl ChartGrid {
    fn new(whole: Area, em: f64) -> Self {
        let is_compact = whole.height() < 11.5 * em;
        let axis = if is_compact { LINE_HEIGHT } else { 2.0 * LINE_HEIGHT };
        let left = if is_compact { 8.0 * em } else { em };
        let bands = Area { bottom: whole.bottom - axis * em, ..whole };
        Self { bands, left, right: whole.right - 0.5 * em, em, is_compact }
    }

    fn band(self, safety: Safety) -> Area {
        let pitch = self.bands.height() / Safety::ALL.len() as f64;
        Area::new(0.0, f64::from(safety as u8) * pitch, self.bands.width(), pitch - 2.0)
    }

    fn along(self, decades: f64) -> f64 {
        self.left + decades.min(DECADES) / DECADES * (self.right - self.left)
    }

    fn dot(self, trial: &Trial) -> Point {
        let band = self.band(trial.safety);
        let top = if self.is_compact { band.top } else { band.top + LINE_HEIGHT * self.em };
        Point::new(self.along(log10(&trial.cost.checks.total())), top.midpoint(band.bottom))
    }
}

fn paint(pen: &mut Pen<'_>, own: Option<&OwnTrials>) {
    let grid = ChartGrid::new(pen.area(), pen.em());
    for safety in Safety::ALL {
        paint_band(pen, grid, safety);
    }
    paint_axis(pen, grid);
    if let Some(own) = own {
        paint_own(pen, grid, own);
    }
    for trial in built_ins() {
        let dot = grid.dot(trial);
        pen.circle(dot, 0.33 * grid.em, trial.protocol.color());
        if !grid.is_compact {
            paint_name(pen, trial, dot);
        }
    }
}

fn paint_band(pen: &mut Pen<'_>, grid: ChartGrid, safety: Safety) {
    let theme = pen.theme();
    let band = grid.band(safety);
    let color = safety_color(safety, theme);
    pen.fill(band, theme.paper.mix(color, 24));
    pen.fill(Area { right: band.left + 3.0, ..band }, color);
    let mut words = Area { left: 0.6 * grid.em, ..band };
    if grid.is_compact {
        pen.text(words, &safety.to_string(), Place::Start, color);
    } else {
        words.bottom = words.top + 1.2 * LINE_HEIGHT * grid.em;
        pen.text(words, safety.title(), Place::Start, color);
    }
}

fn paint_axis(pen: &mut Pen<'_>, grid: ChartGrid) {
    let quiet = pen.theme().quiet;
    let line = Area::new(0.0, grid.bands.bottom, grid.bands.width(), LINE_HEIGHT * grid.em);
    for decade in [1, 4, 7] {
        let x = grid.along(decade.into());
        pen.line(Point::new(x, line.top - 3.0), Point::new(x, line.top + 1.0), 1.0, quiet);
        let figure = Area { left: x - 4.0 * grid.em, right: x + 4.0 * grid.em, ..line };
        pen.text(figure, &grouped(10_u32.pow(decade)), Place::Center, quiet);
    }
    if grid.is_compact {
        pen.text(Area { left: 0.6 * grid.em, ..line }, "checks", Place::Start, quiet);
    } else {
        let below = line.shifted(Point::new(0.0, line.height()));
        pen.text(below, "checks on the paper's script, log scale", Place::Center, quiet);
    }
}

/// Writes a protocol's name beside its dot. `d` is near the end of the axis and `eiffel` is just
/// short of it, so `eiffel` has its name on the left.
fn paint_name(pen: &mut Pen<'_>, trial: &Trial, dot: Point) {
    let em = pen.em();
    let caveat = if trial.is_reported() { ", as reported" } else { "" };
    let name = format!("{}{caveat}", trial.protocol);
    let width = pen.text_width(&name) + 2.0;
    let is_crowded = trial.protocol == BuiltIn::Eiffel.into();
    let left = if is_crowded { dot.x - 0.9 * em - width } else { dot.x + 0.9 * em };
    let area = Area::new(left.min(pen.area().right - width), dot.y - em, width, 2.0 * em);
    pen.text(area, &name, Place::Start, pen.theme().ink);
}

/// Draws the user's protocol as a ring, so that a built-in with the same results shows within it.
fn paint_own(pen: &mut Pen<'_>, grid: ChartGrid, own: &OwnTrials) {
    let color = own.trial.protocol.color();
    let paper = pen.theme().paper;
    let dot = grid.dot(&own.trial);
    if let Some(earlier) = &own.earlier {
        let start = grid.dot(earlier);
        pen.line(start, dot, 1.5, color.mix(paper, 110));
        pen.circle(start, 0.2 * grid.em, color.mix(paper, 110));
    }
    pen.circle(dot, 0.68 * grid.em, color);
    pen.circle(dot, 0.43 * grid.em, paper);
    pen.circle(dot, 0.25 * grid.em, color);
}
