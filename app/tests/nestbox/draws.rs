//! Tests of `--draws`, which sets the mix of reads and writes.

use serde_json::{Value, json};

use crate::program::{Folder, TOUCHING, nestbox};

/// A protocol under which boxes stay dirty until they are drawn, and a check of one sets off
/// others.
const LAZY: &str =
    "name = 'lazy'\nmutator = 'never'\ncomputed = 'around'\ngetter = 'never'\ncached = true";

fn number(count: &Value) -> u64 {
    count.as_str().unwrap().parse().unwrap()
}

#[test]
fn each_draw_after_an_action_costs_as_much_as_the_first_draw() {
    for draws in [0, 1, 3, 1_000_000] {
        let report =
            nestbox(&format!("compare --count predict --draws {draws} --format json")).json();
        let [strict, d] = ["strict", "d"].map(|name| &report["protocols"][name]);
        assert_eq!(report["draws"], draws);
        assert_eq!(strict["checks"], "77");
        assert_eq!(d["dispatch"], "5532080");
        assert_eq!(number(&d["draw"]), 47_029_072 / 17 * (1 + 16 * draws));
    }
}

#[test]
fn measuring_agrees_with_predicting_and_the_script_ends_alike() {
    let script =
        "press P left 3\nexpect P at 0 10\nadd N Root 200 100 40 40\npress N up\nundo\nscale Q 90";
    let folder = Folder::of(TOUCHING, script).with("lazy.toml", LAZY);
    let report = |options: String| {
        let command =
            "compare s.replay --scene s.toml --protocols strict,d,eiffel-runtime,lazy.toml";
        let output = format!("{command} --by box,press,cause,cascade --format json {options}");
        let text = folder.run(&output).json().to_string();
        let alike = text.replace("predicted", "measured").replace("prediction", "run");
        serde_json::from_str::<Value>(&alike).unwrap()
    };
    let usual = report(String::new());
    for mode in ["paper", "fast"] {
        for draws in [0, 3] {
            let [measured, predicted] = ["measure", "predict"]
                .map(|count| report(format!("--mode {mode} --draws {draws} --count {count}")));
            assert_eq!(measured, predicted, "{mode}, {draws}");
            assert_eq!(measured["positions"], usual["positions"]);
            assert_eq!(measured["refusals"], usual["refusals"]);
        }
    }
}

#[test]
fn fast_mode_draws_only_what_has_changed() {
    for draws in [1, 5] {
        let report =
            nestbox(&format!("replay --protocol d --mode fast --draws {draws} --format json"))
                .json();
        assert_eq!(report["protocols"]["d"]["checks"], "40381");
    }
}

#[test]
fn a_cached_protocol_pays_for_the_first_draw_alone() {
    let folder = Folder::new().with("lazy.toml", LAZY);
    let checks = |draws: u32| {
        let command = format!("replay --protocol lazy.toml --draws {draws} --format json");
        number(&folder.run(&command).json()["protocols"]["lazy"]["checks"])
    };
    assert_eq!([0, 1, 9].map(checks), [5, 53, 53]);
}

#[test]
fn with_no_draws_a_box_stays_dirty_while_it_passes_presses_on() {
    let dispatch = |script: &str| {
        let folder = Folder::new().with("lazy.toml", LAZY).with("s.replay", script);
        let report = folder.run("replay s.replay --protocol lazy.toml --draws 0 --format json");
        number(&report.json()["protocols"]["lazy"]["dispatch"])
    };
    // Recolouring A constructs it again, which reads B. That checks B only if B is dirty.
    let with_b_clean = dispatch("press A left\nrecolor A red");
    assert_eq!(dispatch("press B left\npress A left\nrecolor A red"), with_b_clean + 1);
}

#[test]
fn many_draws_are_predicted_unless_they_must_be_measured() {
    let report = nestbox("replay --draws 1000000 --format json").json();
    assert_eq!(report["protocols"]["strict"]["method"], "predicted");
    Folder::of(TOUCHING, "press P up 20000")
        .replay("--draws 1000000 --count measure")
        .assert_bad_input(&["too many draws", "--count predict"]);
}

#[test]
fn every_format_says_how_many_there_were() {
    assert!(nestbox("replay --draws 0").text().contains("0 draws after each action"));
    let csv = nestbox("replay --draws 2 --by box,cascade --format csv").text();
    let mut rows = csv.lines();
    assert!(rows.next().unwrap().ends_with(",draws"));
    assert!(rows.all(|row| row.ends_with(",2")), "{csv}");
    assert!(nestbox("replay --draws 2 --mode fast").err.contains("only the first"));
}

#[test]
fn a_sweep_has_a_point_for_each_number() {
    let sweep = "sweep --draws 0..2,10 --protocols eiffel-runtime";
    let report = nestbox(&format!("{sweep} --format json")).json();
    let about = |point: &Value| {
        json!([point["depth"], point["draws"], point["protocols"]["eiffel-runtime"]["draw"]])
    };
    let points: Vec<_> = report["points"].as_array().unwrap().iter().map(about).collect();
    // One draw checks each of the three boxes ten times, and there are four presses.
    let expected = [0, 1, 2, 10].map(|draws| json!([3, draws, (30 + 120 * draws).to_string()]));
    assert_eq!(points, expected);
    assert!(nestbox(&format!("{sweep} --format csv")).text().ends_with(",paper,,10\n"));
    assert!(nestbox(&format!("{sweep} --format markdown")).text().contains("| 4 | 10 |"));
}

#[test]
fn a_bad_number_names_its_cause() {
    for command in ["compare", "sweep"] {
        for (draws, cause) in [("-1", "limit of 0"), ("1.5", "whole"), ("1000001", "1,000,000")] {
            nestbox(&format!("{command} --draws {draws}")).assert_bad_input(&["draws", cause]);
        }
    }
    nestbox("sweep --depth 1..3 --draws 0..200").assert_bad_input(&["500 points"]);
}
