//! The real window under Weston, which chooses where the window goes.

use std::collections::HashSet;

use capsule_widgets::{Area, Point};

use crate::{
    program::{Folder, TOUCHING},
    real_window::{BLUE, REFUSAL_RED},
    x11::{Desktop, eventually},
};

const LAPTOP: (u32, u32) = (1366, 768);
const PAGE: u32 = 0xf4f6f9;

/// Waits for P, and returns its area. Its exact colour shows once Weston has faded in, and it is
/// square once the frame is whole.
fn first_place(desktop: &Desktop<'_>) -> Area {
    let is_square = |area: &Area| (area.width() - area.height()).abs() < 2.0;
    eventually("P shows", || desktop.extent_of(BLUE).filter(is_square))
}

/// Moves the pointer to a point until it enters the window. Weston adds up the X pointer's moves,
/// and its own pointer may start elsewhere. Going from corner to corner brings the two together.
fn wait_for_pointer(desktop: &Desktop<'_>, folder: &Folder, point: Point) {
    let is_entry = |line: &str| line.contains("wl_pointer") && line.contains(".enter(");
    eventually("the pointer reaches the window", || {
        desktop.xdotool(&format!("mousemove {} {} mousemove 0 0", LAPTOP.0 - 1, LAPTOP.1 - 1));
        desktop.point_at(point, "");
        folder.read("stderr").lines().any(is_entry).then_some(())
    });
}

fn wait_for_p(desktop: &Desktop<'_>, center: Point) {
    let is_there =
        |area: &Area| (area.center().x - center.x).hypot(area.center().y - center.y) < 3.0;
    eventually("P is in its place", || desktop.extent_of(BLUE).filter(is_there));
}

#[test]
#[ignore = "needs Weston, Xvfb and xdotool"]
fn clicks_drags_and_keys() {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::under_wayland(&folder, "run --scene s.toml --record r.replay", LAPTOP);
    let p = first_place(&desktop);
    let zoom = (p.width() + 3.0) / 64.0;
    let moved = |right: f64, down: f64| p.center() + Point::new(right, down) * zoom;

    wait_for_pointer(&desktop, &folder, p.center());
    desktop.point_at(moved(26.0, 0.0), "click 1");
    wait_for_p(&desktop, moved(5.0, 0.0));
    desktop.xdotool("key Right");
    eventually("the refusal shows", || desktop.extent_of(REFUSAL_RED));
    desktop.point_at(moved(5.0, 0.0), "mousedown 1");
    desktop.point_at(moved(5.0, 50.0), "mouseup 1");
    wait_for_p(&desktop, moved(5.0, 50.0));
    desktop.xdotool("key ctrl+z");
    wait_for_p(&desktop, moved(5.0, 0.0));
    desktop.xdotool("key ctrl+q d");
    assert_eq!(desktop.exit_status(), Some(0));
    let recording = folder.read("r.replay");
    assert!(recording.contains("press P right\npress P right\nexpect refused\nmove P 15 "));
}

#[test]
#[ignore = "needs Weston, Xvfb and xdotool"]
fn the_window_fits_a_laptop_and_has_a_title_and_an_id() {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::under_wayland(&folder, "run --scene s.toml", LAPTOP);
    first_place(&desktop);
    // The title bar's text is grey too, so the page is found by whole runs of its colour.
    let rows = desktop.rows();
    let is_page = |row: &Vec<u32>| row.windows(8).any(|run| run == [PAGE; 8]);
    let top = rows.iter().position(is_page).unwrap();
    let bottom = rows.iter().rposition(is_page).unwrap();
    assert!(bottom + 1 < LAPTOP.1 as usize, "the page ends at {bottom}");

    let middle = rows[top].iter().position(|&pixel| pixel == PAGE).unwrap() + 670;
    let title = rows[top - 26..top - 8].iter().flat_map(|row| &row[middle - 40..middle + 40]);
    assert!(title.collect::<HashSet<&u32>>().len() > 10, "the title bar is blank");
    assert!(folder.read("stderr").contains("set_app_id(\"nestbox\")"));
}
