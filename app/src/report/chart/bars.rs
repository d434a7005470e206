//! A bar for each protocol.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{Chart, Drawing, GRID, color, font, log_axis, power_of_ten, title::fitted};
use crate::{
    figures::{log10, short},
    names::printable,
    report::Report,
};

pub(crate) struct Bars<'a>(pub(crate) &'a Report);

impl Chart for Bars<'_> {
    fn height(&self) -> u32 {
        140 + 64 * self.0.totals.len() as u32
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawing<B> {
        let Report { title, totals, .. } = self.0;
        let (top, ticks) =
            log_axis(totals.iter().map(|it| log10(&it.checks.total())).fold(0.0, f64::max));
        let rows = totals.len() as f64;
        let (title, title_font) = fitted(area, &printable(title), scale);
        let mut chart = ChartBuilder::on(area)
            .caption(title, title_font)
            .margin(24 * scale)
            .x_label_area_size(48 * scale)
            .build_cartesian_2d(0.0..top, 0.0..rows)?;
        (chart
            .configure_mesh()
            .disable_y_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID.stroke_width(scale)))
        .x_labels(ticks)
        .x_label_formatter(&power_of_ten)
        .x_desc("invariant checks (log scale)")
        .label_style(font(16, scale))
        .draw()?;
        for (index, totals) in totals.iter().enumerate() {
            let (base, checks) = (rows - 1.0 - index as f64, totals.checks.total());
            let bar = [(0.0, base + 0.12), (log10(&checks), base + 0.52)];
            let label = format!("{}: {} ({})", totals.protocol, short(&checks), totals.method);
            let style = font(17, scale).pos(Pos::new(HPos::Left, VPos::Center));
            chart.draw_series([Rectangle::new(bar, color(totals.protocol).filled())])?;
            chart.draw_series([Text::new(label, (top * 0.005, base + 0.7), style)])?;
        }
        Ok(())
    }
}
