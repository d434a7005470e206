//! A report says what was run, and what its counts cover.

use serde_json::{Value, json};

use crate::program::{Folder, TOUCHING, nestbox};

#[test]
fn every_report_has_the_version() {
    for command in ["replay", "family", "sweep --depth 1"] {
        let report: Value = nestbox(&format!("{command} --format json")).json();
        assert_eq!(report["version"], env!("CARGO_PKG_VERSION"), "{command}");
    }
}

#[test]
fn a_digest_changes_with_its_input_and_only_with_it() {
    let digests = |scene: &str, script: &str| {
        let report: Value = Folder::of(scene, script).replay("--format json").json();
        ["scene", "script"].map(|input| report[input]["digest"].clone())
    };
    let [scene, script] = digests(TOUCHING, "press P left");
    // The expected digest is what `echo 'press P left' | sha256sum` prints.
    assert_eq!(script, "sha256:24bea49d49cbe06424738118ec931dc148878bd70da862873d31012f2862370d");
    for (from, to) in
        [("= 84", "= 85"), ("blue", "red"), ("\"Q\"", "'R'"), ("\"Q\"", "'Q'\nbuttons = false")]
    {
        let [new_scene, new_script] = digests(&TOUCHING.replace(from, to), "press P left");
        assert_eq!([new_scene == scene, new_script == script], [false, true], "{to}");
    }
    let [new_scene, new_script] = digests(TOUCHING, "press P left 2");
    assert_eq!([new_scene == scene, new_script == script], [true, false]);
}

#[test]
fn a_sweeps_point_names_the_commands_that_make_its_inputs() {
    let sweep: Value = nestbox("sweep --depth 3 --presses 9 --seed 4 --format json").json();
    let point: &Value = &sweep["points"][0];
    let command = |input: &str| point[input]["name"].as_str().unwrap();
    let folder = Folder::new();
    folder.run(&format!("{} -o s.toml", command("scene"))).text();
    folder.run(&format!("{} --scene s.toml -o s.replay", command("script"))).text();
    let report: Value = folder.replay("--format json").json();
    assert_eq!(report["scene"], json!({ "name": "s.toml", "digest": point["scene"]["digest"] }));
    assert_eq!(report["script"]["digest"], point["script"]["digest"]);
    assert_eq!(sweep["seed"], 4);
}

#[test]
fn json_lists_each_unmet_expectation() {
    let script: &str = "expect P at 1 1\npress P left\nexpect refused";
    let result = Folder::of(TOUCHING, script).replay("--format json");
    result.assert_fails(1, &["unmet expectation"]);
    let report: Value = serde_json::from_str(&result.out).unwrap();
    let unmet: &[Value] = report["unmet"].as_array().unwrap();
    assert_eq!(unmet.iter().map(|entry| &entry["line"]).collect::<Vec<&Value>>(), [1, 3]);
    assert!(result.err.contains(unmet[0]["reason"].as_str().unwrap()), "{}", result.err);
    assert_eq!(nestbox("replay --format json").json()["unmet"], json!([]));
}

#[test]
fn after_a_reset_every_format_says_what_the_counts_cover() {
    let after: &str = "press P down 2\nundo";
    let folder = Folder::of(TOUCHING, format!("reset\npress P down 3\nreset\n{after}"));
    let said: &str = "counts cover the start and 3 actions since the reset on line 3";
    assert!(folder.replay("").text().contains(said));
    assert!(folder.replay("--format csv").err.contains(said));

    let report: Value = folder.replay("--format json").json();
    assert_eq!(report["presses"], 5);
    assert_eq!(report["since_reset"], json!({ "line": 3, "presses": 2, "edits": 1 }));
    let alone: Value = Folder::of(TOUCHING, after).replay("--format json").json();
    assert_eq!([&alone["protocols"], &alone["since_reset"]], [&report["protocols"], &Value::Null]);
}

#[test]
fn csv_has_the_mode_and_each_presss_number_and_refusal() {
    let csv: String =
        Folder::of(TOUCHING, "press P left 3").replay("--by press --mode fast --format csv").text();
    let ends: Vec<&str> = csv.lines().map(|line| line.splitn(11, ',').last().unwrap()).collect();
    assert_eq!(
        ends,
        ["mode,press,refused", "fast,,", "fast,0,", "fast,1,false", "fast,2,false", "fast,3,true"]
    );
    let sweep: String = nestbox("sweep --depth 2 --presses 1 --seed 7 --format csv").text();
    assert!(sweep.contains(",seconds,mode,seed\n") && sweep.ends_with(",paper,7\n"), "{sweep}");
}

#[test]
fn a_predictions_time_is_never_passed_off_as_the_protocols() {
    let table = nestbox("compare --protocols strict,d --count predict").text();
    let mut predictions = table.lines().filter(|line| line.contains(" predicted ")).peekable();
    assert!(predictions.peek().is_some() && predictions.all(|row| row.ends_with(" -")), "{table}");
    assert!(nestbox("replay").text().contains(" ms\n"));

    let sweep = "sweep --depth 6 --protocols strict,d --format";
    let csv = nestbox(&format!("{sweep} csv")).text();
    let last_cells: Vec<_> = csv.lines().filter_map(|row| row.rsplit(',').next()).collect();
    assert_eq!(last_cells, ["seconds_of", "run", "prediction"]);
    let point = &nestbox(&format!("{sweep} json")).json()["points"][0];
    assert_eq!(point["protocols"]["d"]["seconds_of"], "prediction");
    let csv = nestbox("replay --count predict --by cause --format csv").text();
    assert_eq!(csv.matches(",prediction\n").count(), 1, "{csv}");
}

#[test]
fn a_saved_scene_is_where_the_script_left_off() {
    let script: &str = "press P down 3\ndelete Q\nadd 'New one' Root 200 100 40 40 teal";
    let folder = Folder::of(format!("# Mine\n{TOUCHING}"), script).with("empty.replay", "");
    let ended: Value = folder.replay("--save end.toml --format json").json();
    let reopened: Value = folder.run("replay empty.replay --scene end.toml --format json").json();
    assert_eq!(
        [&reopened["positions"], &reopened["sizes"]],
        [&ended["positions"], &ended["sizes"]]
    );
    assert_eq!(reopened["positions"]["New one"], json!([200, 100]));
    assert!(folder.read("end.toml").contains("# Mine\n"));
    for options in ["--save ./s.toml", "--save s.replay", "--save out --png out"] {
        folder.replay(options).assert_bad_input(&["would be lost"]);
    }
}
