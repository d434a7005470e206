//! A chart of cost against safety. It has a band for each level of safety, and in each band a dot
//! for each count of checks.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use plotters::{
    coord::{Shift, types::RangedCoordf64},
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{
    Chart,
    axis::ChartAxis,
    theme::{DrawResult, GRID, MARGIN, color, font},
};
use crate::{
    experiment::{
        lab::{exploration::Exploration, outcome::Safety},
        protocols::BuiltIn,
    },
    figures::{grouped, log10},
    report::results::remark_on_eiffel,
};

const BAND_HEIGHT: u32 = 112;
/// These four are heights within a band, from 0 at its bottom to 1 at its top.
const TITLE_HEIGHT: f64 = 0.85;
const NAME_HEIGHT: f64 = 0.56;
const DOT_HEIGHT: f64 = 0.36;
const CHEAPEST_HEIGHT: f64 = 0.14;
/// Two names that are fewer powers of ten apart than this are set on opposite sides of their dots.
const CROWDED: f64 = 1.5;

pub(crate) struct ScatterChart<'a>(pub(crate) &'a Exploration);

impl ScatterChart<'_> {
    /// How many protocols of this safety make each number of checks.
    fn counts(&self, safety: Safety) -> BTreeMap<&BigUint, usize> {
        let mut counts = BTreeMap::new();
        for finding in self.0.findings.iter().filter(|finding| finding.safety == safety) {
            *counts.entry(&finding.checks).or_default() += 1;
        }
        counts
    }

    /// Returns the built-ins of this safety with their checks, with the cheapest first.
    fn built_ins(&self, safety: Safety) -> Vec<(BuiltIn, &BigUint)> {
        let findings = BuiltIn::ALL.into_iter().map(|built_in| (built_in, self.0.of(built_in)));
        let mut built_ins: Vec<_> = (findings.filter(|(_, finding)| finding.safety == safety))
            .map(|(built_in, finding)| (built_in, &finding.checks))
            .collect();
        built_ins.sort_by_key(|&(_, checks)| checks);
        built_ins
    }

    fn draw_band<B: DrawingBackend>(
        &self,
        chart: &mut ChartContext<'_, B, Cartesian2d<ChartAxis, RangedCoordf64>>,
        safety: Safety,
        scale: u32,
    ) -> DrawResult<B> {
        let foot = (Safety::ALL.len() - 1 - safety as usize) as f64;
        let ink = band_color(safety);
        let style = |size, side| font(size, scale).pos(Pos::new(side, VPos::Center));
        let corners = [(0.0, foot + 0.02), (chart.x_range().end, foot + 0.98)];
        chart.draw_series([Rectangle::new(corners, ink.mix(0.07).filled())])?;

        let counts = self.counts(safety);
        let title =
            format!("{} ({} protocols)", safety.title(), grouped(counts.values().sum::<usize>()));
        let title_style = style(17, HPos::Left).color(&ink);
        chart.draw_series([Text::new(title, (0.08, foot + TITLE_HEIGHT), title_style)])?;
        let dot = |checks: &BigUint| (log10(checks), foot + DOT_HEIGHT);
        chart.draw_series(
            counts.keys().map(|checks| Circle::new(dot(checks), 4 * scale, ink.mix(0.45).filled())),
        )?;
        if let Some(fewest) = counts.keys().next() {
            let place = (log10(fewest), foot + CHEAPEST_HEIGHT);
            let label = format!("cheapest: {}", grouped(fewest));
            chart.draw_series([Text::new(label, place, style(15, HPos::Center).color(&ink))])?;
        }

        let built_ins = self.built_ins(safety);
        for (index, &(built_in, checks)) in built_ins.iter().enumerate() {
            let x = log10(checks);
            let is_near = |(_, other): &(BuiltIn, &BigUint)| (log10(other) - x).abs() < CROWDED;
            let side = if built_ins[index + 1..].iter().any(is_near) {
                HPos::Right
            } else if built_ins[..index].iter().any(is_near) {
                HPos::Left
            } else {
                HPos::Center
            };
            let label = format!("{built_in}: {}", grouped(checks));
            chart.draw_series([Circle::new(
                dot(checks),
                7 * scale,
                color(built_in.into()).filled(),
            )])?;
            chart.draw_series([Text::new(label, (x, foot + NAME_HEIGHT), style(15, side))])?;
        }
        Ok(())
    }
}

impl Chart for ScatterChart<'_> {
    fn title(&self) -> String {
        format!("Cost against safety, for all {} protocols", grouped(self.0.findings.len()))
    }

    fn height(&self) -> u32 {
        72 + BAND_HEIGHT * Safety::ALL.len() as u32
    }

    fn notes(&self) -> Vec<String> {
        let key = "A dot stands for all the protocols of its band that make so many checks. A band \
            is the worst outcome that a search finds in a model of two boxes. The keys of spec-sharp \
            are what the paper reports.";
        let remark = remark_on_eiffel(BuiltIn::ALL.into_iter().map(Into::into));
        [key].into_iter().chain(remark).map(String::from).collect()
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> DrawResult<B> {
        let most = self.0.findings.iter().map(|finding| &finding.checks).max();
        // The extra power of ten leaves room for the last name.
        let axis = ChartAxis::powers(0.0, most.map_or(0.0, log10) + 1.0, 11);
        let mut chart = ChartBuilder::on(area)
            .margin(MARGIN * scale)
            .margin_top(0)
            .x_label_area_size(48 * scale)
            .build_cartesian_2d(axis.clone(), 0.0..Safety::ALL.len() as f64)?;
        (chart.configure_mesh().disable_y_mesh().bold_line_style(GRID.stroke_width(scale)))
            .x_label_formatter(&|place| axis.label(place))
            .x_desc(axis.named("checks on the paper's script"))
            .label_style(font(16, scale))
            .draw()?;
        Safety::ALL.into_iter().try_for_each(|safety| self.draw_band(&mut chart, safety, scale))
    }
}

fn band_color(safety: Safety) -> RGBColor {
    match safety {
        Safety::Prevented => RGBColor(20, 113, 58),
        Safety::Late => RGBColor(143, 90, 0),
        Safety::MissedIfCaught => RGBColor(110, 64, 170),
        Safety::Missed => RGBColor(190, 30, 45),
    }
}
