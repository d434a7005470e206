//! `--record` destroys nothing, and never holds the window up.

use capsule_widgets::{Mode, documents::Storage};
use nestbox::window::Files;

use crate::{
    documents::{assert_asks, move_p_down, submit},
    program::{Folder, TOUCHING},
    window::{file, open},
};

fn files(folder: &Folder) -> Files {
    Files {
        scene: Some(folder.path("s.toml")),
        recording: file(folder, "s.replay"),
        storage: Storage::on_disk(None),
    }
}

#[test]
fn each_earlier_recording_is_kept_beside_the_new_one() {
    let folder = Folder::of(TOUCHING, "# the first");
    open(TOUCHING, Mode::Paper, None, files(&folder)).handle.finish().unwrap();
    assert_eq!((folder.read("s.replay").as_str(), folder.file_count()), ("# the first", 2));

    for copy in ["s.old-1.replay", "s.old-2.replay"] {
        let earlier: String = folder.read("s.replay");
        let mut window = open(TOUCHING, Mode::Paper, None, files(&folder));
        move_p_down(&mut window);
        assert!(window.status().contains(copy), "{}", window.status());
        move_p_down(&mut window);
        assert_eq!(folder.read(copy), earlier);
    }
    assert_eq!(folder.file_count(), 4);
}

#[test]
fn a_recording_is_not_saved_over_and_ends_with_its_scene() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = open(TOUCHING, Mode::Paper, None, files(&folder));
    move_p_down(&mut window);
    window.menu("File", "Save as…");
    submit(&mut window, "s.replay");
    window.click("Replace");
    assert_asks(&window, "already uses that file");
    window.click("Cancel");
    window.menu("File", "New");
    window.click("Discard");
    assert!(window.status().ends_with("The recording has ended."));
    window.menu("Edit", "Add a box");
    assert_eq!(folder.replay("--format json").json()["edits"], 0);
}

#[test]
fn a_recording_that_is_run_in_another_mode_gets_a_note() {
    for (mode, name, other) in [(Mode::Fast, "fast", "paper"), (Mode::Paper, "paper", "fast")] {
        let folder = Folder::of(TOUCHING, "");
        move_p_down(&mut open(TOUCHING, mode, None, files(&folder)));
        for command in ["compare s.replay", "replay s.replay", "run --script s.replay"] {
            let notes = |mode| folder.run(&format!("{command} --scene s.toml --mode {mode}")).err;
            assert!(notes(other).contains(&format!("`--mode {name}` gives")), "{command}");
            assert!(!notes(name).contains("was recorded"), "{command}");
        }
    }
    let changed_midway =
        "# Replay with --mode paper\r\npress P up\r\n #REPLAY  with --mode Fast, on";
    assert!(Folder::of(TOUCHING, changed_midway).replay("").err.contains("in `fast` mode"));
}

#[cfg(unix)]
#[test]
fn a_pipe_gets_each_line_once_however_late_its_reader_comes() {
    let folder = Folder::new();
    assert!(folder.command("mkfifo", "s.replay").status().unwrap().success());
    let mut window = open(TOUCHING, Mode::Paper, None, files(&folder));
    for _ in 0..3 {
        move_p_down(&mut window);
    }
    let mut pipe = std::fs::File::open(folder.path("s.replay")).unwrap();
    drop(window);
    let script: String = std::io::read_to_string(&mut pipe).unwrap();
    assert_eq!(script.lines().skip(1).collect::<Vec<&str>>(), ["press P down"; 3]);
}

#[test]
fn the_next_window_clears_away_what_a_killed_one_left_beside_its_recording() {
    let folder = Folder::of(TOUCHING, "press P up").with(".s.replay.saving-1", "press P");
    open(TOUCHING, Mode::Paper, None, files(&folder));
    assert_eq!(folder.file_count(), 2);
}
