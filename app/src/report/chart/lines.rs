//! A line for each protocol, across a sweep.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{Chart, Drawing, GRID, color, font, log_axis, power_of_ten};
use crate::{
    experiment::{counting::Method, generate::Shape},
    figures::{log10, short},
    report::{Sweep, Totals, mode_name},
};

/// More markers than this would hide their line.
const MOST_MARKERS: usize = 40;

const CORNERS: [u32; 5] = [24, 3, 4, 5, 6];

const LEGEND_ROW: u32 = 26;
/// The longest name that leaves room for its count in half of the legend's width.
const SHORT_NAME: usize = 14;

pub(crate) struct Lines<'a>(pub(crate) &'a Sweep);

impl Lines<'_> {
    fn legend_columns(&self) -> u32 {
        let mut totals = self.0.points.iter().take(1).flat_map(|point| &point.totals);
        if totals.all(|it| it.protocol.name().len() <= SHORT_NAME) { 2 } else { 1 }
    }
}

impl Chart for Lines<'_> {
    fn height(&self) -> u32 {
        let entries: u32 = self.0.points.last().map_or(0, |point| point.totals.len() as u32);
        500 + LEGEND_ROW * entries.div_ceil(self.legend_columns())
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawing<B> {
        let Sweep { mode, points, .. } = self.0;
        let (Some(first), Some(last)) = (points.first(), points.last()) else { return Ok(()) };
        let by_depth = first.shape.fan_out == last.shape.fan_out;
        let x = |shape: Shape| (if by_depth { shape.depth } else { shape.fan_out }) as f64;
        let span = (x(last.shape) - x(first.shape)).max(1.0);
        let y = |totals: &Totals| log10(&totals.checks.total());
        let (axis, fixed) = match by_depth {
            true => ("depth", format!("fan-out {}", first.shape.fan_out)),
            false => ("fan-out", format!("depth {}", first.shape.depth)),
        };
        let (top, ticks) =
            log_axis(points.iter().flat_map(|point| &point.totals).map(y).fold(0.0, f64::max));
        let (plot, legend) = area.split_vertically(490 * scale);
        let mut chart = ChartBuilder::on(&plot)
            .caption(
                format!("Invariant checks by {axis}, at {fixed}, {} mode", mode_name(*mode)),
                font(19, scale),
            )
            .margin(24 * scale)
            .x_label_area_size(48 * scale)
            .y_label_area_size(70 * scale)
            .build_cartesian_2d(x(first.shape)..x(first.shape) + span, 0.0..top)?;
        (chart.configure_mesh().max_light_lines(0).bold_line_style(GRID.stroke_width(scale)))
            .x_labels((span as usize + 1).min(13))
            .x_label_formatter(&|x| format!("{x:.0}"))
            .y_labels(ticks)
            .y_label_formatter(&power_of_ten)
            .x_desc(format!("{axis} (filled markers are measured, hollow ones predicted)"))
            .y_desc("checks (log scale)")
            .label_style(font(16, scale))
            .draw()?;

        let columns: u32 = self.legend_columns();
        for (index, end) in last.totals.iter().enumerate() {
            // Each is drawn smaller than the last, so that two with the same counts both show.
            let size = 8.0 - 3.0 * index as f64 / (last.totals.len() as f64 - 1.0).max(2.0);
            let pen = color(end.protocol)
                .stroke_width(((size - 4.0) * 0.8 * f64::from(scale)).ceil() as u32);
            let line = points.iter().map(|point| (x(point.shape), &point.totals[index]));
            // Markers differ in their number of corners, so colour is not the only clue.
            let corners = CORNERS[index % CORNERS.len()];
            let marker = move |method: Method| {
                let shape = |radius: f64| regular_polygon(corners, radius * f64::from(scale));
                let core = if method == Method::Measured { pen.filled() } else { WHITE.filled() };
                (Polygon::new(shape(size), pen.filled()), Polygon::new(shape(size * 0.55), core))
            };
            chart.draw_series(LineSeries::new(
                line.clone().map(|(x, totals)| (x, y(totals))),
                pen,
            ))?;
            let label = format!(
                "{}: {} at {axis} {}",
                end.protocol,
                short(&end.checks.total()),
                x(last.shape)
            );
            let place =
                [100 + 380 * (index as u32 % columns), 10 + LEGEND_ROW * (index as u32 / columns)]
                    .map(|at| (at * scale) as i32);
            let (rim, core) = marker(Method::Measured);
            let text = Text::new(
                label,
                (16 * scale as i32, 0),
                font(16, scale).pos(Pos::new(HPos::Left, VPos::Center)),
            );
            legend.draw(&(EmptyElement::at((place[0], place[1])) + rim + core + text))?;
            chart.draw_series(line.step_by(points.len().div_ceil(MOST_MARKERS)).map(
                |(x, totals)| {
                    let (rim, core) = marker(totals.method);
                    EmptyElement::at((x, y(totals))) + rim + core
                },
            ))?;
        }
        Ok(())
    }
}

fn regular_polygon(corners: u32, radius: f64) -> Vec<(i32, i32)> {
    let corner = |index: u32| {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(index) / f64::from(corners)).sin_cos();
        ((radius * sin).round() as i32, (-radius * cos).round() as i32)
    };
    (0..corners).map(corner).collect()
}
