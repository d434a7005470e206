//! Bad input exits with status 2, and names the file, the line and the cause.

use crate::program::{Folder, TOUCHING, nestbox};

#[test]
fn bad_scenes() {
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "width = 64",
            "widht = 64",
            &["s.toml:14:", "unknown key `widht`", "did you mean `width`?"],
        ),
        ("color = \"blue\"", "colour = \"blue\"", &[":16:", "did you mean `color`?"]),
        ("\"blue\"", "\"bleu\"", &[":16:", "unknown colour", "did you mean `blue`?"]),
        ("\"blue\"", "\"#0000ff80\"", &[":16:", "not opaque"]),
        ("\"blue\"", "#0000ff", &[":16:", "put a hex colour in quotes"]),
        ("\"blue\"", "“blue”", &[":16:", "straight quotes"]),
        ("\"blue\"", "255", &[":16:", "not a colour", "put it in quotes"]),
        ("\"blue\"", "0xff", &[":16:", "put it in quotes"]),
        ("\"blue\"", "0o377", &[":16:", "put it in quotes"]),
        ("\"blue\"", "0b1111", &[":16:", "put it in quotes"]),
        ("\"blue\"", "teal", &[":16:", "text needs quotes"]),
        ("\n[[box]]\nid = \"P", "id = \"P", &[":8:", "`[[box]]` line missing"]),
        ("height = 64\n", "", &[":9:", "box `P` is missing the key `height`"]),
        ("id = \"P\"\n", "", &[":9:", "missing the key `id`"]),
        ("id = \"Q\"", "id = \"p\"", &[":19:", "duplicate id `p`", "line 10"]),
        ("id = \"Q\"", "id = \" \"", &[":19:", "cannot be empty"]),
        ("id = \"Q\"", "id = \"\\u001b[2J\"", &[":19:", "U+001B"]),
        (
            "parent = \"Root\"",
            "parent = \"Rot\"",
            &[":11:", "unknown parent", "did you mean `Root`?"],
        ),
        ("parent = \"Root\"\n", "", &[":10:", "two roots", "`Root`", "`P`"]),
        ("id = \"Root\"", "id = \"Root\"\nparent = \"Q\"", &[":2:", "no root"]),
        ("parent = \"Root\"", "parent = \"P\"", &[":10:", "parent cycle", "`P`"]),
        ("left = 10", "left = 10.5", &[":12:", "whole number"]),
        ("left = 10", "left = nan", &[":12:", "must be a number"]),
        ("left = 10", "left = \"ten\"", &[":12:", "must be a number"]),
        ("left = 10", "left = [10]", &[":12:", "array"]),
        ("left = 10", "left = 10\nLEFT = 11", &[":13:", "`left` twice"]),
        ("left = 10", "left = 99999999999999999999999", &[":12:", "limit of 1,000,000,000"]),
        ("left = 10", "left = -inf", &[":12:", "limit of -1,000,000,000"]),
        ("width = 64", "width = 0", &[":14:", "must be positive"]),
        (
            "width = 64",
            "width = 31",
            &[":10:", "P would be smaller than the 32 by 32", "buttons = false"],
        ),
        ("width = 64", "width = 64\nbuttons = \"maybe\"", &[":15:", "true or false"]),
        ("[[box]]", "novelty = 1\nversion = 2\n[[box]]", &[":2:", "version 2", "newer nestbox"]),
        ("[[box]]", "[[boxes]]", &[":1:", "unknown key `boxes`"]),
        ("[[box]]", "[box]", &[":1:", "double brackets"]),
        ("[[box]]\n", "", &[":1:", "put `[[box]]`"]),
        ("top = 0", "top 0", &[":4:", "not valid TOML"]),
        (TOUCHING, "", &["s.toml has no boxes"]),
        (TOUCHING, "\0\0\0\x01binary", &["s.toml", "not a text file"]),
    ];
    for (from, to, mentions) in cases {
        Folder::of(TOUCHING.replacen(from, to, 1), "").replay("").assert_bad_input(mentions);
    }
}

#[test]
fn bad_scripts() {
    let cases: &[(&str, &[&str])] = &[
        ("pres P left", &["unknown command `pres`", "did you mean `press`?"]),
        ("press Rot left", &["unknown id `Rot`", "did you mean `Root`?"]),
        ("press P rihgt", &["unknown direction `rihgt`", "did you mean `right`?"]),
        ("press P north", &["left, right, up, down"]),
        ("press Root left", &["`Root` has no buttons"]),
        ("press P", &["missing a direction", "press ID left|right|up|down"]),
        ("press P left 0", &["must be positive"]),
        ("press P left 1.5", &["whole number"]),
        ("press P left 2 3", &["unexpected `3`"]),
        ("press \"P left", &["never closed"]),
        ("resize P -1 5", &["must be positive"]),
        ("scale P 0.5", &["whole number"]),
        ("add R Root 0 100 8 8", &["at least 32 by 32"]),
        ("add R Root 0 100 32 32 #ff0000", &["put a hex colour in quotes"]),
        ("delete Root", &["root cannot be deleted"]),
        ("expect refused", &["nothing has been done yet"]),
        ("expect P near 1 2", &["unknown expectation `near`"]),
    ];
    for (line, mentions) in cases {
        let result = Folder::of(TOUCHING, format!("# first\n\n{line}\n")).replay("");
        result.assert_bad_input(mentions);
        result.assert_bad_input(&["s.replay:3:"]);
    }
    let spaced = Folder::of(TOUCHING.replace("\"P\"", "\"My box\""), "press my box left");
    spaced.replay("").assert_bad_input(&["quoted: \"My box\""]);
}

#[test]
fn wrong_files() {
    let folder = Folder::of(TOUCHING, "press P left");
    folder
        .run("replay s.toml --scene s.replay")
        .assert_bad_input(&["s.replay:1:", "a script, not a scene"]);
    folder.run("replay s.toml").assert_bad_input(&["s.toml:1:", "--scene s.toml"]);
    folder.run("run --scene s.tml").assert_bad_input(&[
        "s.tml",
        "no such file",
        "did you mean `s.toml`?",
    ]);
    folder.run("compare .").assert_bad_input(&["a folder"]);
    folder.run("compare - --scene -").assert_bad_input(&["standard input"]);
}

#[test]
fn bad_arguments() {
    nestbox("replay --protocol eifel").assert_bad_input(&["eiffel"]);
    nestbox("compare --chart counts.pdf").assert_bad_input(&[".svg or .png"]);
    nestbox("replay --png end.svg").assert_bad_input(&["name it .png"]);
    nestbox("run my.toml").assert_bad_input(&["--scene my.toml"]);
    nestbox("sweep --depth 5..2").assert_bad_input(&["backwards"]);
    nestbox("generate scene --depth 0").assert_bad_input(&["must be positive"]);
    nestbox("replay --png out.png --png-zoom nan").assert_bad_input(&["positive number"]);
}

#[test]
fn a_top_level_key_is_set_once() {
    let inline: &str = "box = [{id='R', left=0, top=0, width=9, height=9}]\n";
    let gap: String = "# filler\n".repeat(5_000);
    for (scene, line) in [
        (format!("{inline}{TOUCHING}"), ":2:"),
        (format!("{inline}{gap}'box' = []"), ":5002:"),
        (format!("version = 1\n{gap}version = 1\n{TOUCHING}"), ":5002:"),
    ] {
        Folder::of(scene, "").replay("").assert_bad_input(&[line, "duplicate key"]);
    }
}

#[test]
fn a_box_holds_no_tables() {
    for header in ["[box.color]", "[[box.box]]", "[ Box . a.b ]", "[color]"] {
        let folder = Folder::of(format!("{TOUCHING}{header}\nx = 1"), "");
        folder.replay("").assert_bad_input(&[":26:", "a box holds no tables"]);
    }
}
