//! Scripts in the window: `say`, `expect checks`, opening one, recording one, and linking to one.

use capsule_widgets::{Direction, Id, Key, Mode, Modifiers, documents::Storage};
use nestbox::{formats::link::Link, window::Files};

use crate::{
    documents::{move_p_down, press, submit},
    program::{Folder, TOUCHING},
    window::{PAPER, Window, bounds, open, open_with_defaults, shows_text},
};

const TASK: &str =
    "say 'Guess: 1 + 1 = ?'\npress P down 2\nsay Well?\nsay Ready?\npress P down\nsay Done";

fn playing(scene: &str, script: &str) -> Window {
    open(scene, Mode::Paper, Some(script), Files::default())
}

fn top_of_p(window: &Window) -> i32 {
    bounds(window, "P").unwrap().top
}

#[test]
fn each_say_shows_its_text_and_pauses() {
    let mut window = playing(TOUCHING, TASK);
    for (text, top) in [("Guess: 1 + 1 = ?", 10), ("Well?", 20), ("Ready?", 20)] {
        window.finish();
        assert_eq!((window.text_of("Said"), top_of_p(&window)), (text, top));
        window.click("Continue");
    }
    window.finish();
    assert_eq!((window.text_of("Said"), top_of_p(&window)), ("Done", 25));
    window.click("Close");
    assert!(!shows_text(&window, "Done"));

    window.click("Back");
    assert_eq!((window.text_of("Said"), top_of_p(&window)), ("Well?", 20));
    window.click("Rewind");
    assert_eq!((window.text_of("Said"), top_of_p(&window)), ("Guess: 1 + 1 = ?", 10));
    window.click("Step");
    assert!(top_of_p(&window) == 15 && !window.sees("Guess"));
}

#[test]
fn a_count_that_a_script_tests_is_counted_and_a_wrong_one_pauses_it() {
    let script =
        "press D up\nexpect checks ada 8\nexpect checks d 7\npress D up\nexpect checks x 1";
    let mut window = playing(PAPER, script);
    window.finish();
    assert_eq!(window.status(), "Unmet expectation on line 3: the count of d is 6,051,347, not 7.");
    assert!(shows_text(&window, "ada") && shows_text(&window, "1 of 2"));
    window.click("Step");
    assert!(window.status().contains("no protocol called x is counted"));
    assert!(window.handle.finish().is_err());
}

#[test]
fn a_script_opens_from_the_menu_by_the_key_and_by_a_drop() {
    let folder = Folder::new().with("task.replay", TASK).with("task.txt", TASK);
    let path = folder.path("task.replay");
    let mut windows = [(); 3].map(|()| open_with_defaults(TOUCHING));
    windows[0].menu("File", "Open a script…");
    submit(&mut windows[0], path.to_str().unwrap());
    windows[1].key(Key::Char('o'), Modifiers::CONTROL);
    submit(&mut windows[1], path.to_str().unwrap());
    windows[2].click("Lab");
    windows[2].drop_file(&folder.path("task.txt"));
    for mut window in windows {
        window.click("Continue");
        window.finish();
        assert_eq!((window.text_of("Said"), top_of_p(&window)), ("Well?", 20));
        window.menu("File", "Close the script");
        assert!(!window.sees("Well?") && !shows_text(&window, "Step"));
    }
}

#[test]
fn a_bad_script_names_its_line_and_changes_nothing() {
    let folder = Folder::new()
        .with("a.replay", "press P down\npress Z down")
        .with("b.replay", "prss P down");
    for (name, words) in
        [("a.replay", "line 2: unknown id `Z`"), ("b.replay", "did you mean `press`?")]
    {
        let mut window = open_with_defaults(TOUCHING);
        move_p_down(&mut window);
        window.drop_file(&folder.path(name));
        window.finish();
        assert!(window.sees(words) && top_of_p(&window) == 15, "{:?}", window.text());
    }
}

#[test]
fn what_is_recorded_replays_to_the_same_layout_and_counts() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = open(TOUCHING, Mode::Fast, None, Files::default());
    window.menu("File", "Record as a script…");
    assert!(window.status().starts_with("Every action is recorded"));
    move_p_down(&mut window);
    window.click(Id::new("P").arrow(Direction::Left));
    let recorded = window.handle.results();
    window.menu("File", "Record as a script…");
    submit(&mut window, folder.path("mine").to_str().unwrap());
    let report = folder.run("replay mine.replay --scene s.toml --mode fast --format json").json();
    assert_eq!(report["protocols"]["strict"]["checks"], window.totals()[0]);

    let mut other = open_with_defaults(TOUCHING);
    (0..3).for_each(|_| move_p_down(&mut other));
    let earlier = other.handle.results();
    other.drop_file(&folder.path("mine.replay"));
    other.finish();
    assert_eq!(other.handle.results(), recorded);
    other.click("Rewind");
    assert_eq!(other.handle.results(), earlier);
}

#[test]
fn a_script_about_a_box_that_was_added_plays_on_the_scene_as_it_stands() {
    let folder = Folder::new().with("s.replay", "rename A Mine");
    let mut window = open_with_defaults(TOUCHING);
    press(&mut window, Key::Char('a'));
    window.drop_file(&folder.path("s.replay"));
    window.finish();
    assert!(bounds(&window, "Mine").is_some());
}

#[test]
fn a_link_carries_a_script_from_its_start() {
    let script = Some("say Guess\npress D up 2\nexpect checks strict 11".into());
    let link = Link { script, ..Link::default() }.fragment().unwrap();
    let mut window = Window::from_link(&link, &Storage::in_memory());
    window.click("Continue");
    window.finish();
    let mut visitor = window.follow_own_link();
    assert_eq!((visitor.text_of("Said"), &*visitor.totals()[0]), ("Guess", "5"));
    visitor.click("Continue");
    visitor.finish();
    assert_eq!(visitor.handle.results(), window.handle.results());
    assert!(visitor.handle.finish().is_ok());
}

#[test]
fn a_mode_that_is_chosen_after_a_rewind_stays() {
    let mut window = open_with_defaults(PAPER);
    window.click("Experiment");
    window.finish();
    for control in ["Rewind", "fast", "Step", "Rewind", "Play"] {
        window.click(control);
    }
    window.finish();
    assert!(window.widget("fast").is_selected && window.totals()[0] == "53");
}

#[test]
fn the_experiment_says_so_when_it_changes_the_mode() {
    let mut window = open(PAPER, Mode::Fast, None, Files::default());
    for control in ["Experiment", "Rewind", "Step"] {
        window.click(control);
    }
    assert_eq!(window.status(), "The experiment's counts are for paper mode.");
}
