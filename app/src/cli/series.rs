//! The values that a sweep takes along one axis.

use std::{collections::BTreeSet, ops::RangeInclusive};

use crate::{formats::number, limits, names::quoted};

/// One or more numbers and ranges, as in `1..4,8,16`.
#[derive(Clone, Debug)]
pub(crate) struct Series<T = usize>(Vec<RangeInclusive<T>>);

impl<T: Copy + Ord> Series<T>
where
    RangeInclusive<T>: Iterator<Item = T>,
{
    /// Parses a list of numbers and ranges. A range is `1..8`, `1..=8` or `1-8`, and includes both
    /// ends.
    fn parse(text: &str, number: fn(&str) -> Result<T, String>) -> Result<Self, String> {
        let range = |text: &str| {
            let ends = ["..=", "..", "-"].into_iter().find_map(|between| text.split_once(between));
            // A dash at the start is the number's sign, and does not make a range.
            let ends = ends.filter(|(first, _)| !first.trim().is_empty());
            let (first, last) = ends.unwrap_or((text, text));
            let range = number(first)?..=number(last)?;
            if range.is_empty() { Err("the range runs backwards".into()) } else { Ok(range) }
        };
        text.split(',').map(range).collect::<Result<_, _>>().map(Self)
    }

    /// Returns the smallest values, up to `limit` of them, in order and once each. `step` thins out
    /// each range.
    pub(super) fn values(&self, step: usize, limit: usize) -> Vec<T> {
        let values: BTreeSet<_> =
            self.0.iter().flat_map(|range| range.clone().step_by(step).take(limit)).collect();
        values.into_iter().take(limit).collect()
    }
}

impl Series {
    /// Whether the series has more than one value.
    pub(super) fn varies(&self) -> bool {
        self.values(1, 2).len() > 1
    }

    /// Returns the largest value at this `step`, without listing the values.
    pub(super) fn largest(&self, step: usize) -> usize {
        let last =
            |range: &RangeInclusive<usize>| range.end() - (range.end() - range.start()) % step;
        self.0.iter().map(last).max().unwrap_or(1)
    }
}

impl From<RangeInclusive<usize>> for Series {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self(vec![range])
    }
}

pub(super) fn counts(text: &str) -> Result<Series, String> {
    Series::parse(text, count)
}

pub(super) fn draw_counts(text: &str) -> Result<Series, String> {
    Series::parse(text, draw_count)
}

pub(super) fn draw_count(text: &str) -> Result<usize, String> {
    number::whole(text, "the number of draws", 0..=limits::DRAWS as i64).map(|count| count as usize)
}

pub(super) fn seeds(text: &str) -> Result<Series<u64>, String> {
    Series::parse(text, |text| {
        text.trim().parse().map_err(|_| {
            format!("a seed is a whole number from 0 to {}, not {}", u64::MAX, quoted(text))
        })
    })
}

pub(super) fn count(text: &str) -> Result<usize, String> {
    number::whole(text, "it", 1..=i32::MAX.into()).map(|count| count as usize)
}
