//! Judges how long a run would take, and so whether to measure it, predict it or decline it.
//!
//! The unit is a step, about one pair of children tested: a few nanoseconds. Steps, unlike a
//! clock, give the same choice on every machine.

use capsule_widgets::Mode;
use num_bigint::BigUint;

use crate::{
    error::{Error, Result, note},
    experiment::replay::Run,
    figures::{counted, grouped, short},
    formats::scene::Scene,
};

/// A few seconds.
const QUICK: u64 = 3_000_000_000;
/// About an hour.
const HOPELESS: u64 = 2_000_000_000_000;
/// Siblings past which `paper` mode lags, and past which one check takes most of a minute.
const WIDE: u64 = 500;
const TOO_WIDE: u64 = 50_000;
/// What drawing, or offering an event to, one widget costs.
const VISIT: u64 = 30;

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

fn check_steps(mode: Mode, children: u64) -> u64 {
    let each = if mode == Mode::Paper { children } else { 2 * u64::from(children.max(1).ilog2()) };
    8 + children * each
}

pub(crate) fn is_wide(scene: &Scene) -> bool {
    scene.child_counts().any(|children| children > WIDE)
}

/// Warns of a run that even a prediction makes slowly, or declines one that `fast` would save.
pub(crate) fn check_workload(scene: &Scene, actions: u64, mode: Mode) -> Result<()> {
    let widest = scene.child_counts().max().unwrap_or(0);
    let size = format!(
        "{} on a scene of {} with up to {} siblings",
        counted(actions, "press", "presses"),
        counted(scene.boxes().len() as u64, "box", "boxes"),
        grouped(widest)
    );
    if mode != Mode::Paper {
        if actions.saturating_mul(check_steps(mode, widest)) > 20 * QUICK {
            note(&format!("{size} will take a long time"));
        }
        return Ok(());
    }
    let pass: u64 =
        scene.child_counts().map(|children| check_steps(mode, children) + VISIT * children).sum();
    let steps = pass.saturating_mul(actions + 1);
    let advice =
        "`--mode fast` makes the same decisions, without testing every pair or drawing every box";
    if widest > TOO_WIDE || steps > HOPELESS / 10 {
        return Err(
            Error::input(format!("too much for `paper` mode: {size}")).help(advice.to_owned())
        );
    }
    if is_wide(scene) || steps > 4 * QUICK {
        note(&format!("this scene is slow in `paper` mode; {advice}"));
    }
    Ok(())
}
