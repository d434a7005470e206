//! The script commands `rename` and `recolor`.

use capsule_widgets::Mode;
use nestbox::{
    experiment::{counting::Method, protocols::BuiltIn},
    formats::{files::Source, script::Script},
};
use serde_json::{Value, json};

use crate::{
    in_process::{parse_scene, replay},
    program::{Folder, TOUCHING, project_file},
};

const SCENE: &str = include_str!("../fixtures/v1.toml");
const SCRIPT: &str = include_str!("../fixtures/rename.replay");

fn positions(script: &str) -> Value {
    Folder::of(TOUCHING, script).replay("--format json").json()["positions"].take()
}

#[test]
fn the_stored_script_gives_the_stored_layout_and_counts() {
    let stored: Value =
        serde_json::from_slice(&project_file("app/tests/fixtures/rename.json")).unwrap();
    let report: Value = Folder::of(SCENE, SCRIPT).replay("--format json --by box").json();
    for key in ["/positions", "/sizes", "/edits", "/protocols/strict/by_box"] {
        assert_eq!(report.pointer(key).unwrap(), stored.pointer(key).unwrap(), "{key}");
    }
}

#[test]
fn predicted_counts_are_the_measured_ones_and_the_scene_keeps_the_changes() {
    let scene = parse_scene(SCENE);
    let parse = |text: &str| Script::parse(Source::from_bytes("", text.as_bytes())?, &scene);
    let script: Script = parse(&parse(SCRIPT).unwrap().to_string()).unwrap();
    for mode in [Mode::Paper, Mode::Fast] {
        for protocol in [BuiltIn::Strict, BuiltIn::D, BuiltIn::Eiffel] {
            let (story, measured) = replay(&scene, &script, protocol, Method::Measured, mode);
            let (_, predicted) = replay(&scene, &script, protocol, Method::Predicted, mode);
            assert_eq!((measured.counts, measured.by_box), (predicted.counts, predicted.by_box));
            let saved: String = story.end.to_string();
            assert!(saved.contains("#ffcc00") && saved.contains("teal") && !saved.contains("gray"));
            assert_eq!(*parse_scene(&saved), story.end);
        }
    }
}

#[test]
fn an_id_follows_its_box_through_swaps_undo_and_reset() {
    let start: Value = positions("");
    let swapped: Value = positions("rename P T\nrename Q P\nrename T Q");
    assert_eq!([&swapped["P"], &swapped["Q"]], [&start["Q"], &start["P"]]);
    assert_eq!(positions("rename P p\npress P down")["p"], json!([10, 15]));
    assert_eq!(positions("rename P T\nundo\npress P down")["P"], json!([10, 15]));
    assert_eq!(positions("rename Root R\nrename P Root\ndelete root\nreset"), start);
    assert_eq!(positions("rename P p\ndelete P").get("p"), None);
}

#[test]
fn a_bad_line_is_named() {
    for (script, cause) in [
        ("rename P q", "duplicate id `q`"),
        ("rename P T\npress P up", "there is no box `P`"),
        ("rename Root R\ndelete R", "the root cannot be deleted"),
        ("rename P \"\"", "cannot be empty"),
        ("rename P", "missing NEW_ID"),
        ("recolor P", "missing COLOR"),
        ("recolor P #ffcc00", "in quotes"),
        ("recolor P teel", "did you mean `teal`"),
    ] {
        Folder::of(TOUCHING, script).replay("").assert_bad_input(&["s.replay", cause]);
    }
}
