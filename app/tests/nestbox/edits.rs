//! A script's edits and expectations.

use serde_json::{Value, json};

use crate::program::{Folder, TOUCHING};

fn after(script: &str) -> Value {
    Folder::of(TOUCHING, script).replay("--format json").json()
}

#[test]
fn each_edit_changes_the_layout() {
    let report =
        after("move Q 150 100\nresize Q 40 50\nscale P 200%\nadd R P 30 30 32 32\npress R down");
    assert_eq!(
        report["positions"],
        json!({"Root": [0, 0], "P": [10, 10], "Q": [150, 100], "R": [30, 35]})
    );
    assert_eq!(
        report["sizes"],
        json!({"Root": [300, 200], "P": [128, 128], "Q": [40, 50], "R": [32, 32]})
    );
    assert_eq!([&report["presses"], &report["edits"], &report["refused"]], [1, 4, 0]);
}

#[test]
fn a_refused_edit_changes_nothing() {
    let report = after(
        "move P 80 10\nresize P 80 64\nresize P 31 64\nscale Root 60\nadd R Root 0 0 32 32\nundo\nredo",
    );
    assert_eq!(report["refused"], 7);
    assert_eq!(
        [&report["positions"], &report["sizes"]],
        [&after("")["positions"], &after("")["sizes"]]
    );
}

#[test]
fn a_refusal_names_the_mover_first() {
    assert_eq!(after("move Q 70 10")["refusals"][0]["reason"], "Q would touch or overlap P");
}

#[test]
fn an_id_can_be_deleted_added_elsewhere_and_brought_back() {
    let script = "move Q 100 10\nresize Q 160 160\ndelete P\nadd p Q 50 50 40 40\npress P up\nexpect P at 50 45\n\
                  undo\nundo\nundo\npress P up\nexpect P at 10 5";
    assert_eq!(after(script)["sizes"]["P"], json!([64, 64]));
}

#[test]
fn reset_starts_the_counts_again_and_can_be_undone() {
    assert_eq!(
        after("press P down 3\nreset\npress P up")["protocols"],
        after("press P up")["protocols"]
    );
    assert_eq!(after("press P down 3\nreset\nundo")["positions"]["P"], json!([10, 25]));
}

#[test]
fn an_unmet_expectation_exits_1_after_the_results() {
    for (script, found) in [
        ("press P down\nexpect P at 10 10", "P is at 10 15, not 10 10"),
        ("press P down\nexpect P size 9 9", "P is 64 by 64, not 9 by 9"),
        ("press P down\nexpect refused", "was accepted"),
        ("press P up 3\nexpect accepted", "was refused: P would leave Root"),
        ("delete P\nexpect P at 10 10", "there is no box `P`"),
    ] {
        let result = Folder::of(TOUCHING, script).replay("");
        result.assert_fails(1, &["s.replay:2:", found]);
        assert!(result.out.contains("Final layout"));
    }
}

#[test]
fn acting_on_a_box_that_is_gone_is_bad_input() {
    Folder::of(TOUCHING, "delete P\npress P up")
        .replay("")
        .assert_bad_input(&["s.replay:2:", "no box `P`"]);
    Folder::of(TOUCHING, "add q Root 0 100 32 32")
        .replay("")
        .assert_bad_input(&["s.replay:1:", "duplicate id `Q`"]);
}
