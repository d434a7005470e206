//! The program works at each limit, and names the limit when input is past it.

use crate::program::{BINARY, Folder, ProcessOutput, TOUCHING, nestbox};

const MIB: usize = 1 << 20;

/// Runs the program with at most 1.5 GiB of address space and two minutes of CPU. The limits are
/// set only on Linux.
fn capped(folder: &Folder, arguments: &str) -> ProcessOutput {
    capped_at("-v 1572864", folder, arguments)
}

fn capped_at(memory: &str, folder: &Folder, arguments: &str) -> ProcessOutput {
    if !cfg!(target_os = "linux") {
        return folder.run(arguments);
    }
    ProcessOutput::capture(
        folder
            .command("sh", "-c")
            .arg(format!("ulimit {memory}; ulimit -t 120; exec '{BINARY}' {arguments}")),
        b"",
    )
}

fn one_more_box(scene: &str, parent: &str) -> String {
    format!(
        "{scene}[[box]]\nid = 'extra'\nparent = '{parent}'\nleft = 1\ntop = 1\nwidth = 1\nheight = 1\nbuttons = false\n"
    )
}

#[test]
fn boxes() {
    let scene = nestbox("generate scene --depth 2 --fan-out 249999").text();
    let folder = Folder::of(&scene, "press B249999 up 3");
    let arguments = "compare s.replay --scene s.toml --mode fast --count predict --format json";
    let report = capped(&folder, arguments).json();
    assert_eq!(
        (report["positions"].as_object().unwrap().len(), &report["refused"]),
        (250_000, &1.into())
    );
    folder.replay("").assert_bad_input(&["`paper` mode", "--mode fast"]);

    Folder::of(one_more_box(&scene, "Root"), "")
        .replay("")
        .assert_bad_input(&["limit of 250,000 boxes"]);
    nestbox("generate scene --depth 200 --fan-out 1000")
        .assert_bad_input(&["limit of 250,000 boxes"]);
    nestbox("sweep --fan-out 1..2000000000").assert_bad_input(&["limit of 250,000 boxes"]);
}

#[test]
fn a_wide_scene_suggests_fast_mode() {
    let result =
        Folder::of(nestbox("generate scene --depth 2 --fan-out 2500").text(), "").replay("");
    assert!(result.status == Some(0) && result.err.contains("--mode fast"), "{}", result.err);
}

#[test]
fn depth() {
    let scene = nestbox("generate scene --depth 200").text();
    let folder = Folder::of(&scene, "press B199 left 3\nscale B150 101\nundo");
    let report = capped(&folder, "compare s.replay --scene s.toml --format json --by box").json();
    assert_eq!(report["protocols"]["d"]["method"], "predicted");

    Folder::of(&scene, "add extra B199 14 14 32 32")
        .replay("")
        .assert_bad_input(&["limit of 200 levels"]);
    Folder::of(one_more_box(&scene, "B199"), "")
        .replay("")
        .assert_bad_input(&["limit of 200 levels"]);
    nestbox("generate scene --depth 201").assert_bad_input(&["limit of 200 levels"]);
}

#[test]
fn coordinates_and_pictures() {
    let scene =
        "[[box]]\nid = 'A'\nleft = 1e9\ntop = -1e9\nwidth = 1e9\nheight = 1e9\nbuttons = true";
    let folder = Folder::of(scene, "press A right\npress A up\nscale A 10000\npress A left");
    assert_eq!(folder.replay("--format json").json()["refused"], 3);
    folder
        .replay("--png end.png")
        .assert_bad_input(&["limit of 8,192 pixels", "--png-zoom 0.000001"]);
    assert_eq!(folder.file_count(), 2);
    folder.replay("--png end.png --png-zoom 0.000001").text();
}

#[test]
fn file_size() {
    let padded = |length: usize| TOUCHING.to_owned() + &"\n".repeat(length - TOUCHING.len());
    capped(&Folder::of(padded(64 * MIB), "#\n".repeat(32 * MIB)), "replay s.replay --scene s.toml")
        .text();
    Folder::of(padded(64 * MIB + 1), "")
        .replay("")
        .assert_bad_input(&["s.toml", "limit of 64 MiB"]);
    for filler in ["1,", "[", "{a=", "a."] {
        let endless = format!("box = [{}", filler.repeat(60 * MIB / filler.len()));
        capped(&Folder::of(endless, ""), "replay --scene s.toml").assert_bad_input(&["s.toml:1:"]);
    }
}

#[test]
fn presses() {
    let folder = Folder::of(TOUCHING, "press P down 4000000\npress P up 6000000");
    assert_eq!(
        capped(&folder, "replay s.replay --scene s.toml --format json").json()["presses"],
        10_000_000
    );
    folder.replay("--by press").assert_bad_input(&["limit of 100,000 presses"]);

    Folder::of(TOUCHING, "press P up 10000000\nundo")
        .replay("")
        .assert_bad_input(&["s.replay:2:", "limit of 10,000,000"]);
    nestbox("generate script --presses 10000001").assert_bad_input(&["limit of 10,000,000"]);
    nestbox("generate script --presses 10000000").assert_bad_input(&["limit of 64 MiB"]);
}

#[test]
fn a_report_may_be_larger_than_memory() {
    let id: String = "P".repeat(2_000);
    let scene: String = TOUCHING.replace("\"P\"", &format!("'{id}'"));
    let folder = Folder::of(scene, format!("press {id} up 6500"));
    for format in ["json", "table"] {
        let arguments = format!("replay s.replay --scene s.toml --by press --format {format}");
        assert!(capped_at("-d 12288", &folder, &arguments).text().len() > 12 * MIB);
    }
}
