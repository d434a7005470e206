//! The tour, whose stops set up what they describe and show nothing else.

use std::time::Duration;

use capsule_widgets::{Direction, Key, Mode, documents::Storage};
use nestbox::window::Files;

use crate::{
    documents::press,
    program::{Folder, TOUCHING},
    window::{LAPTOP, PAPER, PHONE, PROJECTOR, Window, open, open_with_defaults, shows_text},
};

/// The widgets that each stop is about, by their text or their id.
const SUBJECTS: [&[&str]; 7] = [
    &["Refused: B would leave A by its left edge.", "The boxes"],
    &["77", "52,734,053", "14,816,207", "The boxes"],
    &["52,734,053", "Product", "43,241,472", "The boxes"],
    &["count of strict", "count of code-contracts", "77", "77 #2"],
    &["ending under code-contracts", "ending under d", "ending under strict", "missed", "late"],
    &["Cost against safety"],
    &["Capsule fields", "Pure invariants", "Discard on error"],
];

/// Goes to each stop in turn, and lets it play to its end.
fn at_each_stop(window: &mut Window, mut check: impl FnMut(&mut Window, &[&str])) {
    window.menu("Help", "Tour");
    for subjects in SUBJECTS {
        window.finish();
        check(window, subjects);
        window.click("Tour");
    }
}

#[test]
fn each_stops_subject_lies_inside_the_view() {
    for display in [PHONE, LAPTOP, PROJECTOR] {
        let mut window = open_with_defaults(PAPER);
        window.show_on(display);
        at_each_stop(&mut window, |window, subjects| {
            for name in subjects.iter().chain(&["File", "Subject", "Back", "Tour"]) {
                window.assert_in_view(name, display);
            }
        });
    }
}

#[test]
fn a_stop_shows_the_same_whatever_the_user_has_done_and_changes_none_of_it() {
    let mut expected = Vec::new();
    at_each_stop(&mut open_with_defaults(PAPER), |window, _| {
        expected.push(window.text().join("\n"))
    });

    let mut without_b = open(PAPER, Mode::Fast, None, Files::default());
    without_b.click("B");
    press(&mut without_b, Key::Delete);
    without_b.click("D");
    for mut window in [without_b, open_with_defaults(TOUCHING)] {
        let before = window.handle.results();
        let mut seen = Vec::new();
        at_each_stop(&mut window, |window, _| {
            for key in [Key::Arrow(Direction::Up), Key::Delete] {
                press(window, key);
            }
            window.type_text("are]");
            seen.push(window.text().join("\n"));
        });
        assert_eq!(seen, expected);
        assert_eq!(window.handle.results(), before);
    }
}

#[test]
fn a_stop_shows_only_what_it_is_about() {
    let mut seen = Vec::new();
    at_each_stop(&mut open_with_defaults(PAPER), |window, _| seen.push(window.text().join("\n")));
    assert!(!seen[0].contains('×') && !seen[0].contains("strict"), "{}", seen[0]);
    assert!(!seen[1].contains('×') && !seen[2].contains("eiffel"));
    assert!(!seen[3].contains("52,734,053") && !seen[4].contains("77"));
}

#[test]
fn a_released_link_to_a_stop_opens_one_on_the_same_subject() {
    for (number, subjects) in (1..=6).zip(SUBJECTS) {
        let link = format!("#protocols=strict,eiffel&mode=fast&tour={number}");
        let mut window = Window::from_link(&link, &Storage::in_memory());
        window.show_on(LAPTOP);
        window.finish();
        subjects.iter().for_each(|name| window.assert_in_view(name, LAPTOP));
        assert!(window.follow_own_link().sees(&format!("{number} of 7")));
    }
}

#[test]
fn back_goes_back_and_the_experiment_then_plays_again() {
    let mut window = open_with_defaults(PAPER);
    window.type_text("ttt");
    assert!(window.sees("3 of 7"));
    window.click("Back");
    assert!(window.sees("2 of 7") && window.sees("after 0 of 16 presses"));
    window.wait(Duration::from_millis(500));
    assert!(window.sees("after 4 of 16 presses"));
    window.type_text("b");
    assert!(window.sees("1 of 7") && !window.widget("Back").is_enabled);
    press(&mut window, Key::Escape);
    assert!(window.widget("Scene").is_focused);
}

#[test]
fn a_double_click_on_start_skips_no_stop() {
    for display in [PHONE, LAPTOP, PROJECTOR] {
        let mut window = open_with_defaults(PAPER);
        window.show_on(display);
        window.double_click("Start the tour");
        assert!(window.sees("1 of 7"), "{display:?}");
    }
}

#[test]
fn the_tour_leads_to_the_lab_and_is_offered_until_it_ends() {
    let folder = Folder::new();
    let start = || {
        let files =
            Files { storage: Storage::on_disk(Some(folder.path("state"))), ..Files::default() };
        open(PAPER, Mode::Paper, None, files)
    };
    let mut window = start();
    window.click("Start the tour");
    window.type_text("nnnnnn");
    assert!(shows_text(&start(), "Start the tour"));
    window.click("Open the lab");
    assert!(window.widget("Lab").is_selected && !shows_text(&start(), "Start the tour"));
}
