//! The real window under X11, as desktops and their users treat it.

use capsule_widgets::{Area, Point};

use crate::{
    program::{Folder, TOUCHING},
    real_window::{BLUE, first_place, wait_for_p},
    x11::{Desktop, eventually},
};

const RECORDING: &str = "run --scene s.toml --record r.replay";

/// Waits for `count` actions to be recorded, and returns the first word of each.
fn commands(folder: &Folder, count: usize) -> Vec<String> {
    eventually("the recording", || {
        let text = std::fs::read_to_string(folder.path("r.replay")).ok()?;
        let words = text.lines().filter_map(|line| line.split(' ').next());
        let words: Vec<String> =
            words.filter(|word| !["#", "expect"].contains(word)).map(String::from).collect();
        (words.len() >= count).then_some(words)
    })
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_drag_is_cancelled_when_the_window_is_put_away() {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::start(&folder, RECORDING, 1.0);
    let window = desktop.window();
    let (start, zoom) = first_place();
    wait_for_p(&desktop, 0.0, 0.0);
    desktop.point_at(start.center(), "mousedown 1");
    desktop.point_at(start.center() + Point::new(0.0, 50.0) * zoom, "");
    wait_for_p(&desktop, 0.0, 50.0);

    desktop.xdotool(&format!("windowunmap --sync {window} mouseup 1 windowmap --sync {window}"));
    desktop.xdotool(&format!("windowfocus --sync {window}"));
    desktop.point_at(start.center() + Point::new(0.0, 100.0) * zoom, "");
    wait_for_p(&desktop, 0.0, 0.0);
    desktop.xdotool("key Down");
    wait_for_p(&desktop, 0.0, 5.0);
    assert_eq!(commands(&folder, 1), ["press"]);
}

#[test]
#[ignore = "needs Xvfb, xdotool and setxkbmap"]
fn shortcuts_work_in_other_alphabets() {
    for layout in ["ru", "gr", "ara"] {
        let folder = Folder::of(TOUCHING, "");
        let desktop = Desktop::start(&folder, RECORDING, 1.0);
        wait_for_p(&desktop, 0.0, 0.0);
        // The first key makes XTEST's keyboard the one whose layout is then set.
        desktop.xdotool("key Tab");
        desktop.client("setxkbmap", layout).text();
        // The keys are sent by keycode, and are in the places of [, ], Ctrl+Z, Esc, A and R.
        desktop.xdotool("key 34 35 37+52 Escape 38 27");
        assert_eq!(commands(&folder, 5), ["scale", "scale", "undo", "add", "reset"], "{layout}");
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_notch_of_the_wheel_is_one_step_of_zoom() {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::start(&folder, "run --scene s.toml", 1.0);
    let (start, zoom) = first_place();
    wait_for_p(&desktop, 0.0, 0.0);
    // The move that follows shows that every event of the wheel has been seen.
    desktop.point_at(start.center(), "click 5 click 5 click 4 key Tab Down");
    let is_as_wanted = |area: &Area| {
        let top = start.center().y + (5.0 - 32.0) * zoom / 1.25;
        (area.width() - start.width() / 1.25).abs() < 5.0 && (area.top - top).abs() < 3.0
    };
    eventually("P is one step smaller", || desktop.extent_of(BLUE).filter(is_as_wanted));
}

#[test]
#[ignore = "needs Xvfb, xdotool and xprop"]
fn the_window_has_a_class_and_an_icon() {
    let folder = Folder::new();
    let desktop = Desktop::start(&folder, "run", 1.0);
    let arguments = format!("-id {} -f _NET_WM_ICON 32c WM_CLASS _NET_WM_ICON", desktop.window());
    let properties = desktop.client("xprop", &arguments).text();
    assert!(properties.contains("\"nestbox\"") && properties.contains("= 64, 64,"), "{properties}");
}

#[test]
#[ignore = "needs Xvfb"]
fn depths_16_and_30_give_a_window() {
    for (screen, blue) in [("1400x900x16", 0x1f), ("1400x900x30", 0x3ff)] {
        let folder = Folder::of(TOUCHING, "");
        let desktop = Desktop::launch(&folder, "run --scene s.toml", screen, 1.0);
        let width = first_place().0.width();
        let is_whole = |p: &Area| (p.width() - width).abs() < 5.0;
        eventually(screen, || desktop.extent_of(blue).filter(is_whole));
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn depth_8_gives_one_plain_line() {
    let folder = Folder::new();
    assert_eq!(Desktop::launch(&folder, "run", "800x600x8", 1.0).exit_status(), Some(1));
    let error = folder.read("stderr");
    assert!(error.lines().count() == 1 && error.contains("with a depth of 24"), "{error}");
}
