//! Breakdowns, formats, pictures, and output that cannot be finished.

use std::process::Stdio;

use serde_json::Value;

use crate::program::{BINARY, Folder, ProcessOutput, TOUCHING, nestbox};

#[test]
fn the_table_says_where_ds_checks_come_from() {
    let text = nestbox("replay --protocol d --count predict --by box").text();
    assert!(
        text.contains("d by box (predicted): 89% of the checks come from drawing, and C bears 98%"),
        "{text}"
    );
}

#[test]
fn whatever_shows_eiffel_says_that_it_is_the_papers_emulation() {
    for command in [
        "family",
        "family --chart -",
        "sweep --depth 1",
        "sweep --depth 1 --chart -",
        "cheat",
        "protocols",
        "compare --help",
    ] {
        assert!(nestbox(command).text().contains("emulation of Eiffel"), "{command}");
    }
    assert!(!nestbox("family --protocols strict,d").text().contains("emulation"));
}

#[test]
fn each_breakdown_adds_up_in_json_and_csv() {
    let arguments = "replay --protocol d --count predict --by box,press,cause --format";
    let report = nestbox(&format!("{arguments} json")).json();
    let csv = nestbox(&format!("{arguments} csv")).text();
    let records: Vec<_> =
        csv::Reader::from_reader(csv.as_bytes()).into_records().map(Result::unwrap).collect();
    for (by, length) in [("box", 5), ("press", 17), ("cause", 5)] {
        let rows = report["protocols"]["d"][format!("by_{by}")].as_array().unwrap();
        let from_json: Vec<u64> =
            rows.iter().map(|row| row["checks"].as_str().unwrap().parse().unwrap()).collect();
        let from_csv: Vec<u64> = records
            .iter()
            .filter(|record| &record[8] == by)
            .map(|record| record[2].parse().unwrap())
            .collect();
        assert_eq!((from_json.len(), from_json.iter().sum::<u64>()), (length, 52_734_053));
        assert_eq!(from_json, from_csv);
    }
}

#[test]
fn a_long_tables_columns_line_up() {
    let text = Folder::of(TOUCHING, "press P up 1200").replay("--by press").text();
    let rows: Vec<&str> = text.lines().filter(|line| line.contains(" <1% ")).collect();
    assert_eq!(rows.len(), 1_201);
    assert!(rows.iter().all(|row| row.len() == rows[0].len()), "{text}");
}

#[test]
fn by_none_is_the_default() {
    let report = |options: &str| nestbox(&format!("replay --format json {options}")).json();
    assert_eq!(report("--by none"), report(""));
}

#[test]
fn stricts_checks_are_all_direct() {
    let report = nestbox("replay --by cause --format json").json();
    let checks: Vec<&Value> = report["protocols"]["strict"]["by_cause"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| &row["checks"])
        .collect();
    assert_eq!(checks, ["5", "0", "72", "0", "0"]);
}

#[test]
fn an_id_is_never_a_formula() {
    let scene = TOUCHING.replace("\"P\"", "'=1+1;=2'").replace("\"Q\"", "'@a,\"b'");
    let csv = Folder::of(scene, "").replay("--format csv --by box").text();
    assert!(csv.contains(",box,'=1+1;'=2,") && csv.contains(",box,\"'@a,\"\"b\","), "{csv}");
}

#[test]
fn ids_stay_distinct_in_csv() {
    let scene = TOUCHING.replace("\"P\"", "\"=1\"").replace("\"Q\"", "\"'=1\"");
    let csv = Folder::of(scene.replace("Root", "'tis"), "").replay("--format csv --by box").text();
    assert!([",'=1,", ",''=1,", ",'tis,"].iter().all(|item| csv.contains(item)), "{csv}");
}

#[test]
fn boxes_that_had_one_id_are_told_apart() {
    let add = "add N Root 200 100 40 40";
    let folder = Folder::of(TOUCHING, format!("rename Q \"N #2\"\n{add}\ndelete N\n{add}"));
    let csv = folder.replay("--by box,cascade --format csv").text();
    for item in ["box,N #1,", "box,N #2,", "box,N #3,", "cascade,N #1.new,", "cascade,N #3.new,"] {
        assert_eq!(csv.matches(item).count(), 1, "{item} in {csv}");
    }
    let report = folder.replay("--by box --format json").json();
    let rows = report["protocols"]["strict"]["by_box"].as_array().unwrap();
    let of_n = rows.iter().filter(|row| row["box"] == "N").map(|row| &row["instance"]);
    assert_eq!(of_n.collect::<Vec<_>>(), [1, 3]);
}

#[test]
fn input_never_reaches_the_terminal_as_an_escape() {
    let result = Folder::of(TOUCHING, "press \x1b]0;owned\x07 left").replay("");
    result.assert_bad_input(&["unknown id"]);
    assert!(!result.err.contains(['\x1b', '\x07']));
}

#[test]
#[cfg(unix)]
fn a_name_is_never_markup() {
    let folder = Folder::new().with("<b>&\x1b.toml", TOUCHING);
    assert!(!folder.run("compare --scene <b>&\x1b.toml --chart c.svg").text().contains('\x1b'));
    let svg = folder.read("c.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document.descendants().any(|node| node.is_text() && node.text().unwrap().contains("<b>&"))
    );
}

#[test]
fn colour_follows_no_color() {
    let folder = Folder::new();
    let has_colour = |variables: &[(&str, &str)]| {
        ProcessOutput::capture(
            folder.command(BINARY, "replay missing").envs(variables.iter().copied()),
            b"",
        )
        .err
        .contains('\x1b')
    };
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let formats = ["table", "json", "csv", "markdown", "latex"]
        .map(|format| format!("replay --by press --format {format}"));
    for arguments in formats.iter().map(String::as_str).chain([
        "generate scene",
        "sweep --depth 2",
        "completions zsh",
    ]) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            Folder::new().command(BINARY, arguments).stdout(Stdio::from(writer)).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{arguments}");
    }
}

#[test]
fn the_png_is_the_final_frame() {
    let folder = Folder::of(TOUCHING, "press P down 20");
    for zoom in [1, 2] {
        folder.replay(&format!("--png end.png --png-zoom {zoom}")).text();
        let image = tiny_skia::Pixmap::load_png(folder.path("end.png")).unwrap();
        let color = |x, y| {
            image
                .pixel(x * zoom, y * zoom)
                .map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
                .unwrap()
        };
        assert_eq!((image.width(), image.height()), (300 * zoom, 200 * zoom));
        assert_eq!([color(42, 42), color(42, 142)], [[0, 128, 0], [0, 0, 255]]);
    }
}

#[test]
fn output_never_replaces_input_or_is_left_half_written() {
    let folder = Folder::of(TOUCHING, "delete P\npress P up").with("old.png", "old");
    folder.replay("--png ./s.toml").assert_bad_input(&["would be lost"]);
    folder.run("run --scene s.toml --record s.toml").assert_bad_input(&["would be lost"]);
    folder.replay("--png nowhere/end.png").assert_bad_input(&["folder does not exist"]);
    folder.replay("--png old.png").assert_bad_input(&["no box"]);
    assert_eq!(
        (folder.read("s.toml").as_str(), folder.read("old.png").as_str(), folder.file_count()),
        (TOUCHING, "old", 3)
    );
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_midway_keeps_the_old_file() {
    let folder = Folder::new().with("old.toml", "old");
    let limited =
        format!("trap '' XFSZ; ulimit -f 1; exec '{BINARY}' generate scene --depth 50 -o old.toml");
    ProcessOutput::capture(folder.command("sh", "-c").arg(limited), b"")
        .assert_fails(1, &["cannot write old.toml"]);
    assert_eq!((folder.read("old.toml").as_str(), folder.file_count()), ("old", 1));
}

#[test]
fn version_help_and_completions() {
    assert_eq!(nestbox("--version").text(), concat!("nestbox ", env!("CARGO_PKG_VERSION"), "\n"));
    for command in [
        "",
        "run",
        "replay",
        "compare",
        "family",
        "generate scene",
        "generate script",
        "sweep",
        "explore",
    ] {
        assert!(nestbox(&format!("{command} --help")).text().contains("Example"), "{command}");
    }
    assert!(nestbox("completions bash").text().contains("--protocols"));
}
