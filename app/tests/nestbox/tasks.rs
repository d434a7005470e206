//! Tests on the command line of `say` and `expect checks`, which make a script a task to hand out.

use nestbox::formats::scene::Scene;

use crate::{
    program::{Folder, ProcessOutput, TOUCHING, project_file},
    properties::script_or_diagnostic,
};

const MINE: &str = "name = 'My own'\nmutator = 'never'\ncomputed = 'never'\ngetter = 'never'";

fn replay(script: &str, options: &str) -> ProcessOutput {
    let folder = Folder::new().with("s.replay", script).with("mine.toml", MINE);
    folder.run(&format!("replay s.replay {options}"))
}

#[test]
fn counts_are_tested_where_they_stand_whichever_protocol_is_reported() {
    let presses = String::from_utf8(project_file("scripts/paper.replay")).unwrap();
    let script = format!(
        "expect checks strict 5\n{presses}EXPECT Checks Ours 77\nexpect checks d 52,734,053\n\
         expect checks boost-contract 1509\nreset\nexpect checks strict 5.0"
    );
    for options in ["", "--protocol eiffel-runtime", "--protocol d --count predict"] {
        replay(&script, options).text();
    }
}

#[test]
fn a_wrong_count_fails_the_run_and_names_the_right_one() {
    let script = "press D up\nexpect checks code-contracts 1,000\nexpect refused";
    let wanted = ["the count of code-contracts is 8, not 1,000", "1 more unmet, on line 3"];
    replay(script, "").assert_fails(1, &wanted);
    replay(script, "--protocol code-contracts").assert_fails(1, &wanted);
}

#[test]
fn a_file_is_known_by_its_name_once_it_is_given() {
    let script = "press D up\nexpect checks “my own” 5";
    replay(script, "--protocol mine.toml").text();
    replay(script, "").assert_bad_input(&["unknown protocol `my own`", "give its file"]);
    replay("expect checks strickt 5", "").assert_bad_input(&["did you mean `strict`?"]);
}

#[test]
fn a_box_that_is_called_checks_can_still_be_tested() {
    let script = "rename P checks\nexpect checks at 1 1\nexpect checks size 64 64";
    Folder::of(TOUCHING, script).replay("").assert_fails(1, &["checks is at"]);
}

#[test]
fn what_is_said_goes_beside_the_results_and_is_no_action() {
    let result = replay("press D up\nsay \"Now \\\"undo\\\" # it\"\nundo\nexpect accepted", "");
    assert!(result.err.contains("line 2 says: Now \"undo\" # it"), "{}", result.err);
    assert!(result.text().contains("1 press, 1 edit, 0 refused"));
}

#[test]
fn a_slip_in_either_line_is_explained() {
    let too_long = format!("say {}", "a".repeat(501));
    let slips = [
        ("say Guess the count", "write: say \"TEXT\""),
        ("say", "missing TEXT"),
        ("say \" \"", "cannot be empty"),
        (&too_long, "limit of 500 characters"),
        ("expect checks d", "missing N"),
        ("expect checks d 5.2e7", "with every digit"),
        ("expect checks d 1,5", "with every digit"),
        ("expect checks d -1", "whole number"),
    ];
    for (line, words) in slips {
        replay(line, "").assert_bad_input(&[words]);
    }
}

#[test]
fn both_lines_are_written_as_they_are_read() {
    let script = "say ‘It's \"77\" \\ or so’\nsay hello\nexpect checks 'my #1' 1,000,000,000,000,000,000,000";
    assert!(script_or_diagnostic(script.as_bytes(), &Scene::paper().unwrap()));
}
