//! A line chart of a sweep, with a line for each protocol. If several dimensions vary, there are
//! several panels.

use std::f64::consts::LOG10_2;

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{
    Chart,
    axis::ChartAxis,
    grid::PanelGrid,
    marker::Marker,
    theme::{DrawResult, GRID, MARGIN, font},
};
use crate::{
    experiment::counting::Method,
    figures::{log10, short},
    names::{isolated, sentence},
    report::sweep::{Sweep, SweepPoint},
};

/// More markers than this across the chart would hide their line.
const MOST_MARKERS: usize = 40;
const LEGEND_ROW: u32 = 26;
const LEGEND_WIDTH: u32 = 760;
/// An entry of the legend takes `ENTRY_WIDTH` for its marker and its margins, and `LETTER_WIDTH`
/// for each letter.
const ENTRY_WIDTH: u32 = 40;
const LETTER_WIDTH: u32 = 8;
/// The longest name that leaves room for its count in half of the legend's width.
const SHORT_NAME: usize = 14;
/// The background behind the scenes whose outermost boxes have no buttons.
const SHADE: RGBColor = RGBColor(243, 239, 228);

pub(crate) struct LineChart<'a> {
    sweep: &'a Sweep,
    grid: PanelGrid<'a>,
    /// Whether the legend has only names, and so is short.
    is_bare: bool,
}

impl<'a> LineChart<'a> {
    pub(crate) fn of(sweep: &'a Sweep, is_bare: bool) -> Self {
        Self { sweep, grid: PanelGrid::of(sweep), is_bare }
    }

    fn has_one_panel(&self) -> bool {
        self.grid.panels.len() == 1
    }

    /// Returns the numbers of rows and of columns of panels.
    fn arrangement(&self) -> (usize, usize) {
        let columns = match self.grid.panels.len() {
            1 => 1,
            2 | 4 => 2,
            _ => 3,
        };
        (self.grid.panels.len().div_ceil(columns), columns)
    }

    fn plot_height(&self) -> u32 {
        if self.has_one_panel() { 430 } else { 300 * self.arrangement().0 as u32 }
    }

    fn legend_columns(&self) -> u32 {
        let longest_name =
            self.sweep.protocols.iter().map(|protocol| protocol.name().len()).max().unwrap_or(0);
        if self.is_bare {
            return (LEGEND_WIDTH / (ENTRY_WIDTH + LETTER_WIDTH * longest_name as u32)).max(1);
        }
        let has_ranges = self.sweep.has_spread() && self.has_one_panel();
        if !has_ranges && longest_name <= SHORT_NAME { 2 } else { 1 }
    }

    /// Returns the x axis and the y axis, which are the same in every panel.
    fn axes(&self) -> (ChartAxis, ChartAxis) {
        let mut smallest = f64::INFINITY;
        let mut largest = 0.0_f64;
        let samples = self.sweep.points.iter().flat_map(|point| &point.samples);
        for checks in
            samples.flat_map(|sample| &sample.totals).map(|totals| log10(&totals.checks.total()))
        {
            smallest = smallest.min(checks);
            largest = largest.max(checks);
        }
        let columns = self.arrangement().1;
        let x = ChartAxis::of_values(&self.grid.along.values(self.sweep), [13, 9, 7][columns - 1]);
        (x, ChartAxis::of_counts(smallest, largest, if columns == 1 { 11 } else { 7 }))
    }

    fn draw_panel<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        points: &[&SweepPoint],
        (x_axis, y_axis): &(ChartAxis, ChartAxis),
        markers: &[Marker],
        scale: u32,
    ) -> DrawResult<B> {
        let is_alone = self.has_one_panel();
        let mut builder = ChartBuilder::on(area);
        if !is_alone {
            builder.caption(self.grid.caption(points[0]), font(16, scale));
        }
        let label_width = if y_axis.is_log { 60 } else { 76 } + if is_alone { 12 } else { 0 };
        let mut chart = builder
            .margin(8 * scale)
            .x_label_area_size(if is_alone { 48 } else { 40 } * scale)
            .y_label_area_size(label_width * scale)
            .build_cartesian_2d(x_axis.clone(), y_axis.clone())?;

        let x = |point: &SweepPoint| x_axis.place_of_value(self.grid.along.of(point));
        if let Some(first) = points.iter().position(|point| point.shape.lacks_buttons()) {
            let left = x(points[first.saturating_sub(1)]).midpoint(x(points[first]));
            let corners = [(left, y_axis.range().start), (x_axis.range().end, y_axis.range().end)];
            chart.draw_series([Rectangle::new(corners, SHADE.filled())])?;
        }
        (chart.configure_mesh().bold_line_style(GRID.stroke_width(scale)))
            .x_label_formatter(&|place| x_axis.label(place))
            .y_label_formatter(&|place| y_axis.label(place))
            .x_desc(x_axis.named(self.grid.along.name()))
            .y_desc(y_axis.named("checks"))
            .label_style(font(if is_alone { 16 } else { 13 }, scale))
            .draw()?;

        let marked = points.len().div_ceil(MOST_MARKERS / self.arrangement().1);
        for (place, marker) in markers.iter().enumerate() {
            let spreads: Vec<_> =
                points.iter().map(|point| (x(point), point.spread(place))).collect();
            if self.sweep.has_spread() {
                let y = |count| y_axis.place(log10(count));
                let lows = spreads.iter().map(|(x, spread)| (*x, y(&spread.least)));
                let highs = spreads.iter().map(|(x, spread)| (*x, y(&spread.most)));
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
            let medians = spreads.iter().map(|(x, spread)| {
                ((*x, y_axis.place(log10(&spread.twice_median) - LOG10_2)), spread.method)
            });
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
    ) -> DrawResult<B> {
        let columns = self.legend_columns();
        let last = self.sweep.points.last();
        let style = font(16, scale).pos(Pos::new(HPos::Left, VPos::Center));
        for ((protocol, marker), index) in self.sweep.protocols.iter().zip(markers).zip(0..) {
            let mut label = isolated(protocol);
            if let Some(last) = last.filter(|_| self.has_one_panel() && !self.is_bare) {
                let spread = last.spread(index as usize);
                let mut count = spread.short_median();
                if self.sweep.has_spread() {
                    count += &format!(" ({} to {})", short(&spread.least), short(&spread.most));
                }
                label += &format!(": {count} at {}", self.grid.along.at(last));
            }
            let x = 100 + LEGEND_WIDTH / columns * (index % columns);
            let y = 16 + LEGEND_ROW * (index / columns);
            let at = |x: u32| ((x * scale) as i32, (y * scale) as i32);
            area.draw(&marker.at(at(x), Method::Measured))?;
            area.draw_text(&label, &style, at(x + 16))?;
        }
        Ok(())
    }
}

impl Chart for LineChart<'_> {
    fn title(&self) -> String {
        format!("Invariant checks {}, {}", self.grid.subject(), self.sweep.conditions())
    }

    fn height(&self) -> u32 {
        let legend_rows = (self.sweep.protocols.len() as u32).div_ceil(self.legend_columns());
        self.plot_height() + LEGEND_ROW * legend_rows + 16
    }

    fn notes(&self) -> Vec<String> {
        let mut key = "Filled markers are measured, and hollow ones predicted.".to_owned();
        if self.sweep.has_spread() {
            let seeds = self.sweep.seeds().len();
            key += &format!(" A line is the median of {seeds} seeds, and each bar their range.");
        }
        let shaded = self.sweep.shape_note().map(|note| sentence(&format!("shaded: {note}")));
        [key]
            .into_iter()
            .chain(self.sweep.remark_on_eiffel().map(String::from))
            .chain(shaded)
            .collect()
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> DrawResult<B> {
        let (plot, legend) = area.split_vertically(self.plot_height() * scale);
        let size = if self.has_one_panel() { 1.0 } else { 0.7 };
        let markers = Marker::each(&self.sweep.protocols, size * f64::from(scale));
        let side = (MARGIN - 8) * scale;
        let areas = plot.margin(0, 0, side, side).split_evenly(self.arrangement());
        let axes = self.axes();
        for (area, points) in areas.iter().zip(&self.grid.panels) {
            self.draw_panel(area, points, &axes, &markers, scale)?;
        }
        self.draw_legend(&legend, &markers, scale)
    }
}
