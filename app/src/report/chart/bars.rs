//! A bar chart, with a bar for each protocol.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{
    Chart,
    axis::ChartAxis,
    theme::{DrawResult, GRID, MARGIN, color, font},
};
use crate::{
    figures::{log10, short},
    names::{isolated, printable},
    report::RunReport,
};

pub(crate) struct BarChart<'a>(pub(crate) &'a RunReport);

impl Chart for BarChart<'_> {
    fn title(&self) -> String {
        format!("{}: {}", isolated(printable(&self.0.subject)), self.0.summary)
    }

    fn height(&self) -> u32 {
        72 + 64 * self.0.totals.len() as u32
    }

    fn notes(&self) -> Vec<String> {
        self.0.remark_on_eiffel().map(String::from).into_iter().chain(self.0.digests()).collect()
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> DrawResult<B> {
        let totals = &self.0.totals;
        let largest = totals.iter().map(|totals| log10(&totals.checks.total())).fold(0.0, f64::max);
        let axis = ChartAxis::powers(0.0, largest, 11);
        let rows = totals.len() as f64;
        let mut chart = ChartBuilder::on(area)
            .margin(MARGIN * scale)
            .margin_top(0)
            .x_label_area_size(48 * scale)
            .build_cartesian_2d(axis.clone(), 0.0..rows)?;
        (chart.configure_mesh().disable_y_mesh().bold_line_style(GRID.stroke_width(scale)))
            .x_label_formatter(&|place| axis.label(place))
            .x_desc(axis.named("invariant checks"))
            .label_style(font(16, scale))
            .draw()?;
        for (index, totals) in totals.iter().enumerate() {
            let base = rows - 1.0 - index as f64;
            let checks = totals.checks.total();
            let bar = [(0.0, base + 0.12), (log10(&checks), base + 0.52)];
            let label =
                format!("{}: {} ({})", isolated(totals.protocol), short(&checks), totals.method);
            let style = font(17, scale).pos(Pos::new(HPos::Left, VPos::Center));
            chart.draw_series([Rectangle::new(bar, color(totals.protocol).filled())])?;
            chart.draw_series([Text::new(label, (axis.range().end * 0.005, base + 0.7), style)])?;
        }
        Ok(())
    }
}
