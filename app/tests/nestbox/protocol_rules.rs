//! Rules that are read from a file count as compiled ones do, on seeded random scenes.

use std::rc::Rc;

use capsule_widgets::Mode;
use fastrand::Rng;
use nestbox::{
    experiment::{
        counting::Method,
        protocols::{BuiltIn, ProtocolChoice},
        replay::{Run, Story},
    },
    formats::{files::Source, scene::Scene, script::Script},
};

use crate::{in_process::replay, random};

const TIMINGS: [&str; 4] = ["never", "before", "after", "around"];

fn file([mutator, computed, getter]: [&str; 3], nested: bool) -> ProtocolChoice {
    let text: String = format!(
        "name = 'mine'\nmutator = '{mutator}'\ncomputed = '{computed}'\ngetter = '{getter}'\n\
         nested = {nested}"
    );
    ProtocolChoice::parse(&Source::from_bytes("", text.as_bytes()).unwrap(), 0).unwrap()
}

fn seeded(seed: u64) -> (Rc<Scene>, Script) {
    let mut rng = Rng::with_seed(seed);
    let scene: Rc<Scene> = random::scene(&mut rng);
    let script: Script = random::script(&mut rng, &scene, true);
    (scene, script)
}

#[track_caller]
fn assert_alike((story, run): &(Story, Run), (other_story, other): &(Story, Run)) {
    assert_eq!(story, other_story);
    assert_eq!(run.counts, other.counts);
    assert_eq!(run.by_box, other.by_box);
    assert_eq!(run.by_press, other.by_press);
}

#[test]
fn a_file_with_a_built_ins_rules_gives_its_counts() {
    let twins: [(BuiltIn, ProtocolChoice); BuiltIn::ALL.len()] = [
        (BuiltIn::Strict, file(["after", "never", "never"], true)),
        (BuiltIn::D, file(["around", "around", "around"], true)),
        (BuiltIn::Eiffel, file(["around", "around", "never"], true)),
        (BuiltIn::EiffelRuntime, file(["around", "around", "never"], false)),
        (BuiltIn::SpecSharp, file(["after", "never", "never"], false)),
        (BuiltIn::CodeContracts, file(["after", "never", "never"], true)),
    ];
    for seed in 0..10 {
        let (scene, script) = seeded(seed);
        for (built_in, file) in twins {
            for mode in [Mode::Paper, Mode::Fast] {
                println!("seed {seed}, {built_in}, {mode:?}");
                let compiled = replay(&scene, &script, built_in, Method::Predicted, mode);
                for method in [Method::Measured, Method::Predicted] {
                    assert_alike(&replay(&scene, &script, file, method, mode), &compiled);
                }
            }
        }
    }
}

#[test]
fn predicted_equals_measured_under_every_set_of_rules() {
    let pairs = TIMINGS.into_iter().flat_map(|computed| TIMINGS.map(|getter| (computed, getter)));
    // A fourth level would make a hundred times the checks.
    let small = (0..).map(seeded).filter(|(scene, _)| scene.boxes().len() == 3);
    for ((scene, script), (computed, getter)) in small.zip(pairs) {
        for mutator in ["after", "around"] {
            for nested in [true, false] {
                let protocol: ProtocolChoice = file([mutator, computed, getter], nested);
                for mode in [Mode::Paper, Mode::Fast] {
                    println!("{protocol:?}, {mode:?}");
                    let run = |method: Method| replay(&scene, &script, protocol, method, mode);
                    assert_alike(&run(Method::Measured), &run(Method::Predicted));
                }
            }
        }
    }
}
