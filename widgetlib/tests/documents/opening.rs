//! Tests New, Open and dropped files.

use std::path::Path;

use capsule_widgets::Input;

use super::*;

#[test]
fn undo_never_crosses_into_another_document() {
    let storage = storage_with(&[("other.json", &["pears"])]);
    let mut window = start(&storage);
    add(&mut window, "apples");
    open(&mut window, "other");
    window.click("Discard");
    control(&mut window, 'z');
    control(&mut window, 's');
    assert_eq!(names(&window), ["pears"]);
    assert_eq!(storage.read_file("other.json").unwrap(), json(&["pears"]));
}

#[test]
fn every_way_to_another_document_asks_first() {
    type Way = fn(&mut Window);
    let ways: [(Way, &[&str]); 4] = [
        (|window| _ = control(window, 'n'), &[]),
        (|window| _ = window.click("Sample"), &["tea"]),
        (|window| open(window, "other"), &["pears"]),
        (|window| _ = window.drop_file(Path::new("other.json")), &["pears"]),
    ];
    for (way, expected) in ways {
        let mut window = start(&storage_with(&[("other.json", &["pears"])]));
        add(&mut window, "apples");
        way(&mut window);
        assert!(window.sees("Your changes to this list have not been saved."));
        window.key(Key::Escape, Modifiers::NONE);
        assert_eq!(names(&window), ["apples"]);
        way(&mut window);
        window.type_text("d");
        assert_eq!(names(&window), expected);
        assert_eq!(window.send(Input::CloseRequested), Response::Close);
    }
}

#[test]
fn a_bad_file_is_refused_with_the_reason_and_the_place_before_any_question() {
    let long = vec![b' '; (1 << 20) + 1];
    let all_broken = serde_json::to_vec(&vec![Item { name: "a".into(), count: 100 }; 9]).unwrap();
    let files: [(&[u8], &str); 6] = [
        (&all_broken, "items[2].count: at most 99; and more"),
        (b"[\n{\"name\": 3}]", "expected a string at line 2"),
        (br#"[{"name":"a","count":1},{"name":"b","count":100}]"#, "items[1].count: at most 99"),
        (b"", "EOF"),
        (b"panic", "the reader has a bug"),
        (&long, "over the limit of 1 MiB"),
    ];
    for (bytes, reason) in files {
        let storage = Storage::in_memory();
        storage.write_file("bad.json", bytes).unwrap();
        let mut window = start(&storage);
        add(&mut window, "apples");
        window.drop_file(Path::new("bad.json"));
        assert!(window.sees(reason) && window.sees("bad.json"), "{:?}", window.screen().refusal());
        open(&mut window, "bad");
        assert!(window.sees(reason) && window.sees("Choose the list to open"));
        choose(&mut window, "absent");
        assert!(window.sees("there is no such file"));
        window.click("Cancel");
        assert_eq!(names(&window), ["apples"]);
        assert_eq!(title(&window), "*Shopping");
        control(&mut window, 'z');
        assert_eq!(names(&window), [""; 0]);
    }
}

#[test]
fn a_file_with_a_byte_order_mark_opens() {
    let text = format!("\u{feff}{}", String::from_utf8(json(&["crème"])).unwrap());
    let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        let storage = Storage::in_memory();
        storage.write_file("marked.json", bytes).unwrap();
        let mut window = start(&storage);
        open(&mut window, "marked");
        assert_eq!(names(&window), ["crème"]);
        assert_eq!(title(&window), "marked.json - Shopping");
    }
}

#[test]
fn entries_that_are_not_submitted_are_asked_about_and_reach_no_other_document() {
    let mut window = start(&Storage::in_memory());
    window.fill("Item", "half typ");
    assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    window.key(Key::Enter, Modifiers::NONE);
    assert_eq!(window.widget("Item").value, "half typ");
    control(&mut window, 's');
    choose(&mut window, "mine");
    assert!(window.sees("is not saved until you submit it"));
    control(&mut window, 'n');
    assert!(window.sees("Discard your entries?"));
    window.click("Discard");
    assert_eq!(window.widget("Item").value, "");
}

#[test]
fn saving_on_the_way_to_the_same_file_opens_what_was_just_saved() {
    let mut window = start(&storage_with(&[("mine.json", &["pears"])]));
    open(&mut window, "mine");
    add(&mut window, "apples");
    open(&mut window, "mine");
    window.click("Save");
    assert_eq!(names(&window), ["pears", "apples"]);
}

#[test]
fn the_dialog_lists_folders_and_files_of_the_format() {
    let files: [(&str, &[&str]); 3] =
        [("b.json", &[]), ("notes.txt", &[]), ("inner/ящик.JSON", &["plums"])];
    let mut window = start(&storage_with(&files));
    control(&mut window, 'o');
    assert!(window.sees("b.json") && !window.sees("notes.txt"));
    window.double_click("inner/");
    window.double_click("ящик.JSON");
    assert_eq!(names(&window), ["plums"]);
}
