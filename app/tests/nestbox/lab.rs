//! The protocol lab in the window.

use capsule_widgets::{Key, ui::Role};

use crate::{
    documents::{assert_asks, press},
    window::{LAPTOP, PAPER, PHONE, PROJECTOR, Window, open_with_defaults, shows_text},
};

/// Each restriction, the cheat that it stops, and the paper's example of that.
const RESTRICTIONS: [(&str, &str, &str); 5] = [
    ("Capsule fields", "alias", "ShippingList"),
    ("No mut results", "leak", "expose"),
    ("Exclusive mutators", "callback", "addHeavy"),
    ("No back doors", "backdoor", "MagicCounter"),
    ("Pure invariants", "impure", "EvilString"),
];

pub(crate) fn lab_from(protocol: &str) -> Window {
    let mut window = open_with_defaults(PAPER);
    window.click("Lab");
    window.choose("Start from", protocol);
    window
}

pub(crate) fn results(window: &Window) -> [&str; 2] {
    ["Checks", "Worst"].map(|id| window.text_of(id))
}

#[test]
fn each_known_protocol_has_its_checks_and_its_worst_outcome() {
    let known = [
        ("strict", ["77 checks", "worst: prevented"]),
        ("d", ["52,734,053 checks", "worst: late"]),
        ("spec-sharp", ["77 checks", "worst: missed if caught"]),
        ("boost-contract", ["1,509 checks", "worst: late"]),
    ];
    for (protocol, expected) in known {
        assert_eq!(results(&lab_from(protocol)), expected);
    }
}

#[test]
fn switching_a_restriction_off_brings_the_papers_example_of_its_cheat() {
    let mut window = lab_from("strict");
    assert!(!window.sees("EvilString"));
    for (restriction, cheat, example) in RESTRICTIONS {
        window.click(restriction);
        assert_eq!(results(&window), ["77 checks", "worst: missed"]);
        assert!(window.text_of("Verdict").contains(example));
        assert!(shows_text(&window, &format!("The shortest cheat: {cheat}")));
        window.click(restriction);
        assert!(window.sees("rules this out") && window.text_of("Outcome") == "prevented");
    }
}

#[test]
fn switching_everything_on_rebuilds_strict() {
    let mut window = open_with_defaults(PAPER);
    window.click("Lab");
    for (restriction, ..) in RESTRICTIONS {
        window.click(restriction);
    }
    assert!(window.sees("You have rebuilt spec-sharp."));
    window.choose("On error", "rollback");
    assert!(window.sees("You have rebuilt strict."));
    assert_eq!(results(&window), ["77 checks", "worst: prevented"]);
}

#[test]
fn every_key_that_says_when_to_check_has_a_switch() {
    let mut window = lab_from("d");
    window.choose("Getters", "never");
    assert!(window.sees("14,816,207 checks") && window.sees("You have rebuilt eiffel."));
    window.click("Nested");
    assert_eq!(results(&window), ["999 checks", "worst: late"]);
    window.click("Reentrant");
    assert!(window.sees("a method of its own is running") && window.sees("worst: missed"));
    window.click("Cached");
    assert_eq!(window.text_of("Checks"), "53 checks");
    window.choose("Mutators", "never");
    window.choose("Computed accessors", "never");
    assert_eq!(window.text_of("Checks"), "5 checks");
}

#[test]
fn the_dot_moves_on_the_picture() {
    let mut window = lab_from("strict");
    let ring_center = |window: &mut Window| {
        let chart = window.area_of("Cost against safety");
        let canvas = window.screenshot();
        let width = canvas.area().width() as usize;
        let own = canvas.pixels().enumerate().filter(|(_, pixel)| pixel & 0xff_ffff == 0x9a55f0);
        let places = own.map(|(index, _)| ((index % width) as f64, (index / width) as f64));
        let ring: Vec<_> = places.filter(|(x, y)| *x > chart.left && *y > chart.top).collect();
        ring[ring.len() / 2]
    };
    let (safe_x, safe_y) = ring_center(&mut window);
    window.click("Pure invariants");
    window.choose("Computed accessors", "around");
    let (x, y) = ring_center(&mut window);
    assert!(x > safe_x + 100.0 && y > safe_y + 40.0, "from {safe_x}, {safe_y} to {x}, {y}");
    let place = format!("mine: {}, late", window.text_of("Checks"));
    assert!(window.text_of("Cost against safety").contains(&place));
}

#[test]
fn the_story_so_far_stays_on_screen() {
    let mut window = lab_from("d");
    let notes = [
        "Checks A after construction: it holds.",
        "Does not check A: none of its methods was called.",
        "So the error comes at this innocent read.",
    ];
    window.click("First line");
    for line in 0..notes.len() {
        let seen = notes.map(|note| window.sees(note));
        assert_eq!(seen, [0, 1, 2].map(|note| note <= line));
        assert_eq!(window.text_of("The boxes").starts_with("Broken"), line > 0);
        press(&mut window, Key::Char('n'));
    }
    assert_eq!(window.text_of("Outcome"), "late");
    window.click("Back");
    assert!(window.sees(notes[1]) && !window.sees(notes[2]));
    assert!(window.sees("on the paper's script"));
}

#[test]
fn the_picture_agrees_with_the_outcome() {
    for protocol in ["strict", "spec-sharp", "rust-contracts", "code-contracts", "d"] {
        let mut window = lab_from(protocol);
        for cheat in ["alias", "leak", "callback", "backdoor", "impure", "caught"] {
            window.click(format!("cheat {cheat}"));
            let is_broken = window.text_of("The boxes").starts_with("Broken");
            assert_eq!(is_broken, window.text_of("Outcome") != "prevented", "{protocol}, {cheat}");
        }
    }
}

#[test]
fn under_strict_the_real_rust_is_one_click_away() {
    let mut window = lab_from("strict");
    window.click("Show the real Rust");
    assert_asks(&window, "borrow of moved value: `child`");
    for (cheat, words) in
        [("callback", "▲ mutable borrow occurs here"), ("caught", "moved.is_err()")]
    {
        window.click("Close");
        window.click(format!("cheat {cheat}"));
        window.click("Show the real Rust");
        assert_asks(&window, words);
    }
    assert!(!lab_from("spec-sharp").sees("Show the real Rust"));
}

#[test]
fn the_lab_is_true_to_the_paper_and_says_what_the_search_covers() {
    let mut window = lab_from("strict");
    window.click("cheat caught");
    assert!(window.sees("The paper never rolls back") && window.sees("in a model of two boxes"));
}

#[test]
fn the_search_judges_the_three_challenges() {
    let mut window = lab_from("d");
    assert!(window.text_of("challenge 1").contains("52,734,053 can be beaten"));
    window.click("Nested");
    for call in ["Mutators", "Getters"] {
        window.choose(call, "never");
    }
    assert!(window.sees("0 of 3 solved"));
    window.choose("Computed accessors", "before");
    assert_eq!(window.text_of("challenge 1"), "Met: no such protocol makes fewer than 430.");
    assert_eq!(window.text_of("challenge 2"), "Not yet: alias is late.");
    window.click("Cached");
    assert!(window.text_of("challenge 1").contains("earlier") && window.sees("1 of 3 solved"));

    window.choose("Start from", "strict");
    window.click("Discard");
    assert_eq!(window.text_of("challenge 3"), "It is safe, but makes 77 checks.");
    assert!(window.sees("2 of 3 solved"));
    window.click("Cached");
    assert_eq!(window.text_of("challenge 3"), "Met: 53 checks, and no way in.");
    assert!(window.sees("3 of 3 solved"));
}

#[test]
fn starting_again_asks_before_it_loses_a_change() {
    let mut window = lab_from("strict");
    window.click("Cached");
    window.choose("Start from", "d");
    assert_asks(&window, "Discard your protocol?");
    press(&mut window, Key::Enter);
    assert_eq!(window.text_of("Checks"), "53 checks");
}

#[test]
fn it_is_counted_on_the_scene_beside_the_others_and_follows_the_lab() {
    let mut window = open_with_defaults(PAPER);
    window.click("Experiment");
    window.finish();
    window.click("Lab");
    window.fill("Name", "lazy");
    window.click("Cached");
    window.click("Count on the scene");
    assert_eq!(window.totals(), ["77", "52734053", "14816207", "53"]);
    assert!(window.text_of("protocol lazy").contains("yours, from the lab"));

    window.click("Lab");
    window.fill("Name", "idle");
    window.choose("Mutators", "never");
    window.click("Counts");
    assert_eq!(window.totals()[2..], ["14816207", "5"]);
    window.menu("Protocols…", "idle");
    assert_eq!(window.totals().len(), 3);
}

#[test]
fn a_name_that_cannot_be_used_says_why() {
    let mut window = lab_from("strict");
    window.fill("Name", "D");
    assert!(window.sees("is a built-in protocol"));
    window.type_text("ear me");
    assert!(window.widget("Name").problem.is_none() && shows_text(&window, "Dear me"));
}

#[test]
fn the_results_stay_in_view_while_any_switch_is_worked() {
    for display in [PHONE, LAPTOP, PROJECTOR] {
        let mut window = lab_from("strict");
        window.show_on(display);
        for switch in ["Capsule fields", "Pure invariants", "Cached"] {
            window.click(switch);
            for result in ["Checks", "Worst", "Verdict"] {
                window.assert_in_view(result, display);
            }
        }
        window.click("cheat impure");
        window.assert_in_view("The boxes", display);
        let widgets = window.screen().widgets();
        assert!(widgets.iter().all(|widget| widget.area.right <= display.width.into()));
    }
}

#[test]
fn page_down_scrolls_the_part_that_is_shown() {
    let mut window = lab_from("d");
    window.show_on(PROJECTOR);
    for (tab, widget) in [("Cheat", "The boxes"), ("Switches", "Cached")] {
        window.click(tab);
        let before = window.area_of(widget).top;
        press(&mut window, Key::PageDown);
        assert!(window.area_of(widget).top < before, "{tab}");
    }
}

#[test]
fn every_control_has_a_name_of_its_own() {
    let window = lab_from("strict");
    let is_control =
        |role| matches!(role, Role::Button | Role::Checkbox | Role::DropDown | Role::Field);
    let controls = window.screen().widgets().iter().filter(|widget| is_control(widget.role));
    let mut names: Vec<&str> = controls.map(|control| &*control.name).collect();
    names.sort_unstable();
    assert!(names.len() > 30 && !names[0].is_empty());
    assert!(names.windows(2).all(|pair| pair[0] != pair[1]), "{names:?}");
}

#[test]
fn no_key_changes_the_hidden_scene() {
    let mut window = open_with_defaults(PAPER);
    window.click("D");
    let before = window.handle.results();
    window.click("Lab");
    window.type_text("a[]er n");
    press(&mut window, Key::Delete);
    window.finish();
    assert_eq!(window.handle.results(), before);
}
