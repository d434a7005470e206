//! A protocol from the lab is saved, opened, put in a link, and kept as work is.

use capsule_widgets::{Input, Key, Modifiers, Response, documents::Storage};

use crate::{
    documents::{assert_asks, press, submit},
    lab::{lab_from, results},
    program::Folder,
    window::{PAPER, Window, open_with_defaults},
};

const FLAT: &str =
    "name = 'flat'\nmutator = 'around'\ncomputed = 'around'\ngetter = 'around'\nnested = false";

/// Opens a window whose lab has an unsaved protocol of this name: `strict` with `cached`.
fn with_work(name: &str, storage: &Storage) -> Window {
    let mut window = Window::from_link("#lab=strict", storage);
    if window.sees("Restore your protocol?") {
        window.click("Later");
    }
    window.fill("Name", name);
    window.click("Cached");
    window
}

#[test]
fn what_is_saved_is_a_file_that_the_commands_and_the_lab_read() {
    let folder = Folder::new();
    let mut window = lab_from("strict");
    window.fill("Name", "lazy");
    window.click("Cached");
    window.key(Key::Char('s'), Modifiers::CONTROL);
    submit(&mut window, folder.path("mine").to_str().unwrap());
    assert_eq!(window.text_of("Status"), "Saved mine.toml.");
    window.click("Nested");
    assert!(!window.sees("Saved mine.toml."));
    window.click("Nested");
    assert_eq!(window.send(Input::CloseRequested), Response::Close);
    let report = folder.run("cheat --protocols mine.toml --format json").json();
    assert_eq!(report["protocols"]["lazy"]["checks"], "53");

    let mut window = lab_from("d");
    window.click("Open…");
    submit(&mut window, folder.path("mine.toml").to_str().unwrap());
    assert_eq!(results(&window), ["53 checks", "worst: prevented"]);
    assert!(["Name", "Start from"].iter().all(|name| window.widget(name).value == "lazy"));
}

#[test]
fn a_protocol_file_opens_by_the_key_or_a_drop_and_leaves_the_scene() {
    let utf16: Vec<u8> =
        format!("\u{feff}# Mine\r\n{FLAT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::new().with("flat.toml", FLAT).with("wide.txt", utf16);
    let mut by_key = open_with_defaults(PAPER);
    by_key.key(Key::Char('o'), Modifiers::CONTROL);
    submit(&mut by_key, folder.path("flat.toml").to_str().unwrap());
    let mut by_drop = open_with_defaults(PAPER);
    by_drop.drop_file(&folder.path("wide.txt"));
    for window in [by_key, by_drop] {
        assert_eq!(results(&window), ["1,509 checks", "worst: late"]);
        assert_eq!(window.scene().boxes().len(), 5);
    }
}

#[test]
fn opening_one_asks_before_it_replaces_a_changed_one() {
    let folder = Folder::new().with("flat.toml", FLAT);
    let mut window = lab_from("strict");
    window.click("Cached");
    for (answer, checks) in [("Cancel", "53 checks"), ("Discard", "1,509 checks")] {
        window.drop_file(&folder.path("flat.toml"));
        window.click(answer);
        assert_eq!(window.text_of("Checks"), checks);
    }
}

#[test]
fn a_bad_file_says_what_is_wrong_while_the_lab_is_shown() {
    let folder =
        Folder::new().with("p.toml", FLAT.replace("nested", "nseted")).with("s.toml", "[[box]]");
    for (name, words) in [("p.toml", "did you mean `nested`?"), ("s.toml", "Cannot open s.toml")] {
        let mut window = lab_from("d");
        window.drop_file(&folder.path(name));
        assert!(window.sees(words), "{:?}", window.text());
        assert_eq!(window.text_of("Checks"), "52,734,053 checks");
    }
}

#[test]
fn closing_asks_and_what_is_saved_or_discarded_is_not_offered_again() {
    for answer in ["Save", "Discard"] {
        let storage = Storage::in_memory();
        let mut window = with_work("lazy", &storage);
        assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
        assert_asks(&window, "the lab's protocol, lazy,");
        press(&mut window, Key::Escape);
        assert_eq!(window.text_of("Checks"), "53 checks");

        window.send(Input::CloseRequested);
        let mut response = window.click(answer);
        if answer == "Save" {
            response = submit(&mut window, "kept");
            assert!(storage.read_file("kept.toml").is_ok());
        }
        assert_eq!(response, Response::Close);
        assert!(!Window::from_link("", &storage).sees("Restore your protocol?"));
    }
}

#[test]
fn after_a_crash_each_windows_protocol_is_offered_until_it_is_dealt_with() {
    let storage = Storage::in_memory();
    drop([with_work("first", &storage), with_work("second", &storage)]);
    Window::from_link("#lab=d", &storage).click("Later");

    let mut window = Window::from_link("#lab=d", &storage);
    assert_asks(&window, "protocol second (");
    window.click("Discard");
    assert_asks(&window, "protocol first (");
    press(&mut window, Key::Enter);
    assert_eq!(results(&window), ["53 checks", "worst: prevented"]);
    assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    drop(window);

    let mut window = Window::from_link("", &storage);
    assert_asks(&window, "protocol first (");
    window.click("Discard");
    assert!(!window.sees("Restore your protocol?"));
}

#[test]
fn a_link_carries_it_to_the_lab_or_to_the_counts() {
    let name = "Mine, & 50% “good”.";
    let mut window = with_work(name, &Storage::in_memory());
    let visitor = window.follow_own_link();
    assert_eq!(results(&visitor), ["53 checks", "worst: prevented"]);
    assert_eq!(visitor.widget("Name").value, name);

    window.click("Count on the scene");
    let mut visitor = window.follow_own_link();
    visitor.click("Experiment");
    visitor.finish();
    assert_eq!(visitor.totals(), ["77", "52734053", "14816207", "53"]);
}
