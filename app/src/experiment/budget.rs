//! Judges how long measuring would take, and so whether to measure, predict or decline.

use capsule_widgets::{Id, Mode};
use num_bigint::BigUint;

use crate::{
    cost::{self, BUTTONS, VISIT},
    error::{Error, Result},
    experiment::replay::{Replay, Run},
    figures::short,
    formats::scene::Scene,
};

/// The steps that take a few seconds to measure.
pub(super) const QUICK_STEPS: u64 = 3_000_000_000;
/// The steps that take about an hour to measure. A longer measurement is declined.
pub(super) const MAX_MEASURING_STEPS: u64 = 2_000_000_000_000;

const ADVICE: &str = "`--count predict` gives the exact counts at once";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum CountingChoice {
    /// Measure if that takes seconds, and predict otherwise
    #[default]
    Auto,
    /// Really evaluate the invariant for every check
    Measure,
    /// Get the exact count without making the repeated checks
    Predict,
}

/// The steps that one protocol has been granted so far for measuring. The points of a sweep share a
/// budget.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    steps: BigUint,
    /// The most steps that `auto` may spend.
    quick: u64,
}

impl Budget {
    /// Returns an unspent budget for this many runs. One run seldom uses its whole allowance, but
    /// many small runs do, so they get a smaller one.
    pub(crate) fn for_runs(runs: usize) -> Self {
        Self { steps: BigUint::ZERO, quick: QUICK_STEPS / runs.clamp(1, 4) as u64 }
    }

    /// Whether to report the prediction and skip measuring. If the run is to be measured, its steps
    /// are spent from the budget.
    pub(super) fn keeps_prediction(
        &mut self,
        prediction: &Run,
        replay: Replay<'_>,
        last_layout: &Scene,
        counting: CountingChoice,
    ) -> Result<bool> {
        let scenes: [&Scene; 2] = [replay.scene, last_layout];
        let checking: BigUint = measuring_steps(prediction, scenes);
        let drawing: BigUint = further_drawing_steps(replay, prediction.setup.mode, scenes);
        let steps: BigUint = checking + &drawing;
        match counting {
            CountingChoice::Predict => Ok(true),
            CountingChoice::Auto => Ok(!self.try_spend(&steps, self.quick)),
            CountingChoice::Measure if self.try_spend(&steps, MAX_MEASURING_STEPS) => Ok(false),
            CountingChoice::Measure if drawing > MAX_MEASURING_STEPS.into() => {
                Err(Error::input("that is too many draws to measure").help(ADVICE.to_owned()))
            }
            CountingChoice::Measure => {
                Err(too_many(prediction, steps <= MAX_MEASURING_STEPS.into()))
            }
        }
    }

    /// Spends the steps and returns true. If that would pass the allowance, this spends nothing and
    /// returns false.
    fn try_spend(&mut self, steps: &BigUint, allowance: u64) -> bool {
        let is_affordable: bool = &self.steps + steps <= allowance.into();
        if is_affordable {
            self.steps += steps;
        }
        is_affordable
    }
}

/// Estimates the steps to measure a predicted run. `scenes` are the first layout and the last, and
/// each box is priced by the one in which it has more children.
fn measuring_steps(prediction: &Run, scenes: [&Scene; 2]) -> BigUint {
    let check = |id: &Id| {
        let found = scenes.iter().filter_map(|scene| Some(scene.child_count(scene.number_of(id)?)));
        // A box that is in neither layout was added by the script, and so has its buttons.
        cost::check(prediction.setup.mode, found.max().unwrap_or(BUTTONS))
    };
    let mut steps = BigUint::ZERO;
    let mut unlisted = prediction.counts.by_phase().total();
    for (id, checks) in &prediction.by_box {
        steps += checks.total() * check(id);
        unlisted -= checks.total();
    }
    steps += unlisted * cost::check(prediction.setup.mode, BUTTONS);
    let counted = prediction.counts.by_phase().total().max(1_u32.into());
    steps * (&counted + &prediction.before_resets) / counted
}

/// Estimates the steps for all but the first of the draws after each action. A prediction does not
/// make those draws.
fn further_drawing_steps(replay: Replay<'_>, mode: Mode, scenes: [&Scene; 2]) -> BigUint {
    // In `fast` mode, a repeated draw sees at the root that nothing has changed.
    let inside = scenes.map(|scene| if mode == Mode::Paper { scene.size().drawing() } else { 0 });
    let each: u64 = VISIT + inside[0].max(inside[1]);
    BigUint::from(replay.script.action_count()) * replay.draws.saturating_sub(1) * each
}

fn too_many(prediction: &Run, fits_alone: bool) -> Error {
    let checks: String = short(&(prediction.counts.by_phase().total() + &prediction.before_resets));
    let others: &str = if fits_alone { " along with the other points" } else { "" };
    let protocol = &prediction.setup.protocol;
    Error::input(format!(
        "`{protocol}` is predicted to make {checks} checks, too many to measure{others}"
    ))
    .help(ADVICE.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_share_an_allowance() {
        let mut budget = Budget::for_runs(1);
        let paid = [6_u32, 6, 4, 1].map(|steps| budget.try_spend(&steps.into(), 10));
        assert_eq!(paid, [true, false, true, false]);
    }
}
