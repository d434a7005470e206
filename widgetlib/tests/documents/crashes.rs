//! Tests recovery after a crash. Dropping a window stands for its program being killed.

use std::time::Duration;

use capsule_widgets::Input;
use fastrand::Rng;

use super::*;

#[test]
fn unsaved_work_comes_back_with_its_file_and_is_kept_until_it_is_saved() {
    let storage = storage_with(&[("mine.json", &["pears"])]);
    let mut window = start(&storage);
    open(&mut window, "mine");
    add(&mut window, "apples");
    assert!(!start(&storage).sees(OFFER), "its window is still open");
    for _ in 0..2 {
        drop(window);
        window = start(&storage);
        window.click("Restore");
        assert_eq!(names(&window), ["pears", "apples"]);
        assert_eq!(title(&window), "*mine.json - Shopping");
    }
    control(&mut window, 's');
    assert_eq!(title(&window), "mine.json - Shopping");
    drop(window);
    assert!(!start(&storage).sees(OFFER));
}

#[test]
fn a_restored_draft_is_not_saved_over_a_change_made_since() {
    let storage = storage_with(&[("mine.json", &["pears"])]);
    let mut window = start(&storage);
    open(&mut window, "mine");
    add(&mut window, "apples");
    drop(window);
    storage.write_file("mine.json", json(&["plums"])).unwrap();

    let mut window = start(&storage);
    window.click("Later");
    open(&mut window, "mine");
    window.click("Restore");
    control(&mut window, 's');
    assert!(window.sees("changed outside this window"));
}

#[test]
fn drafts_that_look_alike_are_told_apart_and_the_menu_lists_them_again() {
    let storage = Storage::in_memory();
    for name in ["one", "two"] {
        let mut window = start(&storage);
        window.key(Key::Escape, Modifiers::NONE);
        add(&mut window, name);
    }
    let mut window = start(&storage);
    window.click("Later");
    menu(&mut window, "Restore unsaved work…");
    window.click("Untitled list: 26 bytes, just now (2)");
    window.click("Restore");
    assert_eq!(names(&window), ["one"]);

    menu(&mut window, "Restore unsaved work…");
    window.click("Discard");
    menu(&mut window, "Restore unsaved work…");
    assert!(window.sees("Nothing to restore"));
}

#[test]
fn a_large_document_is_encoded_once_a_second_and_never_closed_unasked() {
    let many = vec!["a long name for one item of many"; 6_000];
    let storage = storage_with(&[("large.json", &many)]);
    let mut window = start(&storage);
    open(&mut window, "large");
    add(&mut window, "apples");
    assert_eq!(title(&window), "large.json - Shopping");
    assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    window.click("Cancel");
    add(&mut window, "pears");
    window.wait(Duration::from_secs(1));
    assert_eq!(window.screen().tick_interval(), None);
    drop(window);
    let mut window = start(&storage);
    window.click("Restore");
    assert_eq!(names(&window)[6_000..], ["apples", "pears"]);
}

/// Whether the list is empty, is in a file, or is what the newest draft restores.
fn is_recoverable(on_screen: &[String], storage: &Storage, files: usize) -> bool {
    let on_screen: Vec<&str> = on_screen.iter().map(String::as_str).collect();
    let is_in = |number| storage.read_file(format!("{number}.json")).ok() == Some(json(&on_screen));
    if on_screen.is_empty() || (0..files).any(is_in) {
        return true;
    }
    let mut window = start(storage);
    if window.sees(OFFER) {
        window.click("Restore");
    }
    names(&window) == on_screen
}

#[test]
fn after_a_crash_at_any_moment_what_was_on_screen_can_be_had_again() {
    const FILES: usize = 3;
    let mut recovered = 0;
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let storage = storage_with(&[("0.json", &["pears"])]);
        let mut window = start(&storage);
        for step in 0..random.usize(..25) {
            let file = random.usize(..FILES).to_string();
            if window.sees("Click a file twice") {
                choose(&mut window, &file);
            } else if window.sees("Replace the file?") {
                window.click(random.choice(["Replace", "Cancel"]).unwrap());
            } else if window.sees("Save your changes?") {
                window.click(random.choice(["Save", "Discard", "Cancel"]).unwrap());
            } else if random.u8(..3) == 0 {
                add(&mut window, &format!("item{step}"));
            } else {
                control(&mut window, random.choice(*b"ssszzyon").unwrap().into());
            }
        }
        let on_screen: Vec<String> = names(&window).into_iter().map(String::from).collect();
        recovered += usize::from(title(&window).starts_with('*'));
        drop(window);
        assert!(is_recoverable(&on_screen, &storage, FILES), "seed {seed}");
    }
    assert!(recovered > 50, "{recovered}");
}
