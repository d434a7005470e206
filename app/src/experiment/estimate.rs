//! Judges how long measuring would take, and so whether to measure, predict or decline.
//!
//! The unit is a step, about one pair of children tested: a few nanoseconds. Steps, unlike a
//! clock, give the same choice on every machine.

use capsule_widgets::Mode;
use num_bigint::BigUint;

use crate::{
    error::{Error, Result},
    experiment::replay::Run,
    figures::short,
    formats::scene::Scene,
};

/// A few seconds.
pub(super) const QUICK: u64 = 3_000_000_000;
/// About an hour.
pub(super) const HOPELESS: u64 = 2_000_000_000_000;
/// Siblings past which `paper` mode lags.
pub(super) const WIDE: u64 = 500;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Counting {
    /// Measure if that takes seconds, and predict otherwise
    #[default]
    Auto,
    /// Really evaluate the invariant for every check
    Measure,
    /// Get the exact count without making the repeated checks
    Predict,
}

/// Whether to report a prediction, and not go on to measure.
pub(crate) fn keeps_prediction(
    prediction: &Run,
    scene: &Scene,
    counting: Counting,
) -> Result<bool> {
    // An added box starts with its four buttons.
    let widths = scene.child_counts().chain(std::iter::repeat(4));
    let costs = widths.map(|children| check_steps(prediction.setup.mode, children));
    let steps: BigUint =
        prediction.by_box.iter().zip(costs).map(|((_, checks), cost)| checks.total() * cost).sum();
    match counting {
        Counting::Predict => Ok(true),
        Counting::Auto => Ok(steps > QUICK.into()),
        Counting::Measure if steps <= HOPELESS.into() => Ok(false),
        Counting::Measure => {
            let (protocol, checks) =
                (prediction.setup.protocol, short(&prediction.counts.by_phase().total()));
            let message =
                format!("`{protocol}` is predicted to make {checks} checks, too many to measure");
            Err(Error::input(message)
                .help("`--count predict` gives the exact counts at once".to_owned()))
        }
    }
}

pub(super) fn check_steps(mode: Mode, children: u64) -> u64 {
    let each = if mode == Mode::Paper { children } else { 2 * u64::from(children.max(1).ilog2()) };
    8 + children * each
}

pub(crate) fn is_wide(scene: &Scene) -> bool {
    scene.child_counts().any(|children| children > WIDE)
}
