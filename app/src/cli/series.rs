//! The values that a sweep takes along one axis.

use std::{collections::BTreeSet, ops::RangeInclusive, str::FromStr};

use crate::formats::number;

/// Numbers and ranges, as in `1..4,8,16`. There is at least one.
#[derive(Clone, Debug)]
pub(crate) struct Series(Vec<RangeInclusive<usize>>);

impl Series {
    /// Whether it names more than one number.
    pub(super) fn varies(&self) -> bool {
        let first: usize = *self.0[0].start();
        self.0.iter().any(|range| *range != (first..=first))
    }

    /// The largest of `values`, however many they are.
    pub(super) fn largest(&self, step: usize) -> usize {
        let last =
            |range: &RangeInclusive<usize>| range.end() - (range.end() - range.start()) % step;
        self.0.iter().map(last).max().unwrap_or(1)
    }

    /// The `most` smallest, in order and once each. `step` thins out each range.
    pub(super) fn values(&self, step: usize, most: usize) -> Vec<usize> {
        let values: BTreeSet<usize> =
            self.0.iter().flat_map(|range| range.clone().step_by(step).take(most)).collect();
        values.into_iter().take(most).collect()
    }
}

impl From<RangeInclusive<usize>> for Series {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self(vec![range])
    }
}

impl FromStr for Series {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split(',').map(range).collect::<Result<_, _>>().map(Self)
    }
}

/// `3`, or `1..8`, `1..=8` or `1-8` with both ends included.
fn range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let ends = ["..=", "..", "-"].into_iter().find_map(|separator| text.split_once(separator));
    let (first, last) = ends.unwrap_or((text, text));
    let range = count(first)?..=count(last)?;
    if range.is_empty() { Err("the range runs backwards".into()) } else { Ok(range) }
}

pub(super) fn count(text: &str) -> Result<usize, String> {
    number::whole(text, "it", 1..=i32::MAX.into()).map(|count| count as usize)
}
