//! Real tools agree with our protocols on the counts.

use capsule_widgets::Mode;
use fastrand::Rng;
use nestbox::experiment::{
    counting::Method::{Measured, Predicted},
    protocols::BuiltIn::{self, D, Eiffel, EiffelRuntime},
};

use crate::{
    in_process::replay,
    random,
    reference::{Reference, as_printed},
};

/// Compares counts, refusals and final places on seeded scenes that take at most `max_checks`.
fn assert_counts_agree(file: &str, protocol: BuiltIn, scenes: usize, max_checks: u64) {
    let reference = Reference::build(file);
    let runs = (0..).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let scene = random::scene(&mut rng);
        (seed, random::script(&mut rng, &scene, false), scene)
    });
    let small = runs.filter(|(_, script, scene)| {
        let (_, run) = replay(scene, script, protocol, Predicted, Mode::Paper);
        run.counts.by_phase().total() <= max_checks.into()
    });
    let mut refusals = 0;
    for (seed, script, scene) in small.take(scenes) {
        let ours = replay(&scene, &script, protocol, Measured, Mode::Paper);
        assert_eq!(as_printed(&ours), reference.run(&scene, &script), "seed {seed}");
        refusals += ours.0.refusals.len();
    }
    assert!(refusals > scenes / 2, "too few refusals: {refusals}");
}

#[test]
#[ignore = "needs ldc2"]
fn d_counts_what_the_d_compiler_does() {
    assert_counts_agree("case_study.d", D, 80, u64::MAX);
}

#[test]
#[ignore = "needs icontract"]
fn eiffel_counts_what_icontract_does() {
    assert_counts_agree("case_study.py", Eiffel, 30, 30_000);
}

#[test]
#[ignore = "needs Boost.Contract"]
fn eiffel_runtime_counts_what_boost_contract_does() {
    assert_counts_agree("case_study.cpp", EiffelRuntime, 80, u64::MAX);
}
