//! The real window, judged by what is on the screen.

use std::{thread, time::Duration};

use capsule_widgets::{Area, Direction, Id, Mode, Point};
use nestbox::window::Files;
use serde_json::json;

use crate::{
    in_process::parse_scene,
    program::{BINARY, Folder, ProcessOutput, TOUCHING},
    window::{PAPER, open, open_with_defaults},
    x11::{Desktop, eventually},
};

/// The colour of P, which is the only blue thing on screen.
pub(crate) const BLUE: u32 = 0x0000ff;
pub(crate) const REFUSAL_RED: u32 = 0xb81d29;

/// Returns where P is at first, and how many logical pixels there are to a unit.
pub(crate) fn first_place() -> (Area, f64) {
    let area = open(TOUCHING, Mode::Paper, None, Files::default()).area_of("P");
    (area, area.width() / 64.0)
}

#[track_caller]
pub(crate) fn wait_for_p(desktop: &Desktop<'_>, right: f64, down: f64) {
    let (start, zoom) = first_place();
    let wanted = start.center() + Point::new(right, down) * zoom;
    let is_there = |area: &Area| {
        (area.center().x - wanted.x).abs() < 2.0 && (area.center().y - wanted.y).abs() < 2.0
    };
    eventually(&format!("P is {right} right and {down} down"), || {
        desktop.extent_of(BLUE).filter(is_there)
    });
}

fn a_click_moves_a_box_and_a_blocked_box_stays(scale: f64) {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::start(&folder, "run --scene s.toml", scale);
    let button = open(TOUCHING, Mode::Paper, None, Files::default())
        .area_of(Id::new("P").arrow(Direction::Right))
        .center();
    wait_for_p(&desktop, 0.0, 0.0);

    desktop.point_at(button, "click 1");
    wait_for_p(&desktop, 5.0, 0.0);
    assert_eq!(desktop.extent_of(REFUSAL_RED), None);

    desktop.point_at(button + Point::new(5.0 * first_place().1, 0.0), "click 1");
    eventually("the refusal shows", || desktop.extent_of(REFUSAL_RED));
    desktop.xdotool("key Escape");
    eventually("the marks clear", || desktop.extent_of(REFUSAL_RED).is_none().then_some(()));
    wait_for_p(&desktop, 5.0, 0.0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn clicks() {
    a_click_moves_a_box_and_a_blocked_box_stays(1.0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn clicks_at_scale_factor_2() {
    a_click_moves_a_box_and_a_blocked_box_stays(2.0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_window_that_loses_its_pixels_gets_the_same_ones_back() {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::start(&folder, "run --scene s.toml", 1.0);
    wait_for_p(&desktop, 0.0, 0.0);
    desktop.xdotool("key Tab Down Down");
    wait_for_p(&desktop, 0.0, 10.0);
    wait_for_sleep(&desktop);
    let presented_in_parts = desktop.rows();

    let window = desktop.window();
    desktop.xdotool(&format!("windowunmap --sync {window} windowmap --sync {window}"));
    eventually("all of it is back", || (desktop.rows() == presented_in_parts).then_some(()));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn drag_keys_undo_and_save_are_recorded_and_replay() {
    let folder = Folder::of(TOUCHING, "");
    let desktop =
        Desktop::start(&folder, "run --scene s.toml --record s.replay --save saved.toml", 1.0);
    let (start, zoom) = first_place();
    wait_for_p(&desktop, 0.0, 0.0);

    desktop.point_at(start.center(), "mousedown 1");
    desktop.point_at(start.center() + Point::new(40.0, 100.0) * zoom, "mouseup 1");
    wait_for_p(&desktop, 40.0, 100.0);
    desktop.xdotool("key Right Right Up");
    wait_for_p(&desktop, 50.0, 95.0);
    desktop.xdotool("key ctrl+z");
    wait_for_p(&desktop, 50.0, 100.0);
    desktop.xdotool("key ctrl+q Return");
    assert_eq!(desktop.exit_status(), Some(0));

    let report = folder.replay("--format json").json();
    assert_eq!(
        [&report["positions"]["P"], &report["presses"], &report["edits"]],
        [&json!([60, 110]), &json!(3), &json!(2)]
    );
    assert_eq!(parse_scene(&folder.read("saved.toml")).boxes()[1].bounds.left, 60);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_script_plays_by_itself_and_then_the_window_sleeps() {
    let folder = Folder::of(TOUCHING, "press P down 2\nexpect P at 0 0");
    let desktop = Desktop::start(&folder, "run --scene s.toml --script s.replay", 1.0);
    wait_for_p(&desktop, 0.0, 10.0);
    wait_for_sleep(&desktop);
    desktop.xdotool("key ctrl+q d");
    assert_eq!(desktop.exit_status(), Some(1));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_experiment_plays_and_shades_and_then_the_window_sleeps() {
    let folder = Folder::new();
    let desktop = Desktop::start(&folder, "run --record r.replay", 1.0);
    let unshaded_a = || desktop.extent_of(0xd99a8f);
    eventually("the scene shows", unshaded_a);
    desktop.xdotool("key greater greater greater");
    desktop.point_at(open_with_defaults(PAPER).area_of("Experiment").center(), "click 1");
    eventually("the boxes are shaded", || unshaded_a().is_none().then_some(()));
    wait_for_sleep(&desktop);
    assert_eq!(folder.read("r.replay").matches("\npress ").count(), 16);
}

fn wait_for_sleep(desktop: &Desktop<'_>) {
    eventually("a whole second with no CPU", || {
        let before = desktop.cpu_ticks();
        thread::sleep(Duration::from_secs(1));
        (desktop.cpu_ticks() == before).then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn unsaved_edits_outlive_a_signal_and_are_saved_from_the_next_window() {
    let folder = Folder::of(TOUCHING, "");
    let mut down: f64 = 0.0;
    for signal in ["TERM", "KILL"] {
        let desktop = Desktop::start(&folder, "run --scene s.toml", 1.0);
        desktop.xdotool("key Return Tab Down");
        down += 5.0;
        wait_for_p(&desktop, 0.0, down);
        desktop.signal(signal);
        assert_eq!(desktop.exit_status(), None);
    }
    let desktop = Desktop::start(&folder, "run", 1.0);
    desktop.xdotool("key Return ctrl+s ctrl+q");
    assert_eq!(desktop.exit_status(), Some(0));
    assert_eq!(parse_scene(&folder.read("s.toml")).boxes()[1].bounds.top, 20);
    assert_eq!(folder.path("state/nestbox").read_dir().unwrap().count(), 0);
}

#[test]
fn a_display_that_is_not_there_is_one_clear_line() {
    let folder = Folder::new();
    let result = ProcessOutput::capture(
        folder.command(BINARY, "run").env("WAYLAND_DISPLAY", folder.path("absent")),
        b"",
    );
    result.assert_fails(1, &["error: "]);
    assert!(result.err.lines().count() == 1 && !result.err.contains(".rs"), "{}", result.err);
}
