//! New, Open, Save, the gallery, and naming and colouring a box, in the harness.

use std::fs;

use capsule_widgets::{Direction, Id, Input, Key, Mode, Modifiers, Point, Response, Screen};
use nestbox::window::Files;
use num_bigint::BigUint;

use crate::{
    in_process::parse_scene,
    program::{Folder, TOUCHING},
    window::{Window, bounds, file, open, open_with_defaults},
};

pub(crate) fn on_file(folder: &Folder) -> Window {
    let files = Files { scene: Some(folder.path("s.toml")), ..Files::default() };
    open(&folder.read("s.toml"), Mode::Paper, None, files)
}

pub(crate) fn move_p_down(window: &mut Window) {
    window.click(Id::new("P").arrow(Direction::Down));
}

pub(crate) fn press(window: &mut Window, key: Key) -> Response {
    window.key(key, Modifiers::NONE)
}

/// Replaces what is in the dialog's field, and presses Enter.
pub(crate) fn submit(window: &mut Window, text: &str) -> Response {
    window.key(Key::Char('a'), Modifiers::CONTROL);
    window.type_text(text);
    press(window, Key::Enter)
}

#[track_caller]
pub(crate) fn assert_asks(window: &Window, words: &str) {
    let text: String = window.dialog_text().join("\n");
    assert!(text.contains(words), "wanted {words:?}, got {text:?}");
}

#[track_caller]
fn assert_saved(window: &Window, folder: &Folder, name: &str) {
    assert_eq!(*parse_scene(&folder.read(name)), window.scene());
}

#[test]
fn closing_asks_only_if_changes_would_be_lost() {
    let folder = Folder::of(format!("# mine\n{TOUCHING}"), "");
    let mut window = on_file(&folder);
    assert_eq!(window.send(Input::CloseRequested), Response::Close);
    move_p_down(&mut window);
    assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    assert_eq!(window.screen().title(), "*s.toml - nestbox");
    assert_eq!(window.click("Cancel"), Response::Repaint);
    window.key(Key::Char('q'), Modifiers::CONTROL);
    assert_eq!(window.click("Save"), Response::Close);
    assert!(folder.read("s.toml").contains("# mine"));
    assert_saved(&window, &folder, "s.toml");

    let mut watched = open(TOUCHING, Mode::Paper, Some("press P down"), Files::default());
    watched.send(Input::Tick);
    assert_eq!(watched.send(Input::CloseRequested), Response::Close);
}

#[test]
fn a_scene_with_no_file_is_asked_about_and_saved_where_the_user_says() {
    let folder = Folder::new();
    let mut window = open_with_defaults(TOUCHING);
    move_p_down(&mut window);
    window.send(Input::CloseRequested);
    assert_asks(&window, "Your changes to this scene");
    press(&mut window, Key::Enter);
    submit(&mut window, folder.path("absent/mine").to_str().unwrap());
    assert_asks(&window, "its folder does not exist");
    assert_eq!(submit(&mut window, folder.path("mine").to_str().unwrap()), Response::Close);
    assert_saved(&window, &folder, "mine.toml");
}

#[test]
fn every_way_to_another_scene_asks_first() {
    let folder = Folder::of(TOUCHING, "").with("other.toml", TOUCHING.replace("\"P\"", "'Z'"));
    let ways: [&dyn Fn(&mut Window) -> Response; 4] = [
        &|window| window.menu("File", "New"),
        &|window| window.drop_file(&folder.path("other.toml")),
        &|window| {
            window.menu("File", "Open…");
            submit(window, "other")
        },
        &|window| {
            window.menu("File", "Gallery…");
            window.click("Wide")
        },
    ];
    for way in ways {
        let mut window = on_file(&folder);
        move_p_down(&mut window);
        way(&mut window);
        press(&mut window, Key::Escape);
        assert_eq!(bounds(&window, "P").unwrap().top, 15);
        way(&mut window);
        window.click("Discard");
        assert_eq!(bounds(&window, "P"), None);
        assert_eq!(window.send(Input::CloseRequested), Response::Close);
    }
    assert_eq!(folder.read("s.toml"), TOUCHING);
}

#[test]
fn no_held_key_and_no_enter_replaces_an_outside_change() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = on_file(&folder);
    move_p_down(&mut window);
    fs::write(folder.path("s.toml"), "# edited").unwrap();
    window.key(Key::Char('s'), Modifiers::CONTROL);
    for key in [Key::Char('s'), Key::Enter, Key::Char(' ')] {
        window.repeat_key(key, Modifiers::CONTROL);
        window.repeat_key(key, Modifiers::NONE);
    }
    assert_asks(&window, "s.toml has been changed outside this window");
    press(&mut window, Key::Escape);

    window.send(Input::CloseRequested);
    assert_asks(&window, "changed outside this window");
    for _ in 0..3 {
        press(&mut window, Key::Enter);
    }
    assert_eq!(folder.read("s.toml"), "# edited");
    assert_saved(&window, &folder, "s-1.toml");

    window.menu("File", "Save as…");
    submit(&mut window, "s.toml");
    assert_asks(&window, "s.toml already exists");
    window.click("Replace");
    assert_saved(&window, &folder, "s.toml");
}

#[test]
fn a_file_is_judged_by_what_it_holds() {
    for (held, asks) in [(TOUCHING, false), ("", false), ("# other work", true)] {
        let folder = Folder::of(held, "");
        let files = Files { scene: Some(folder.path("./s.toml")), ..Files::default() };
        let mut window = open(TOUCHING, Mode::Paper, None, files);
        move_p_down(&mut window);
        window.menu("File", "Save");
        assert_eq!(!window.dialog_text().is_empty(), asks, "{held}");
        assert_eq!(folder.read("s.toml") == held, asks, "{held}");
    }
}

#[test]
fn a_failed_save_keeps_the_window_and_asks_for_another_place() {
    let folder = Folder::of(TOUCHING, "");
    let mut permissions = folder.path("s.toml").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("s.toml"), permissions).unwrap();
    fs::create_dir(folder.path("inner")).unwrap();
    let mut window = on_file(&folder);
    move_p_down(&mut window);
    window.send(Input::CloseRequested);
    assert_eq!(press(&mut window, Key::Enter), Response::Repaint);
    assert_asks(&window, "read-only");
    window.click("inner/");
    window.click("Save");
    assert_eq!(window.click("Save"), Response::Close);
    assert_eq!(folder.read("s.toml"), TOUCHING);
    assert_saved(&window, &folder, "inner/s-1.toml");
}

#[test]
fn the_picker_opens_by_mouse_and_says_what_is_wrong_with_a_file() {
    let folder = Folder::of(TOUCHING, "").with("bad.toml", "\n[[box]]\nid = ");
    fs::create_dir(folder.path("inner")).unwrap();
    fs::write(folder.path("inner/ящик.toml"), TOUCHING.replace("\"P\"", "'Z'")).unwrap();
    let mut window = on_file(&folder);
    window.key(Key::Char('o'), Modifiers::CONTROL);
    window.click("bad.toml");
    window.click("Open");
    assert_asks(&window, "bad.toml: line 3");
    window.click("Name");
    submit(&mut window, "absent");
    assert_asks(&window, "no such file");
    window.double_click("inner/");
    for id in ["Up", "inner/", "Open"] {
        window.click(id);
    }
    window.double_click("ящик.toml");
    assert_eq!(window.screen().title(), "ящик.toml - nestbox");

    for name in ["bad.toml", "inner", "absent"] {
        window.drop_file(&folder.path(name));
        assert!(window.screen().refusal().is_some_and(|reason| reason.contains(name)), "{name}");
        assert!(bounds(&window, "Z").is_some());
    }
}

#[test]
fn the_gallery_shows_that_depth_costs_more_than_width() {
    let mut window = open_with_defaults(TOUCHING);
    let [paper, deep, wide, tree, _] =
        ["The paper", "Deep", "Wide", "Tree", "Workshop"].map(|name| {
            press(&mut window, Key::Char('g'));
            window.click(name);
            assert_eq!(window.screen().refusal(), None);
            let (scene, d) = &window.handle.results()[1];
            (scene.boxes().len(), d.by_phase().total())
        });
    assert_eq!([paper.0, deep.0, wide.0, tree.0], [5, 6, 6, 40]);
    assert!(deep.1 > wide.1 * BigUint::from(1_000_u32));
}

#[test]
fn a_box_is_renamed_and_recoloured_and_the_recording_replays() {
    let folder = Folder::of(TOUCHING, "");
    let files = Files { recording: file(&folder, "s.replay"), ..Files::default() };
    let mut window = open(TOUCHING, Mode::Paper, None, files);
    window.click("P");
    window.menu("Edit", "Rename…");
    submit(&mut window, "q");
    assert_asks(&window, "Another box is called Q.");
    submit(&mut window, "Toy \"box\" #1");
    window.menu("Edit", "Colour…");
    submit(&mut window, "teel");
    assert_asks(&window, "did you mean `teal`?");
    window.click("coral");
    press(&mut window, Key::Arrow(Direction::Down));
    let report = folder.replay("--format json").json();
    assert_eq!(report["positions"]["Toy \"box\" #1"][1], 15);
    assert!(window.scene().to_string().contains("coral"));

    for _ in 0..3 {
        window.menu("Edit", "Undo");
    }
    assert_eq!(window.scene(), *parse_scene(TOUCHING));
}

#[test]
fn a_dialog_takes_all_input_and_fits_any_window() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = on_file(&folder);
    window.click("P");
    for (menu, button) in [
        ("File", "Open…"),
        ("File", "Gallery…"),
        ("File", "Save as…"),
        ("Edit", "Rename…"),
        ("Edit", "Colour…"),
    ] {
        window.resize(1366, 710, 1.0);
        window.menu(menu, button);
        press(&mut window, Key::Delete);
        window.drag(Point::new(5.0, 5.0), Point::new(90.0, 90.0));
        for (width, height) in [(1, 1), (480, 360)] {
            window.resize(width, height, 1.0);
            window.screenshot();
        }
        assert!(window.area_of("Cancel").right < 480.0, "{button}");
        assert_eq!(window.screen().tick_interval(), None);
        press(&mut window, Key::Escape);
        assert!(window.dialog_text().is_empty(), "{button}");
    }
    assert_eq!(window.screen().title(), "s.toml - nestbox");
}

#[cfg(unix)]
#[test]
fn a_pipe_is_neither_opened_nor_saved_to() {
    let folder = Folder::of(TOUCHING, "");
    assert!(folder.command("mkfifo", "pipe.toml").status().unwrap().success());
    let mut window = on_file(&folder);
    for button in ["Open…", "Save as…"] {
        window.menu("File", button);
        submit(&mut window, "pipe.toml");
        assert_asks(&window, "is not a file");
        press(&mut window, Key::Escape);
    }
}

#[test]
fn marking_a_file_leaves_a_long_list_where_it_was_scrolled() {
    let folder = Folder::of(TOUCHING, "");
    for number in 0..40 {
        fs::write(folder.path(&format!("{number:02}.toml")), TOUCHING).unwrap();
    }
    let mut window = on_file(&folder);
    window.menu("File", "Open…");
    window.hover("00.toml");
    window.send(Input::Wheel(-1_000.0));
    let scrolled = window.area_of("39.toml");
    window.click("39.toml");
    assert_eq!(window.area_of("39.toml"), scrolled);
    window.click("Open");
    assert_eq!(window.screen().title(), "39.toml - nestbox");
}

#[test]
fn a_wide_scene_that_is_opened_is_said_to_be_slow() {
    let folder = Folder::new();
    folder.run("generate scene --depth 2 --fan-out 501 --output wide.toml").text();
    let mut window = open_with_defaults(TOUCHING);
    window.drop_file(&folder.path("wide.toml"));
    window.finish();
    assert!(window.status().contains("slow in paper mode"));
}

#[test]
fn a_file_in_a_code_page_opens_with_a_note() {
    let text = TOUCHING.replace("\"P\"", "'Σπίτι'");
    let folder = Folder::of(encoding_rs::WINDOWS_1253.encode(&text).0, "");
    let mut window = open_with_defaults(TOUCHING);
    window.drop_file(&folder.path("s.toml"));
    assert!(window.status().contains("s.toml is not UTF-8, so it is read as Windows-1252"));
}

#[test]
fn a_box_that_does_not_fit_in_the_selected_one_is_said_to_go_elsewhere() {
    let mut window = open_with_defaults(TOUCHING);
    window.click("P");
    for _ in 0..12 {
        press(&mut window, Key::Char('['));
    }
    press(&mut window, Key::Char('a'));
    assert_eq!(window.status(), "P has no room for another box, so A was added to Root.");
}
