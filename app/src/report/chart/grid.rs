//! Arranges a sweep's points along an axis and across panels.

use std::collections::BTreeSet;

use crate::{
    figures::counted,
    report::sweep::{Sweep, SweepPoint},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dimension {
    Depth,
    FanOut,
    Draws,
}

impl Dimension {
    pub(super) fn name(self) -> &'static str {
        ["depth", "fan-out", "draws"][self as usize]
    }

    pub(super) fn of(self, point: &SweepPoint) -> usize {
        [point.shape.depth, point.shape.fan_out, point.draws][self as usize]
    }

    /// Returns the values that this dimension has in the sweep, in rising order.
    pub(super) fn values(self, sweep: &Sweep) -> Vec<usize> {
        let values: BTreeSet<_> = sweep.points.iter().map(|point| self.of(point)).collect();
        values.into_iter().collect()
    }

    /// Describes this dimension's value at a point, as in `depth 3` or `2 draws`.
    pub(super) fn at(self, point: &SweepPoint) -> String {
        match self {
            Self::Draws => counted(point.draws as u64, "draw", "draws"),
            Self::Depth | Self::FanOut => format!("{} {}", self.name(), self.of(point)),
        }
    }
}

pub(super) struct PanelGrid<'a> {
    /// The dimension along the x axis, which is the first of those with the most values.
    pub(super) along: Dimension,
    /// The other dimensions that vary. There is a panel for each combination of their values.
    across: Vec<Dimension>,
    /// The dimensions that have only one value.
    fixed: Vec<Dimension>,
    /// The points of each panel. Every panel has at least one.
    pub(super) panels: Vec<Vec<&'a SweepPoint>>,
}

impl<'a> PanelGrid<'a> {
    pub(super) fn of(sweep: &'a Sweep) -> Self {
        let mut dimensions = vec![Dimension::Depth, Dimension::FanOut];
        dimensions.extend(sweep.has_chosen_draws.then_some(Dimension::Draws));
        let size = |dimension: &Dimension| dimension.values(sweep).len();
        let along = dimensions.iter().copied().rev().max_by_key(size).unwrap_or(Dimension::Depth);
        dimensions.retain(|&dimension| dimension != along);
        let (across, fixed): (Vec<_>, _) =
            dimensions.into_iter().partition(|dimension| size(dimension) > 1);

        let panel_of = |point: &SweepPoint| -> Vec<usize> {
            across.iter().map(|dimension| dimension.of(point)).collect()
        };
        let mut points: Vec<&SweepPoint> = sweep.points.iter().collect();
        points.sort_by_key(|point| panel_of(point));
        let panels = points.chunk_by(|one, next| panel_of(one) == panel_of(next));
        let panels = panels.map(Vec::from).collect();
        Self { along, across, fixed, panels }
    }

    /// Describes what varies and what is fixed, as in `by depth and fan-out, at 2 draws`.
    pub(super) fn subject(&self) -> String {
        let varying = [self.along].into_iter().chain(self.across.iter().copied());
        let names: Vec<_> = varying.map(Dimension::name).collect();
        let mut subject = format!("by {}", names.join(" and "));
        if !self.fixed.is_empty() {
            subject += &format!(", at {}", values_at(&self.fixed, self.panels[0][0]));
        }
        subject
    }

    /// Describes the values that all points share in the panel that has this point.
    pub(super) fn caption(&self, point: &SweepPoint) -> String {
        values_at(&self.across, point)
    }
}

fn values_at(dimensions: &[Dimension], point: &SweepPoint) -> String {
    dimensions.iter().map(|dimension| dimension.at(point)).collect::<Vec<_>>().join(", ")
}
