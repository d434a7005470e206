//! Tests Save, Save as, and the questions about unsaved changes.

use capsule_widgets::Input;

use super::*;

#[test]
fn the_star_is_there_exactly_while_the_document_differs_from_its_file() {
    let storage = storage_with(&[("mine.json", &["pears"])]);
    let mut window = start(&storage);
    open(&mut window, "mine");
    window.click("Compact");
    assert_eq!(title(&window), "mine.json - Shopping");
    add(&mut window, "apples");
    assert_eq!(title(&window), "*mine.json - Shopping");
    control(&mut window, 's');
    assert_eq!(title(&window), "mine.json - Shopping");
    assert_eq!(storage.read_file("mine.json").unwrap(), json(&["pears", "apples"]));
    control(&mut window, 'z');
    assert_eq!(title(&window), "*mine.json - Shopping");
    control(&mut window, 'y');
    assert_eq!(window.send(Input::CloseRequested), Response::Close);
}

#[test]
fn closing_can_save_a_document_that_has_no_file_yet() {
    let storage = Storage::in_memory();
    let mut window = start(&storage);
    add(&mut window, "apples");
    assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    window.click("Save");
    window.click("Cancel");
    control(&mut window, 'q');
    window.click("Save");
    assert_eq!(choose(&mut window, "week.1"), Response::Close);
    assert_eq!(storage.read_file("week.1.json").unwrap(), json(&["apples"]));
    drop(window);
    assert!(!start(&storage).sees(OFFER));
}

#[test]
fn enter_never_replaces_a_file_that_was_changed_outside_or_that_exists() {
    let storage = storage_with(&[("mine.json", &["pears"])]);
    let mut window = start(&storage);
    open(&mut window, "mine");
    add(&mut window, "apples");
    storage.write_file("mine.json", json(&["plums"])).unwrap();
    control(&mut window, 's');
    assert!(window.sees("mine.json has been changed outside this window"));
    window.key(Key::Enter, Modifiers::NONE);
    choose(&mut window, "mine");
    assert!(window.sees("mine.json already exists."));
    window.key(Key::Enter, Modifiers::NONE);
    window.key(Key::Enter, Modifiers::NONE);
    assert_eq!(storage.read_file("mine.json").unwrap(), json(&["plums"]));
    assert_eq!(storage.read_file("mine-1.json").unwrap(), json(&["pears", "apples"]));

    menu(&mut window, "Save as…");
    choose(&mut window, "mine");
    window.click("Replace");
    assert_eq!(storage.read_file("mine.json").unwrap(), json(&["pears", "apples"]));
}

#[test]
fn a_save_that_fails_says_why_and_keeps_the_window_and_the_file() {
    let storage = storage_with(&[("mine.json", &["pears"])]);
    let mut window = start(&storage);
    open(&mut window, "mine");
    add(&mut window, "unwritable");
    assert!(window.sees("The list cannot be saved as it is: that name cannot be written."));
    control(&mut window, 'q');
    assert_eq!(window.click("Save"), Response::Repaint);
    assert!(window.sees("That name cannot be written."));
    window.click("Cancel");
    control(&mut window, 'z');
    menu(&mut window, "Save as…");
    choose(&mut window, "mine.json/inside");
    assert!(window.sees("its folder does not exist"));
    assert_eq!(storage.read_file("mine.json").unwrap(), json(&["pears"]));
}
