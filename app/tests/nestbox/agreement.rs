//! Independent ways of computing a result agree, on seeded random scenes.

use capsule_widgets::Mode;
use fastrand::Rng;
use nestbox::experiment::{
    counting::Method::{Measured, Predicted},
    protocols::BuiltIn::*,
};
use num_bigint::BigUint;

use crate::{in_process::replay, random};

#[test]
fn predicted_equals_measured_in_every_breakdown() {
    let mut refusals = 0;
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let scene = random::scene(&mut rng);
        let script = random::script(&mut rng, &scene, true);
        for protocol in [Strict, D, Eiffel, EiffelRuntime, SpecSharp] {
            for mode in [Mode::Paper, Mode::Fast] {
                let (story, measured) = replay(&scene, &script, protocol, Measured, mode);
                let (retold, predicted) = replay(&scene, &script, protocol, Predicted, mode);
                let context = format!("seed {seed}, {protocol}, {mode:?}");
                assert_eq!(story, retold, "{context}");
                assert_eq!(measured.counts, predicted.counts, "{context}");
                assert_eq!(measured.by_box, predicted.by_box, "{context}");
                assert_eq!(measured.by_press, predicted.by_press, "{context}");

                let by_box: BigUint =
                    measured.by_box.iter().map(|(_, checks)| checks.total()).sum();
                let by_press: BigUint =
                    measured.by_press.iter().map(|(_, checks)| checks.total()).sum();
                assert_eq!(
                    [&by_box, &by_press],
                    [&measured.counts.by_phase().total(); 2],
                    "{context}"
                );
                refusals += story.refusals.len();
            }
        }
    }
    assert!(refusals > 1_000, "too few refusals: {refusals}");
}

#[test]
fn fast_mode_makes_the_decisions_of_paper_mode() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let scene = random::scene(&mut rng);
        let script = random::script(&mut rng, &scene, true);
        let [paper, fast] = [Mode::Paper, Mode::Fast].map(|mode| {
            let (story, _) = replay(&scene, &script, Strict, Measured, mode);
            (
                story
                    .refusals
                    .iter()
                    .map(|refusal| (refusal.line, refusal.times))
                    .collect::<Vec<_>>(),
                story.end,
            )
        });
        assert_eq!(paper, fast, "seed {seed}");
    }
}
