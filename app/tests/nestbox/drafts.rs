//! Unsaved work outlives its window. Dropping a harness stands for the process being killed.

use std::{fs, io::Write};

use capsule_widgets::{
    Input, Key, Mode, Modifiers, Response, Screen,
    documents::Storage,
    ui::{App, Theme},
};
use nestbox::{
    experiment::protocols::ProtocolChoice,
    formats::{files::Source, scene::Scene, script::Script},
    window::Files,
};

use crate::{
    documents::{assert_asks, move_p_down, press, submit},
    in_process::parse_scene,
    program::{Folder, TOUCHING},
    window::{Window, bounds},
};

fn start_playing(folder: &Folder, name: Option<&str>, script: Option<Script>) -> Window {
    let scene = parse_scene(TOUCHING);
    let files = Files {
        scene: name.map(|name| folder.path(name)),
        recording: None,
        storage: Storage::on_disk(Some(folder.path("state"))),
    };
    Window::with_protocols(&scene, &ProtocolChoice::PAPER, Mode::Paper, script, files)
}

pub(crate) fn start(folder: &Folder, name: Option<&str>) -> Window {
    start_playing(folder, name, None)
}

fn offers(folder: &Folder, name: Option<&str>) -> bool {
    !start(folder, name).dialog_text().is_empty()
}

fn append_to_draft(folder: &Folder, bytes: &[u8]) {
    let mut paths = folder.path("state").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let draft = paths.find(|path| path.extension().unwrap() == "draft").unwrap();
    fs::File::options().append(true).open(draft).unwrap().write_all(bytes).unwrap();
}

#[test]
fn every_kind_of_edit_comes_back_and_is_kept_until_it_is_saved() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = start(&folder, Some("s.toml"));
    move_p_down(&mut window);
    move_p_down(&mut window);
    window.key(Key::Char('z'), Modifiers::CONTROL);
    press(&mut window, Key::Function(2));
    submit(&mut window, "Café #1");
    press(&mut window, Key::Function(3));
    submit(&mut window, "#123456");
    press(&mut window, Key::Char('['));
    press(&mut window, Key::Escape);
    press(&mut window, Key::Char('a'));
    let edited: Scene = window.scene();
    assert!(!offers(&folder, None), "its window is still open");
    drop(window);

    assert!(!offers(&folder, Some("other.toml")));
    for name in [None, Some("./s.toml")] {
        let mut window = start(&folder, name);
        assert_asks(&window, "Restore your unsaved work?");
        window.click("Restore");
        assert_eq!((&window.scene(), &*window.screen().title()), (&edited, "*s.toml - nestbox"));
        assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    }
    let mut window = start(&folder, None);
    window.click("Restore");
    window.menu("File", "Save");
    drop(window);
    assert_eq!(*parse_scene(&folder.read("s.toml")), edited);
    assert_eq!(folder.path("state").read_dir().unwrap().count(), 0);
}

#[test]
fn later_keeps_a_draft_and_a_double_click_discards_only_one() {
    let folder = Folder::new();
    move_p_down(&mut start(&folder, None));
    let mut window = start(&folder, None);
    press(&mut window, Key::Escape);
    move_p_down(&mut window);
    drop(window);

    let mut window = start(&folder, None);
    window.double_click("Discard");
    assert_asks(&window, "Untitled scene: 1 action, up to “press P down”, just now");
    window.click("Untitled scene: 1 action, up to “press P down”, just now");
    window.click("Discard");
    drop(window);
    assert!(!offers(&folder, None));
}

#[test]
fn what_was_undone_given_up_or_only_played_is_not_offered() {
    let folder = Folder::new();
    let endings: [fn(&mut Window) -> Response; 2] = [
        |window| window.menu("Edit", "Undo"),
        |window| {
            window.send(Input::CloseRequested);
            window.click("Discard")
        },
    ];
    for ending in endings {
        let mut window = start(&folder, None);
        move_p_down(&mut window);
        ending(&mut window);
        drop(window);
        assert!(!offers(&folder, None));
    }
    let source: Source = Source::from_bytes("", b"press P down").unwrap();
    let script: Script = Script::parse(source, &parse_scene(TOUCHING)).unwrap();
    start_playing(&folder, None, Some(script)).send(Input::Tick);
    assert!(!offers(&folder, None));
}

#[test]
fn a_cut_line_a_damaged_draft_and_an_outside_change_lose_nothing_more() {
    let folder = Folder::of(TOUCHING, "");
    move_p_down(&mut start(&folder, Some("s.toml")));
    append_to_draft(&folder, b"move P 1");
    let folder: Folder = folder.with("state/x.draft", b"\xff\n").with("s.toml", "# edited");

    let mut window = start(&folder, None);
    window.click("Restore");
    assert_eq!(bounds(&window, "P").unwrap().top, 15);
    window.menu("File", "Save");
    assert_asks(&window, "changed outside this window");
}

#[test]
fn a_state_folder_that_cannot_be_made_is_said_once_and_tried_again() {
    let folder = Folder::new().with("state", "a file");
    let mut window = start(&folder, None);
    move_p_down(&mut window);
    assert!(window.sees("Save often"));
    move_p_down(&mut window);
    assert!(!window.sees("Save often"));
    fs::remove_file(folder.path("state")).unwrap();
    move_p_down(&mut window);
    drop(window);
    assert!(offers(&folder, None));
}

#[test]
fn the_good_lines_of_a_damaged_draft_are_restored_with_a_note() {
    let many = "what\n".repeat(30);
    let endings: [(&[u8], i32, &str); 7] = [
        (b"not a command\n", 15, "1 damaged line"),
        (b"\0\0\0\0", 15, "1 damaged line"),
        (b"\0\0\n\xff\n", 15, "2 damaged lines"),
        (b"\xff", 15, "1 damaged line"),
        (b"move P 10 9", 15, "1 damaged line"),
        (b"delete Q\ndelete Q\npress P down\n", 20, "1 damaged line"),
        (many.as_bytes(), 15, "30 damaged lines"),
    ];
    for (ending, top, note) in endings {
        let folder = Folder::new();
        move_p_down(&mut start(&folder, None));
        append_to_draft(&folder, ending);
        let mut window = start(&folder, None);
        window.click("Restore");
        assert_eq!(bounds(&window, "P").unwrap().top, top, "{ending:?}");
        assert!(window.status().contains(note), "{}", window.status());
    }
}

#[test]
fn undoing_what_was_just_saved_leaves_a_draft() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = start(&folder, Some("s.toml"));
    window.click("Q");
    press(&mut window, Key::Delete);
    window.key(Key::Char('s'), Modifiers::CONTROL);
    window.key(Key::Char('z'), Modifiers::CONTROL);
    drop(window);
    let mut window = start(&folder, None);
    window.click("Restore");
    assert!(bounds(&window, "Q").is_some());
}

#[test]
fn drafts_with_no_file_are_told_apart_and_the_file_menu_lists_them_again() {
    let folder = Folder::new();
    for id in ["P", "Q"] {
        let mut window = start(&folder, None);
        press(&mut window, Key::Escape);
        window.click(id);
        press(&mut window, Key::Delete);
    }
    let mut window = start(&folder, None);
    window.click("Later");
    window.menu("File", "Restore unsaved work…");
    assert_asks(&window, "up to “delete Q”");
    window.click("Untitled scene: 1 action, up to “delete P”, just now");
    window.click("Restore");
    assert!(bounds(&window, "P").is_none() && bounds(&window, "Q").is_some());
}

#[test]
fn only_a_setting_that_cannot_be_used_is_reset_and_its_file_is_named() {
    for text_percent in ["9999", "-1", "\"large\"", "1e99"] {
        let folder = Folder::new();
        fs::create_dir(folder.path("state")).unwrap();
        let stored = format!(r#"{{"theme": "Dark", "text_percent": {text_percent}, "later": 1}}"#);
        let window = start(&folder.with("state/settings.json", stored), None);
        assert_eq!(window.screen().model().theme(), Theme::DARK);
        assert!(
            window.status().contains("`text_percent`") && window.status().contains("settings.json")
        );
    }
}
