//! A sweep's results: a point for each shape and number of draws, and at each a run for each seed.

use capsule_widgets::Mode;
use num_bigint::BigUint;

use super::{ReportInput, Totals, results::remark_on_eiffel};
use crate::{
    experiment::{
        counting::Method,
        generate::{Shape, WITHOUT_BUTTONS},
        protocols::ProtocolChoice,
    },
    figures::{counted, is_short, short},
    names::mode_name,
};

/// The most characters that a list of seeds may take in a title. The command in the footer always
/// has them all.
const LONGEST_LIST: usize = 24;

pub(crate) struct Sweep {
    pub(crate) mode: Mode,
    pub(crate) protocols: Vec<ProtocolChoice>,
    pub(crate) random: Option<RandomPresses>,
    /// Whether the user gave numbers of draws, which are then worth a column.
    pub(crate) has_chosen_draws: bool,
    /// The points, sorted by depth, then by fan-out, and then by draws.
    pub(crate) points: Vec<SweepPoint>,
}

pub(crate) struct RandomPresses {
    pub(crate) count: u64,
    /// The seeds, in rising order. There is at least one.
    pub(crate) seeds: Vec<u64>,
}

pub(crate) struct SweepPoint {
    pub(crate) shape: Shape,
    /// The number of draws after each press.
    pub(crate) draws: usize,
    pub(crate) scene: ReportInput,
    pub(crate) boxes: usize,
    /// The runs at this point. There is at least one.
    pub(crate) samples: Vec<Sample>,
}

/// One script, under every protocol.
pub(crate) struct Sample {
    pub(crate) seed: Option<u64>,
    pub(crate) script: ReportInput,
    pub(crate) presses: u64,
    pub(crate) totals: Vec<Totals>,
}

/// One protocol's checks at a point, over its seeds.
pub(super) struct Spread {
    /// The method is `Predicted` if any of the counts was predicted.
    pub(super) method: Method,
    pub(super) least: BigUint,
    pub(super) most: BigUint,
    /// Twice the median, because the median of an even number of counts can end in a half.
    pub(super) twice_median: BigUint,
}

impl Sweep {
    pub(super) fn seeds(&self) -> &[u64] {
        self.random.as_ref().map_or(&[], |random| &random.seeds)
    }

    pub(super) fn has_spread(&self) -> bool {
        self.seeds().len() > 1
    }

    /// Describes how the sweep was run, as in `paper mode, 5 random presses, seed 7`.
    pub(super) fn conditions(&self) -> String {
        let mode = format!("{} mode", mode_name(self.mode));
        let Some(RandomPresses { count, seeds }) = &self.random else { return mode };
        let presses = counted(*count, "random press", "random presses");
        let run = |run: &[u64]| match run {
            [first, _, .., last] => format!("{first}..{last}"),
            few => few.iter().map(u64::to_string).collect::<Vec<_>>().join(","),
        };
        let runs: Vec<_> = seeds.chunk_by(|one, next| next - one == 1).map(run).collect();
        match runs.join(",") {
            seed if !self.has_spread() => format!("{mode}, {presses}, seed {seed}"),
            list if list.len() <= LONGEST_LIST => format!("{mode}, {presses}, seeds {list}"),
            _ => format!("{mode}, {presses}, {} seeds", seeds.len()),
        }
    }

    pub(super) fn remark_on_eiffel(&self) -> Option<&'static str> {
        remark_on_eiffel(self.protocols.iter().copied())
    }

    pub(super) fn shape_note(&self) -> Option<String> {
        shape_note(self.points.iter().map(|point| point.shape))
    }
}

/// Says from which depth and fan-out the outermost boxes have no buttons, if any scene lacks them.
pub(crate) fn shape_note(shapes: impl Iterator<Item = Shape>) -> Option<String> {
    let mut firsts: Vec<Shape> = Vec::new();
    for shape in shapes.filter(|shape| shape.lacks_buttons()) {
        if firsts.iter().all(|first| shape.fan_out < first.fan_out) {
            firsts.push(shape);
        }
    }
    let from =
        |shape: &Shape| format!("from depth {} with fan-out {} on", shape.depth, shape.fan_out);
    let places: Vec<_> = firsts.iter().map(from).collect();
    (!places.is_empty()).then(|| {
        format!("{}, {WITHOUT_BUTTONS}, so the counts grow at another rate", places.join(" and "))
    })
}

impl SweepPoint {
    /// Returns the spread of the protocol that has the index `place` in the sweep.
    pub(super) fn spread(&self, place: usize) -> Spread {
        let totals = self.samples.iter().map(|sample| &sample.totals[place]);
        let is_measured = totals.clone().all(|totals| totals.method == Method::Measured);
        let mut counts: Vec<_> = totals.map(|totals| totals.checks.total()).collect();
        counts.sort();
        let last = counts.len() - 1;
        Spread {
            method: if is_measured { Method::Measured } else { Method::Predicted },
            least: counts[0].clone(),
            most: counts[last].clone(),
            twice_median: &counts[last / 2] + &counts[last.div_ceil(2)],
        }
    }
}

impl Spread {
    /// Returns the median, the minimum and the maximum, each with its name and every digit.
    pub(super) fn exact(&self) -> [(&'static str, String); 3] {
        let median = format!("{}{}", &self.twice_median / 2_u32, self.half());
        [("median", median), ("min", self.least.to_string()), ("max", self.most.to_string())]
    }

    pub(super) fn short_median(&self) -> String {
        let whole = &self.twice_median / 2_u32;
        short(&whole) + if is_short(&whole) { self.half() } else { "" }
    }

    fn half(&self) -> &'static str {
        if self.twice_median.bit(0) { ".5" } else { "" }
    }
}
