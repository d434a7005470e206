//! A line for each protocol, across a sweep.

use plotters::{coord::Shift, prelude::*};

use super::{Chart, Drawing, GRID, color, font, log_axis, power_of_ten};
use crate::{
    counting::Method,
    figures::{log10, short},
    generate::Shape,
    report::{Sweep, Totals, mode_name},
};

/// More markers than this would hide their line.
const MOST_MARKERS: usize = 40;

pub(crate) struct Lines<'a>(pub(crate) &'a Sweep);

impl Chart for Lines<'_> {
    fn height(&self) -> u32 {
        520
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawing<B> {
        let Sweep { mode, points } = self.0;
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
        let mut chart = ChartBuilder::on(area)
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

        for (index, end) in last.totals.iter().enumerate() {
            let pen = color(end.protocol).stroke_width(2 * scale);
            let line = points.iter().map(|point| (x(point.shape), &point.totals[index]));
            // Each protocol's marker has its own number of corners, so colour is not the only clue.
            let corners = [24, 3, 4, 5, 6][end.protocol as usize];
            let marker = move |method: Method| {
                let shape = |radius: f64| regular_polygon(corners, radius * f64::from(scale));
                let core = if method == Method::Measured { pen.filled() } else { WHITE.filled() };
                (Polygon::new(shape(6.5), pen.filled()), Polygon::new(shape(3.5), core))
            };
            chart
                .draw_series(LineSeries::new(line.clone().map(|(x, totals)| (x, y(totals))), pen))?
                .label(format!(
                    "{}: {} at {axis} {}",
                    end.protocol,
                    short(&end.checks.total()),
                    x(last.shape)
                ))
                .legend(move |(left, middle)| {
                    let (rim, core) = marker(Method::Measured);
                    EmptyElement::at((left + 8 * scale as i32, middle)) + rim + core
                });
            chart.draw_series(line.step_by(points.len().div_ceil(MOST_MARKERS)).map(
                |(x, totals)| {
                    let (rim, core) = marker(totals.method);
                    EmptyElement::at((x, y(totals))) + rim + core
                },
            ))?;
        }
        (chart.configure_series_labels().position(SeriesLabelPosition::UpperLeft))
            .margin(12 * scale)
            .legend_area_size(24 * scale)
            .label_font(font(16, scale))
            .background_style(WHITE.mix(0.85))
            .draw()
    }
}

fn regular_polygon(corners: u32, radius: f64) -> Vec<(i32, i32)> {
    let corner = |index: u32| {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(index) / f64::from(corners)).sin_cos();
        ((radius * sin).round() as i32, (-radius * cos).round() as i32)
    };
    (0..corners).map(corner).collect()
}
