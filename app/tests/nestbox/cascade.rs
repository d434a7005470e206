//! The cascade explains exactly the checks that are made.

use std::rc::Rc;

use capsule_widgets::{Direction, Id, Mode};
use fastrand::Rng;
use nestbox::{
    experiment::{
        counting::{Branch, ByPhase, Method, Span},
        protocols::BuiltIn::{self, *},
        session::{Options, Session, Setup},
    },
    formats::{
        files::Source,
        scene::Scene,
        script::{Action, Command, Script},
    },
};
use num_bigint::BigUint;

use crate::{in_process::parse_scene, random};

fn open(scene: &Rc<Scene>, setup: Setup, explains: bool) -> Session {
    Session::open_with(scene, setup, Options { undo_steps: 20, explains, ..Options::default() })
        .unwrap()
}

fn actions(script: &Script) -> impl Iterator<Item = &Action> {
    script.steps.iter().filter_map(|step| match &step.command {
        Command::Do(action, _) => Some(action),
        _ => None,
    })
}

fn first_level(session: &Session, span: Span) -> Vec<Branch> {
    session.cascade(span).unwrap().branches()
}

/// Adds up each box's checks from `times` alone, and returns the checks within one check of the
/// level above.
fn multiply_out(level: &[Branch], above: u64, by_box: &mut [ByPhase]) -> u64 {
    let mut sum: u64 = 0;
    for branch in level {
        let own: u64 = above * branch.times();
        by_box[branch.box_number()].0[branch.phase as usize] += own;
        let each: u64 = multiply_out(&branch.branches(), own, by_box);
        let weight: u64 = branch.times() * (1 + each);
        assert_eq!(
            [branch.each(), branch.weight(), branch.own_checks(), branch.total()],
            [each, weight, own, above * weight].map(BigUint::from)
        );
        sum += weight;
    }
    sum
}

#[track_caller]
fn assert_explains(explained: &Session, measured: &Session, span: Span, total: BigUint) {
    let expected: Vec<ByPhase> = measured.checks_by_box(span);
    let mut by_box: Vec<ByPhase> = vec![ByPhase::default(); expected.len()];
    let sum: u64 = multiply_out(&first_level(explained, span), 1, &mut by_box);
    assert_eq!(BigUint::from(sum), total);
    assert_eq!(by_box, expected);
    assert_eq!(explained.checks_by_box(span), expected);
}

#[test]
fn it_multiplies_out_to_the_measured_checks_of_every_box() {
    for seed in 0..25 {
        let mut rng = Rng::with_seed(seed);
        let scene: Rc<Scene> = random::scene(&mut rng);
        let script: Script = random::script(&mut rng, &scene, true);
        for protocol in [Strict, D, Eiffel, EiffelRuntime, SpecSharp] {
            for mode in [Mode::Paper, Mode::Fast] {
                println!("seed {seed}, {protocol}, {mode:?}");
                let setup = |method: Method| Setup { protocol: protocol.into(), method, mode };
                let mut measured: Session = open(&scene, setup(Method::Measured), false);
                let mut explained: Session = open(&scene, setup(Method::Predicted), true);
                for action in actions(&script) {
                    explained.apply(action).unwrap();
                    let cost: BigUint = measured.apply(action).unwrap().cost.total();
                    let total: BigUint = measured.counts().by_phase().total();
                    let last: BigUint = if *action == Action::Reset { total.clone() } else { cost };
                    assert_explains(&explained, &measured, Span::LastAction, last);
                    assert_explains(&explained, &measured, Span::WholeRun, total);
                }
            }
        }
    }
}

#[test]
fn making_every_check_gives_the_cascade_that_is_predicted() {
    for seed in 0..8 {
        let mut rng = Rng::with_seed(seed);
        let scene: Rc<Scene> = random::scene(&mut rng);
        let script: Script = random::script(&mut rng, &scene, true);
        for protocol in [Strict, Eiffel, EiffelRuntime] {
            let [measured, predicted] = [Method::Measured, Method::Predicted].map(|method| {
                let mut session = open(
                    &scene,
                    Setup { protocol: protocol.into(), method, mode: Mode::Paper },
                    true,
                );
                for action in actions(&script) {
                    session.apply(action).unwrap();
                }
                first_level(&session, Span::WholeRun)
            });
            assert_eq!(measured, predicted, "seed {seed}, {protocol}");
        }
    }
}

fn after_a_press_on_c(protocol: BuiltIn) -> Session {
    let setup = Setup { protocol: protocol.into(), method: Method::Predicted, mode: Mode::Paper };
    let mut session: Session = open(&Rc::new(Scene::paper().unwrap()), setup, true);
    session.apply(&Action::Press(Id::new("C"), Direction::Left)).unwrap();
    session
}

#[test]
fn it_names_the_accessors_that_each_protocol_checks() {
    let called_by_a_check = |protocol: BuiltIn| {
        let heaviest: &Branch = &first_level(&after_a_press_on_c(protocol), Span::LastAction)[0];
        let mut names: Vec<&str> = heaviest.branches().iter().map(Branch::call_name).collect();
        names.sort_unstable();
        names.dedup();
        names
    };
    assert_eq!(called_by_a_check(D), ["height", "id", "left", "top", "width"]);
    assert_eq!(called_by_a_check(Eiffel), ["id", "left", "top"]);
    assert!(called_by_a_check(EiffelRuntime).is_empty());
}

#[test]
fn a_check_on_exit_belongs_to_the_mutator_and_not_to_a_call_within_it() {
    let level: Vec<Branch> = first_level(&after_a_press_on_c(Strict), Span::LastAction);
    let found: Vec<(&str, u64, u64)> =
        level.iter().map(|branch| (branch.call_name(), branch.before, branch.after)).collect();
    assert_eq!(found, [("dispatch", 0, 1); 5]);
}

#[test]
fn letting_go_of_old_traces_loses_no_check() {
    let scene: Rc<Scene> =
        parse_scene("[[box]]\nid = 'Root'\nleft = 0\ntop = 0\nwidth = 99\nheight = 99");
    let setup = Setup { protocol: D.into(), method: Method::Predicted, mode: Mode::Paper };
    let [keeping, letting_go] = [true, false].map(|explains| {
        let mut session: Session = open(&scene, setup, explains);
        // Each new box gives the root a trace that it has not had before.
        let text = "add Extra Root 0 0 32 32\ndelete Extra\n";
        let source = Source::from_bytes("", text.repeat(400).as_bytes());
        for action in actions(&Script::parse(source.unwrap(), &scene).unwrap()) {
            session.apply(action).unwrap();
        }
        assert_eq!(session.cascade(Span::WholeRun).is_some(), explains);
        session.checks_by_box(Span::WholeRun)
    });
    assert_eq!(keeping, letting_go);
}
