//! Unsaved work outlives its window. Dropping a harness stands for the process being killed.

use std::{fs, io::Write, path::PathBuf};

use capsule_widgets::{Input, Key, Mode, Modifiers, Response, Screen};
use nestbox::{
    experiment::protocols::ProtocolChoice,
    formats::{files::Source, scene::Scene, script::Script},
    window::Files,
};

use crate::{
    documents::{assert_asks, edit, press, submit},
    in_process::parse_scene,
    program::{Folder, TOUCHING},
    window::{Window, bounds, file},
};

fn start_playing(folder: &Folder, name: Option<&str>, script: Option<Script>) -> Window {
    let scene = parse_scene(TOUCHING);
    let files = Files {
        scene: name.and_then(|name| file(folder, name)),
        is_source: true,
        recording: None,
        state: Some(folder.path("state")),
    };
    Window::counting(&scene, &ProtocolChoice::PAPER, Mode::Paper, script, files)
}

pub(crate) fn start(folder: &Folder, name: Option<&str>) -> Window {
    start_playing(folder, name, None)
}

fn offers(folder: &Folder, name: Option<&str>) -> bool {
    !start(folder, name).dialog_text().is_empty()
}

#[test]
fn every_kind_of_edit_comes_back_and_is_kept_until_it_is_saved() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = start(&folder, Some("s.toml"));
    edit(&mut window);
    edit(&mut window);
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
    edit(&mut start(&folder, None));
    let mut window = start(&folder, None);
    press(&mut window, Key::Escape);
    edit(&mut window);
    drop(window);

    let mut window = start(&folder, None);
    window.double_click("Discard");
    assert_asks(&window, "A scene with no file: 1 action, just now");
    window.click("A scene with no file: 1 action, just now");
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
        edit(&mut window);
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
    edit(&mut start(&folder, Some("s.toml")));
    let mut paths = folder.path("state").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let draft: PathBuf = paths.find(|path| path.extension().unwrap() == "draft").unwrap();
    fs::File::options().append(true).open(draft).unwrap().write_all(b"move P 1").unwrap();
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
    edit(&mut window);
    assert!(window.status().starts_with("Save often"), "{}", window.status());
    edit(&mut window);
    assert!(window.status().starts_with("press P down"));
    fs::remove_file(folder.path("state")).unwrap();
    edit(&mut window);
    drop(window);
    assert!(offers(&folder, None));
}
