//! A line for each protocol across a sweep, and for a grid, a panel for each row of it.

use std::{collections::BTreeSet, f64::consts::LOG10_2};

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{
    Chart,
    axis::Axis,
    look::{Drawing, GRID, MARGIN, font},
    marker::Marker,
    title,
};
use crate::{
    experiment::{counting::Method, generate::Shape},
    figures::{log10, short},
    names::{isolated, sentence},
    report::sweep::{Point, Sweep},
};

/// More markers than this across the chart would hide their line.
const MOST_MARKERS: usize = 40;
const LEGEND_ROW: u32 = 26;
/// The longest name that leaves room for its count in half of the legend's width.
const SHORT_NAME: usize = 14;
/// Behind the scenes that have another shape.
const SHADE: RGBColor = RGBColor(243, 239, 228);

#[derive(Clone, Copy)]
enum Dimension {
    Depth,
    FanOut,
}

impl Dimension {
    fn name(self) -> &'static str {
        ["depth", "fan-out"][self as usize]
    }

    fn of(self, shape: Shape) -> usize {
        [shape.depth, shape.fan_out][self as usize]
    }

    fn values(self, sweep: &Sweep) -> Vec<usize> {
        let values: BTreeSet<_> = sweep.points.iter().map(|point| self.of(point.shape)).collect();
        values.into_iter().collect()
    }
}

pub(crate) struct Lines<'a> {
    sweep: &'a Sweep,
    /// Along the x axis: the one with more values.
    along: Dimension,
    /// The other, and its value in each panel.
    fixed: Dimension,
    panels: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(crate) fn of(sweep: &'a Sweep) -> Self {
        use Dimension::{Depth, FanOut};
        let is_by_depth = Depth.values(sweep).len() >= FanOut.values(sweep).len();
        let (along, fixed) = if is_by_depth { (Depth, FanOut) } else { (FanOut, Depth) };
        Self { sweep, along, fixed, panels: fixed.values(sweep) }
    }

    /// The rows and the columns of panels.
    fn arrangement(&self) -> (usize, usize) {
        let columns = match self.panels.len() {
            1 => 1,
            2 | 4 => 2,
            _ => 3,
        };
        (self.panels.len().div_ceil(columns), columns)
    }

    fn plot_height(&self) -> u32 {
        if self.panels.len() == 1 { 430 } else { 300 * self.arrangement().0 as u32 }
    }

    fn legend_columns(&self) -> u32 {
        let has_ranges = self.sweep.has_spread() && self.panels.len() == 1;
        if !has_ranges && self.sweep.protocols.iter().all(|it| it.name().len() <= SHORT_NAME) {
            2
        } else {
            1
        }
    }

    fn title(&self) -> String {
        let [along, fixed] = [self.along, self.fixed].map(Dimension::name);
        let rest = match self.panels[..] {
            [only] => format!(", at {fixed} {only}"),
            _ => format!(" and {fixed}"),
        };
        format!("Invariant checks by {along}{rest}, {}", self.sweep.conditions())
    }

    /// Every panel has the same.
    fn axes(&self) -> (Axis, Axis) {
        let (mut smallest, mut largest) = (f64::INFINITY, 0.0_f64);
        let samples = self.sweep.points.iter().flat_map(|point| &point.samples);
        for checks in samples.flat_map(|it| &it.totals).map(|it| log10(&it.checks.total())) {
            (smallest, largest) = (smallest.min(checks), largest.max(checks));
        }
        let columns = self.arrangement().1;
        let x = Axis::of_values(&self.along.values(self.sweep), [13, 9, 7][columns - 1]);
        (x, Axis::of_counts(smallest, largest, if columns == 1 { 11 } else { 7 }))
    }

    fn draw_panel<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        value: usize,
        (x_axis, y_axis): &(Axis, Axis),
        markers: &[Marker],
        scale: u32,
    ) -> Drawing<B> {
        let is_alone = self.panels.len() == 1;
        let mut builder = ChartBuilder::on(area);
        if !is_alone {
            builder.caption(format!("{} {value}", self.fixed.name()), font(16, scale));
        }
        let label_width = if y_axis.is_log { 60 } else { 76 } + if is_alone { 12 } else { 0 };
        let mut chart = builder
            .margin(8 * scale)
            .x_label_area_size(if is_alone { 48 } else { 40 } * scale)
            .y_label_area_size(label_width * scale)
            .build_cartesian_2d(x_axis.clone(), y_axis.clone())?;

        let in_panel = |point: &&Point| self.fixed.of(point.shape) == value;
        let points: Vec<_> = self.sweep.points.iter().filter(in_panel).collect();
        let x = |point: &Point| x_axis.place((self.along.of(point.shape) as f64).log10());
        if let Some(first) = points.iter().position(|point| point.shape.lacks_buttons()) {
            let left = x(points[first.saturating_sub(1)]).midpoint(x(points[first]));
            let corners = [(left, y_axis.range().start), (x_axis.range().end, y_axis.range().end)];
            chart.draw_series([Rectangle::new(corners, SHADE.filled())])?;
        }
        (chart.configure_mesh().bold_line_style(GRID.stroke_width(scale)))
            .x_label_formatter(&|place| x_axis.label(place))
            .y_label_formatter(&|place| y_axis.label(place))
            .x_desc(x_axis.named(self.along.name()))
            .y_desc(y_axis.named("checks"))
            .label_style(font(if is_alone { 16 } else { 13 }, scale))
            .draw()?;

        let marked = points.len().div_ceil(MOST_MARKERS / self.arrangement().1);
        for (place, marker) in markers.iter().enumerate() {
            let spreads: Vec<_> = points.iter().map(|it| (x(it), it.spread(place))).collect();
            if self.sweep.has_spread() {
                let y = |count| y_axis.place(log10(count));
                let lows = spreads.iter().map(|(x, it)| (*x, y(&it.least)));
                let highs = spreads.iter().map(|(x, it)| (*x, y(&it.most)));
                let band: Vec<_> = lows.clone().chain(highs.clone().rev()).collect();
                chart.draw_series([Polygon::new(band, marker.pen.color.mix(0.2).filled())])?;
                let ends = lows.clone().step_by(marked).chain(highs.clone().step_by(marked));
                chart.draw_series(ends.map(|end| marker.cap(end, scale)))?;
                chart.draw_series(lows.zip(highs).step_by(marked).map(
                    |((x, low), (_, high))| {
                        PathElement::new([(x, low), (x, high)], marker.pen.stroke_width(scale))
                    },
                ))?;
            }
            let medians = spreads
                .iter()
                .map(|(x, it)| ((*x, y_axis.place(log10(&it.twice_median) - LOG10_2)), it.method));
            chart.draw_series(LineSeries::new(medians.clone().map(|(at, _)| at), marker.pen))?;
            chart.draw_series(medians.step_by(marked).map(|(at, method)| marker.at(at, method)))?;
        }
        Ok(())
    }

    fn draw_legend<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        markers: &[Marker],
        scale: u32,
    ) -> Drawing<B> {
        let (columns, last) = (self.legend_columns(), self.sweep.points.last());
        let style = font(16, scale).pos(Pos::new(HPos::Left, VPos::Center));
        for ((protocol, marker), index) in self.sweep.protocols.iter().zip(markers).zip(0..) {
            let mut label = isolated(protocol);
            if let Some(last) = last.filter(|_| self.panels.len() == 1) {
                let spread = last.spread(index as usize);
                let mut count = spread.short_median();
                if self.sweep.has_spread() {
                    count += &format!(" ({} to {})", short(&spread.least), short(&spread.most));
                }
                label +=
                    &format!(": {count} at {} {}", self.along.name(), self.along.of(last.shape));
            }
            let [x, y] = [100 + 380 * (index % columns), 16 + LEGEND_ROW * (index / columns)];
            let at = |x: u32| ((x * scale) as i32, (y * scale) as i32);
            area.draw(&marker.at(at(x), Method::Measured))?;
            area.draw_text(&label, &style, at(x + 16))?;
        }
        Ok(())
    }
}

impl Chart for Lines<'_> {
    fn height(&self) -> u32 {
        let legend_rows = (self.sweep.protocols.len() as u32).div_ceil(self.legend_columns());
        title::HEIGHT + self.plot_height() + LEGEND_ROW * legend_rows + 16
    }

    fn notes(&self) -> Vec<String> {
        let mut key = "Filled markers are measured, and hollow ones predicted.".to_owned();
        if self.sweep.has_spread() {
            let seeds = self.sweep.seeds().len();
            key += &format!(" A line is the median of {seeds} seeds, and each bar their range.");
        }
        let shaded = self.sweep.shape_note().map(|note| sentence(&format!("shaded: {note}")));
        [key].into_iter().chain(shaded).collect()
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawing<B> {
        let below = title::draw(area, &self.title(), scale)?;
        let (plot, legend) = below.split_vertically(self.plot_height() * scale);
        let size = if self.panels.len() == 1 { 1.0 } else { 0.7 };
        let markers = Marker::each(&self.sweep.protocols, size * f64::from(scale));
        let side = (MARGIN - 8) * scale;
        let areas = plot.margin(0, 0, side, side).split_evenly(self.arrangement());
        let axes = self.axes();
        for (area, &value) in areas.iter().zip(&self.panels) {
            self.draw_panel(area, value, &axes, &markers, scale)?;
        }
        self.draw_legend(&legend, &markers, scale)
    }
}
