//! A chart's axes, linear or logarithmic as their values call for.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};

use crate::figures::grouped;

/// Counts that differ by less than this many powers of ten are easier to read on a linear axis.
const LINEAR_POWERS: f64 = 2.0;
/// The power of ten past which a linear axis's labels would not fit.
const LINEAR_LABEL_POWER: f64 = 6.0;

/// One axis of a chart. On a logarithmic axis, positions are logarithms, because a count can
/// outgrow an `f64`.
#[derive(Clone)]
pub(super) struct ChartAxis {
    pub(super) is_log: bool,
    span: Range<f64>,
    ticks: Vec<(f64, String)>,
}

impl ChartAxis {
    /// Returns a logarithmic axis between the powers of ten around these two logarithms.
    pub(super) fn powers(smallest: f64, largest: f64, most_ticks: usize) -> Self {
        let span = smallest.floor()..(largest * 1.02).floor() + 1.0;
        let ticks = multiples(span.clone(), most_ticks).map(|power| (power, power_of_ten(power)));
        Self { is_log: true, ticks: ticks.collect(), span }
    }

    /// Returns an axis for the counts whose logarithms lie between these two.
    pub(super) fn of_counts(smallest: f64, largest: f64, most_ticks: usize) -> Self {
        match largest - smallest < LINEAR_POWERS && largest < LINEAR_LABEL_POWER {
            true => Self::linear(0.0..(10_f64.powf(largest) * 1.05).ceil(), most_ticks),
            false => Self::powers(smallest, largest, most_ticks),
        }
    }

    /// Returns an axis for a sweep's values, which must be in rising order. The axis is logarithmic
    /// if that spaces them more evenly.
    pub(super) fn of_values(values: &[usize], most_ticks: usize) -> Self {
        let plain: Vec<_> = values.iter().map(|&value| value as f64).collect();
        let mut logs: Vec<_> = plain.iter().map(|value| value.log10()).collect();
        let linear = Self::linear(plain[0]..plain[plain.len() - 1], most_ticks).padded();
        let positive = values.strip_prefix(&[0]).unwrap_or(values);
        let [least, .., most] = *positive else { return linear };
        if values[0] == 0 {
            // Zero has no logarithm, so it stands one gap before the next value.
            logs[0] = logs[1] - (logs[2] - logs[1]);
        }
        if most < 8 * least || widest_gap(&logs) >= widest_gap(&plain) {
            return linear;
        }
        let span = logs[0]..logs[logs.len() - 1];
        let least_gap = (span.end - span.start) / most_ticks as f64;
        let mut ticks: Vec<_> = logs.into_iter().zip(values.iter().map(grouped)).collect();
        ticks.dedup_by(|(place, _), (kept, _)| *place - *kept < least_gap);
        Self { is_log: true, span, ticks }.padded()
    }

    /// Adds room at both ends, so that no marker lies on the other axis.
    fn padded(self) -> Self {
        let Range { start, end } = self.span;
        let room = if start == end { 1.0 } else { (end - start) * 0.04 };
        Self { span: start - room..end + room, ..self }
    }

    fn linear(span: Range<f64>, most_ticks: usize) -> Self {
        let ticks = multiples(span.clone(), most_ticks).map(|tick| (tick, grouped(tick as u64)));
        Self { is_log: false, ticks: ticks.collect(), span }
    }

    /// Returns the position of one of a sweep's values.
    pub(super) fn place_of_value(&self, value: usize) -> f64 {
        match value {
            0 if self.is_log => self.ticks[0].0,
            _ => self.place((value as f64).log10()),
        }
    }

    /// Returns the position of the number that has this logarithm.
    pub(super) fn place(&self, logarithm: f64) -> f64 {
        if self.is_log { logarithm } else { 10_f64.powf(logarithm) }
    }

    pub(super) fn label(&self, place: &f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at == place);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }

    pub(super) fn named(&self, name: &str) -> String {
        format!("{name}{}", if self.is_log { " (log scale)" } else { "" })
    }
}

impl Ranged for ChartAxis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, (from, to): (i32, i32)) -> i32 {
        let part = (place - self.span.start) / (self.span.end - self.span.start);
        from + (part * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let has_ticks = !hint.weight().allow_light_points();
        self.ticks.iter().filter(|_| has_ticks).map(|(place, _)| *place).collect()
    }

    fn range(&self) -> Range<f64> {
        self.span.clone()
    }
}

/// Returns the widest gap between neighbouring positions, as a fraction of their whole range.
fn widest_gap(places: &[f64]) -> f64 {
    let widest = places.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    widest / (places[places.len() - 1] - places[0])
}

/// Returns the multiples of a round step, such as 1, 2, 5, 10 or 20, that lie in `span` or on its
/// ends.
fn multiples(span: Range<f64>, most: usize) -> impl Iterator<Item = f64> {
    let mut steps = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    let step = steps.find(|step| (span.end - span.start) / step < most as f64).unwrap_or(1.0);
    ((span.start / step).ceil() as u64..=(span.end / step) as u64)
        .map(move |index| index as f64 * step)
}

/// Formats a power of ten, as in `10³`.
fn power_of_ten(exponent: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match exponent as u32 {
        0 => "1".into(),
        1 => "10".into(),
        exponent => "10"
            .chars()
            .chain(exponent.to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')]))
            .collect(),
    }
}
