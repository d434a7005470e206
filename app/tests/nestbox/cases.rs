//! The paper's figures, the expected results of the case study, and the released formats.

use serde_json::{Value, json};

use crate::program::{Folder, TOUCHING, nestbox, project_file};

/// Asserts that a report has the expected keys and values. It may have others, as later versions
/// add keys.
#[track_caller]
fn assert_includes(actual: &Value, expected: &Value, path: &str) {
    match (expected, actual) {
        (Value::Object(keys), _) => keys.iter().for_each(|(key, value)| {
            assert_includes(&actual[key], value, &format!("{path}.{key}"))
        }),
        (Value::Array(wanted), Value::Array(got)) if wanted.len() == got.len() => {
            got.iter().zip(wanted).for_each(|(got, wanted)| assert_includes(got, wanted, path));
        }
        _ => assert_eq!(actual, expected, "{path}"),
    }
}

fn case(name: &str) -> (Folder, Value) {
    let file = |extension| format!("app/tests/cases/{name}.{extension}");
    let scene =
        if matches!(name, "paper" | "wall") { "assets/paper.toml".into() } else { file("toml") };
    let script = if name == "paper" { "scripts/paper.replay".into() } else { file("replay") };
    let expected = serde_json::from_slice(&project_file(&file("json"))).unwrap();
    (Folder::of(project_file(&scene), project_file(&script)), expected)
}

fn compare(folder: &Folder, count: &str) -> Value {
    let protocols = "strict,d,eiffel,eiffel-runtime";
    folder
        .run(&format!(
            "compare s.replay --scene s.toml --format json --protocols {protocols} --count {count}"
        ))
        .json()
}

#[test]
fn the_cases_match_measured_and_predicted() {
    for name in ["paper", "wall", "touching", "crowded"] {
        let (folder, expected) = case(name);
        for (count, method) in [("measure", "measured"), ("predict", "predicted")] {
            let report = compare(&folder, count);
            assert_includes(&report, &expected, name);
            assert!(
                report["protocols"]
                    .as_object()
                    .unwrap()
                    .values()
                    .all(|totals| totals["method"] == method)
            );
        }
        let replayed = folder.replay("--format json").json();
        assert_includes(&replayed["protocols"]["strict"], &expected["protocols"]["strict"], name);
        assert_eq!(
            [&replayed["positions"], &replayed["refused"]],
            [&expected["positions"], &expected["refused"]]
        );
    }
}

#[test]
fn the_deep_case_is_predicted_and_refuses_to_be_measured() {
    let (folder, expected) = case("deep");
    let report = compare(&folder, "auto");
    assert_includes(&report, &expected, "deep");
    assert_includes(
        &report["protocols"],
        &json!({"strict": {"method": "measured"}, "d": {"method": "predicted"}}),
        "",
    );
    folder
        .replay("--protocol d --count measure")
        .assert_bad_input(&["7.171e48 checks", "--count predict"]);
    assert!(
        folder.replay("--protocol d").text().contains("d, exactly: 7,171,101,367,170,296,985,319")
    );
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_says_so_and_prints_the_papers_table() {
    let result = nestbox("");
    assert!(result.err.contains("no display") && result.err.lines().count() == 1, "{}", result.err);
    let words = result.text().split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "strict measured 77 5 72 0 1x",
        "d measured 52,734,053 172,901 5,532,080 47,029,072 684,858x",
        "eiffel measured 14,816,207 72,989 2,335,088 12,408,130 192,418x",
    ] {
        assert!(words.contains(row), "{words}");
    }
    nestbox("run").assert_fails(1, &["no display"]);
}

#[test]
fn the_other_figures_of_the_paper() {
    let checks = |arguments: &str, protocol: &str| {
        nestbox(arguments).json()["protocols"][protocol]["checks"].clone()
    };
    assert_eq!(checks("replay --format json --protocol spec-sharp", "spec-sharp"), "77");
    assert_eq!(checks("replay --format json --protocol L42 --mode fast", "strict"), "53");
    let family = ["strict", "d", "eiffel", "spec-sharp"]
        .map(|protocol| checks("family --format json", protocol));
    assert_eq!(family, ["4000", "7995", "7995", "1104"]);
    assert!(nestbox("family --format csv").text().contains("\nspec-sharp,measured,1104,"));
}

#[test]
fn replay_lists_each_refusal() {
    let text = case("touching").0.replay("").text();
    assert!(text.contains("line 2: press P right: P would touch or overlap Q"), "{text}");
    assert!(text.contains("line 5: press Q up: Q would leave Root by its top edge"), "{text}");
    assert!(
        Folder::of(TOUCHING, "press P left 9")
            .replay("")
            .text()
            .contains("line 1: press P left (7 times)")
    );
}

#[test]
fn a_scene_alone_has_every_button_pressed_once() {
    assert_eq!(
        Folder::of(TOUCHING, "").run("replay --scene s.toml --format json").json()["presses"],
        8
    );
}

#[test]
fn invalid_scenes_name_their_widgets() {
    let reasons = [
        ("on-a-button", "Q would touch or overlap P's left button"),
        ("outside", "P would leave Root"),
        ("overlap", "P would touch or overlap Q"),
    ];
    for (name, reason) in reasons {
        Folder::of(project_file(&format!("app/tests/cases/invalid-{name}.toml")), "")
            .replay("")
            .assert_bad_input(&[reason, "s.toml:"]);
    }
}

#[test]
fn the_sample_script_meets_its_expectations() {
    let folder =
        Folder::of(project_file("assets/workshop.toml"), project_file("scripts/workshop.replay"));
    assert_eq!(folder.replay("--format json").json()["refused"], 2);
}

#[test]
fn the_manuals_scene_and_script_work() {
    let manual = include_str!("../../../docs/commands.md");
    let block = |language| {
        manual.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
    };
    assert_eq!(
        Folder::of(block("toml"), block("replay")).replay("--format json").json()["refused"],
        1
    );
}

#[test]
fn version_1_files_still_give_their_report() {
    let fixture = |extension| project_file(&format!("app/tests/fixtures/v1.{extension}"));
    let folder = Folder::of(fixture("toml"), fixture("replay"));
    let report =
        folder.run("compare s.replay --scene s.toml --format json --by box,press,cause").json();
    assert_includes(&report, &serde_json::from_slice(&fixture("json")).unwrap(), "v1");
}

#[test]
fn version_1_files_still_give_their_cascade() {
    let folder = Folder::of(fixture("v1.toml"), fixture("v1.replay"));
    let report: Value =
        folder.run("compare s.replay --scene s.toml --format json --by cascade").json();
    assert_includes(&report, &serde_json::from_slice(&fixture("cascade.json")).unwrap(), "cascade");
}

const WITH_UNMET: &str = "compare unmet.replay --scene v1.toml --protocols strict,protocol.toml";
const SEEDED_SWEEP: &str = "sweep --depth 1,3 --presses 5 --seed 7 --protocols code-contracts";

fn fixture(name: &str) -> Vec<u8> {
    project_file(&format!("app/tests/fixtures/{name}"))
}

/// Runs a command in a folder of fixtures, and returns what it prints, whatever its exit status.
fn printed(command: &str) -> String {
    let inputs: [&str; 3] = ["v1.toml", "unmet.replay", "protocol.toml"];
    inputs
        .iter()
        .fold(Folder::new(), |folder, name| folder.with(name, fixture(name)))
        .run(command)
        .out
}

#[test]
fn reports_keep_their_inputs_digests_and_rules() {
    for (command, name) in [
        (WITH_UNMET, "inputs.json"),
        (SEEDED_SWEEP, "sweep.json"),
        ("protocols all,protocol.toml", "protocols.json"),
    ] {
        let report: Value =
            serde_json::from_str(&printed(&format!("{command} --format json"))).unwrap();
        assert_includes(&report, &serde_json::from_slice(&fixture(name)).unwrap(), name);
    }
}

#[test]
fn csv_keeps_its_columns_in_their_places() {
    let rows = |text: &[u8]| -> Vec<csv::StringRecord> {
        let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text);
        reader.into_records().map(Result::unwrap).collect()
    };
    for (command, options, name) in
        [(WITH_UNMET, "--by press", "presses.csv"), (SEEDED_SWEEP, "", "sweep.csv")]
    {
        let actual = rows(printed(&format!("{command} {options} --format csv")).as_bytes());
        let expected = rows(&fixture(name));
        assert_eq!(actual.len(), expected.len(), "{name}");
        for (actual_row, expected_row) in actual.iter().zip(&expected) {
            for column in
                (0..expected_row.len()).filter(|&column| &expected[0][column] != "seconds")
            {
                assert_eq!(actual_row[column], expected_row[column], "{name}: {actual_row:?}");
            }
        }
    }
}
