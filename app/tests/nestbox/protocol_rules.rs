//! Rules that are read from a file count as compiled ones do, on seeded random scenes.

use std::rc::Rc;

use capsule_protocol::Checks;
use capsule_widgets::Mode;
use fastrand::Rng;
use nestbox::{
    experiment::{
        counting::Method,
        protocols::{BuiltIn, ProtocolChoice},
        replay::{Run, Story},
    },
    formats::{
        files::Source,
        protocol::{OnError, Restrictions, Rules},
        scene::Scene,
        script::Script,
    },
};

use crate::{
    in_process::{parse_scene, replay},
    program::Folder,
    random,
};

const PAPERS_SCRIPT: &str = include_str!("../../../scripts/paper.replay");
const TIMINGS: [&str; 4] = ["never", "before", "after", "around"];

fn file([mutator, computed, getter]: [&str; 3], nested: bool) -> ProtocolChoice {
    let text: String = format!(
        "name = 'mine'\nmutator = '{mutator}'\ncomputed = '{computed}'\ngetter = '{getter}'\n\
         nested = {nested}"
    );
    ProtocolChoice::parse(&Source::from_bytes("", text.as_bytes()).unwrap(), 0).unwrap()
}

/// Returns the checks of construction, dispatch and drawing, on the paper's scene.
fn checks(rules: Rules, script: &str) -> [u64; 3] {
    let scene = parse_scene(include_str!("../../../assets/paper.toml"));
    let script = Script::parse(Source::from_bytes("", script.as_bytes()).unwrap(), &scene).unwrap();
    let (_, run) =
        replay(&scene, &script, ProtocolChoice::unnamed(rules), Method::Measured, Mode::Paper);
    run.counts.by_phase().0.map(|count| count.try_into().unwrap())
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
        let (valid_story, _) =
            replay(&scene, &script, BuiltIn::Strict, Method::Measured, Mode::Paper);
        for mutator in TIMINGS {
            for (nested, cached) in [(true, false), (false, false), (true, true), (false, true)] {
                let rules = Rules { cached, ..file([mutator, computed, getter], nested).rules() };
                for mode in [Mode::Paper, Mode::Fast] {
                    println!("{rules:?}, {mode:?}");
                    let run = |method| {
                        replay(&scene, &script, ProtocolChoice::unnamed(rules), method, mode)
                    };
                    let measured = run(Method::Measured);
                    assert_alike(&measured, &run(Method::Predicted));
                    assert_eq!(measured.0.end, valid_story.end);
                    assert_eq!(measured.0.refusals.len(), valid_story.refusals.len());
                }
            }
        }
    }
}

#[test]
fn the_new_timings_and_caching_count_as_their_definitions_say() {
    let strict = BuiltIn::Strict.rules();
    let d = BuiltIn::D.rules();
    let unchecked = Rules { mutator: Checks::Never, ..strict };
    let before = Rules { mutator: Checks::Before, ..strict };
    let at_reads = Rules { computed: Checks::Before, nested: false, ..unchecked };
    // The 16 presses enter 72 boxes, of which 48 are on the way to a button. Each of the 17 draws
    // calls five computed accessors of five boxes.
    for (rules, expected) in [
        (Rules { cached: true, ..strict }, [5, 48, 0]),
        (Rules { cached: true, ..d }, [5, 48, 0]),
        (unchecked, [5, 0, 0]),
        (before, [5, 72, 0]),
        (at_reads, [5, 0, 425]),
        (Rules { cached: true, ..at_reads }, [5, 0, 48]),
        (Rules { cached: true, nested: true, ..at_reads }, [5, 0, 48]),
        // The next press checks what a press dirtied, and the last leaves three boxes unchecked.
        // The first press on D stops short of B and C, which the press before it dirtied.
        (Rules { cached: true, ..before }, [5, 43, 0]),
    ] {
        assert_eq!(checks(rules, PAPERS_SCRIPT), expected, "{rules:?}");
    }
}

#[test]
fn a_refusal_is_counted_only_if_the_protocol_would_check_there() {
    let cached = Rules { cached: true, ..BuiltIn::Strict.rules() };
    let at_reads = Rules { mutator: Checks::Never, computed: Checks::Before, ..cached };
    let refused = "move B -42 50\nexpect refused";
    // B's check holds and A's fails. Undoing the move leaves no box dirty for the draw to check.
    assert_eq!(checks(cached, refused), [5, 2, 0]);
    assert_eq!(checks(at_reads, refused), [5, 0, 0]);
    assert_eq!(checks(at_reads, "move B 55 50"), [5, 0, 3]);
}

#[test]
fn what_the_language_rules_out_changes_no_count() {
    let loose = file(["around", "before", "never"], true).rules();
    for on_error in OnError::ALL {
        let tight = Rules { restrictions: Restrictions::ALL, on_error, reentrant: false, ..loose };
        let script = format!("{PAPERS_SCRIPT}move B -42 50\nscale A 90");
        assert_eq!(checks(tight, &script), checks(loose, &script));
    }
}

#[test]
fn family_counts_under_the_new_rules() {
    // Of strict's 4,000 checks, five are constructions. Each of the others follows a change.
    for (keys, total) in [
        ("mutator = 'never'", "5"),
        ("mutator = 'before'", "4000"),
        ("mutator = 'around'\ncached = true", "4000"),
        ("mutator = 'before'\ncached = true", "3995"),
    ] {
        let file = format!("name = 'p'\ncomputed = 'never'\ngetter = 'never'\n{keys}");
        let folder = Folder::new().with("p.toml", file);
        let report = folder.run("family --protocols p.toml --format json").json();
        assert_eq!(report["protocols"]["p"]["checks"], total, "{keys}");
    }
}
