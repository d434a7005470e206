//! Nothing that the user made is dropped without a question or a way back.

use std::{collections::BTreeSet, fs, rc::Rc};

use capsule_widgets::{Input, Key, Mode, Modifiers, Response, Screen, documents::Storage};
use fastrand::Rng;
use nestbox::{formats::scene::Scene, window::Files};

use crate::{
    documents::{assert_asks, move_p_down, on_file, press, submit},
    drafts::start,
    in_process::parse_scene,
    program::{Folder, TOUCHING},
    window::{PAPER, Window, bounds, open},
};

fn press_control(window: &mut Window, letter: char) -> Response {
    window.key(Key::Char(letter), Modifiers::CONTROL)
}

#[test]
fn a_rewind_after_a_save_and_the_experiment_keeps_the_work() {
    for scene in [TOUCHING, PAPER] {
        let folder = Folder::of(scene, "");
        let mut window = on_file(&folder);
        press(&mut window, Key::Char('a'));
        press_control(&mut window, 's');
        let saved = folder.read("s.toml");
        let before = window.handle.results();
        press(&mut window, Key::Char('e'));
        window.finish();
        window.click("Rewind");
        assert_eq!(window.handle.results(), before);
        press_control(&mut window, 's');
        assert!(saved != scene && folder.read("s.toml") == saved);
    }
}

#[test]
fn work_that_a_reset_put_away_survives_a_crash_and_is_asked_about() {
    let folder = Folder::new();
    let mut window = start(&folder, None);
    move_p_down(&mut window);
    assert_eq!(window.screen().title(), "*nestbox");
    press(&mut window, Key::Char('r'));
    drop(window);

    let mut window = start(&folder, None);
    window.click("Restore");
    assert_eq!(bounds(&window, "P").unwrap().top, 15);
    window.menu("File", "New");
    window.click("Discard");
    press(&mut window, Key::Char('a'));
    press(&mut window, Key::Char('r'));
    window.send(Input::CloseRequested);
    assert_asks(&window, "Keep your earlier changes?");
    assert_eq!(press(&mut window, Key::Enter), Response::Close);
    drop(window);

    let mut window = start(&folder, None);
    window.click("Restore");
    assert!(bounds(&window, "A").is_some());
}

#[test]
fn discarding_what_is_on_screen_still_asks_about_what_a_reset_put_away() {
    let folder = Folder::new();
    let mut window = start(&folder, None);
    window.type_text("ar");
    move_p_down(&mut window);
    window.send(Input::CloseRequested);
    window.click("Discard");
    assert_eq!(window.click("Keep"), Response::Close);
    drop(window);
    let mut window = start(&folder, None);
    window.click("Restore");
    assert!(bounds(&window, "A").is_some());
}

#[test]
fn a_reset_of_saved_work_is_neither_offered_to_be_saved_nor_restored() {
    for crashes in [false, true] {
        let folder = Folder::of(TOUCHING, "");
        let mut window = start(&folder, Some("s.toml"));
        window.type_text("a");
        press_control(&mut window, 's');
        window.type_text("r");
        assert!(crashes || window.send(Input::CloseRequested) == Response::Close);
        drop(window);
        let mut window = launch(&folder, None);
        press(&mut window, Key::Enter);
        assert!(bounds(&window, "A").is_some());
    }
}

#[test]
fn a_deleted_folder_of_drafts_is_made_again() {
    let folder = Folder::new();
    let mut window = start(&folder, None);
    move_p_down(&mut window);
    fs::remove_dir_all(folder.path("state")).unwrap();
    move_p_down(&mut window);
    drop(window);
    let mut window = start(&folder, None);
    window.click("Restore");
    assert_eq!(bounds(&window, "P").unwrap().top, 20);
}

#[test]
fn a_released_draft_is_offered_back() {
    let header = serde_json::json!([1, null, TOUCHING, TOUCHING]);
    let folder = Folder::new();
    fs::create_dir(folder.path("state")).unwrap();
    let folder = folder.with("state/00000000000000ab.draft", format!("{header}\nmove P 10 90\n"));
    let mut window = start(&folder, None);
    window.click("Restore");
    assert_eq!(bounds(&window, "P").unwrap().top, 90);
}

#[test]
fn a_released_draft_of_a_file_is_offered_for_that_file_and_saves_to_it() {
    let folder = Folder::of(TOUCHING, "");
    let path = folder.path("s.toml").canonicalize().unwrap();
    let saved = parse_scene(TOUCHING).to_string();
    let header = serde_json::json!([1, path.as_os_str(), saved, saved]);
    fs::create_dir(folder.path("state")).unwrap();
    let folder = folder.with("state/00000000000000ab.draft", format!("{header}\nmove P 10 90\n"));
    assert!(start(&folder, Some("other.toml")).dialog_text().is_empty());
    let mut window = start(&folder, Some("s.toml"));
    window.click("Restore");
    press_control(&mut window, 's');
    assert!(folder.read("s.toml").contains("top = 90"));
}

#[test]
fn a_name_with_a_dot_in_it_is_saved_where_open_lists_it() {
    let folder = Folder::of(TOUCHING, "");
    let mut window = on_file(&folder);
    window.menu("File", "Save as…");
    submit(&mut window, "lab3.final");
    assert_eq!(window.screen().title(), "lab3.final.toml - nestbox");
    window.menu("File", "Open…");
    assert_asks(&window, "lab3.final.toml");
}

/// Returns the names of the boxes that the test's user added.
fn added_boxes(scene: &Scene) -> BTreeSet<String> {
    let names = scene.boxes().iter().map(|spec| spec.id.to_string());
    names.filter(|name| name.starts_with("work")).collect()
}

fn launch(folder: &Folder, script: Option<&str>) -> Window {
    let storage = Storage::on_disk(Some(folder.path("state")));
    let files = Files { scene: Some(folder.path("s.toml")), recording: None, storage };
    open(&folder.read("s.toml"), Mode::Fast, script, files)
}

/// Returns the layouts that would survive if the program died now: those in saved files, and those
/// that a later window can restore. With `only_offered`, the drafts that only the File menu lists
/// are left out.
fn recoverable(folder: &Folder, only_offered: bool) -> impl Iterator<Item = Scene> {
    let entries = |name| folder.path(name).read_dir().into_iter().flatten();
    let paths = entries("").chain(entries("state")).map(|entry| entry.unwrap().path());
    paths.filter_map(move |path| match path.extension()?.to_str()? {
        "toml" => Rc::into_inner(parse_scene(&fs::read_to_string(path).unwrap())),
        "kept" if only_offered => None,
        extension @ ("draft" | "kept") => {
            let copy = Folder::new();
            fs::create_dir(copy.path("state")).unwrap();
            fs::copy(&path, copy.path(&format!("state/a.{extension}"))).unwrap();
            let mut window = start(&copy, None);
            if extension == "kept" {
                window.menu("File", "Restore unsaved work…");
            }
            window.click("Restore");
            Some(window.scene())
        }
        _ => None,
    })
}

/// Does one thing at random, as a user would.
fn act_at_random(window: &mut Window, step: usize, random: &mut Rng) -> Response {
    match random.u8(..20) {
        0..4 => {
            press(window, Key::Escape);
            press(window, Key::Char('a'));
            press(window, Key::Function(2));
            submit(window, &format!("work{step}"))
        }
        4..7 => press_control(window, 'z'),
        7 => press(window, Key::Delete),
        8..13 => press_control(window, random.choice(*b"ssssynq").unwrap().into()),
        13 => press(window, Key::Home),
        14 => window.send(Input::Tick),
        _ => press(window, Key::Char(random.choice(*b"rreennbb ").unwrap().into())),
    }
}

/// This test knows nothing of what counts as work. It only compares the screen with the disk.
#[test]
fn after_a_crash_at_any_moment_the_layout_on_screen_can_be_had_again() {
    let mut from_drafts = 0;
    for seed in 0..std::env::var("SEEDS").map_or(12, |seeds| seeds.parse().unwrap()) {
        let mut random = Rng::with_seed(seed);
        let folder = Folder::of(if seed % 2 == 0 { PAPER } else { TOUCHING }, "");
        let script = (seed % 4 == 1).then_some("press P down 2\nreset\npress Q down\nundo\nredo");
        let mut window = launch(&folder, script);
        for step in 0..50 {
            let response = match window.dialog_text().first() {
                None => act_at_random(&mut window, step, &mut random),
                Some(&"Save the scene as") => {
                    submit(&mut window, folder.path(&format!("{step}")).to_str().unwrap())
                }
                Some(_) => press(
                    &mut window,
                    random.choice([Key::Enter, Key::Escape, Key::Char('d')]).unwrap(),
                ),
            };
            if response == Response::Close || random.u8(..20) == 0 {
                drop(window);
                window = launch(&folder, script);
            }
            let on_screen = window.scene();
            let is_new = on_screen.boxes().len() == 1 && on_screen.boxes()[0].id.name() == "Room";
            let is_recoverable =
                is_new || recoverable(&folder, false).any(|scene| scene == on_screen);
            assert!(is_recoverable, "seed {seed}, step {step}");
            from_drafts += usize::from(on_screen != *parse_scene(&folder.read("s.toml")));
        }
    }
    assert!(from_drafts > 100, "{from_drafts}");
}

/// The user answers every question with Enter or Escape, and so gives nothing up.
#[test]
fn no_sequence_of_edits_playback_resets_saves_and_crashes_loses_work() {
    let mut made_in_all = 0;
    let mut questions = BTreeSet::new();
    for seed in 0..std::env::var("SEEDS").map_or(20, |seeds| seeds.parse().unwrap()) {
        let mut random = Rng::with_seed(seed);
        let folder = Folder::of(if seed % 2 == 0 { PAPER } else { TOUCHING }, "");
        let script = (seed % 4 == 1).then_some("press P down 2\nreset\npress Q down\nundo\nredo");
        let mut window = launch(&folder, script);
        let mut made = BTreeSet::new();
        for step in 0..60 {
            let before = added_boxes(&window.scene());
            let mut response = match random.u8(..20) {
                0..4 => {
                    press(&mut window, Key::Escape);
                    press(&mut window, Key::Char('a'));
                    press(&mut window, Key::Function(2));
                    submit(&mut window, &format!("work{step}"))
                }
                4 => {
                    press_control(&mut window, 'z');
                    made.retain(|name| {
                        !before.contains(name) || added_boxes(&window.scene()).contains(name)
                    });
                    Response::Repaint
                }
                5..10 => press_control(&mut window, random.choice(*b"sssynq").unwrap().into()),
                10 => Response::Close,
                11 => press(&mut window, Key::Home),
                12 => window.send(Input::Tick),
                _ => press(&mut window, Key::Char(random.choice(*b"rreennbb ").unwrap().into())),
            };
            while response != Response::Close && !window.dialog_text().is_empty() {
                questions.insert(window.dialog_text()[0].to_owned());
                response = match window.dialog_text()[0] {
                    "Save the scene as" => {
                        submit(&mut window, folder.path(&format!("{step}")).to_str().unwrap())
                    }
                    _ => press(
                        &mut window,
                        if random.u8(..4) == 0 { Key::Escape } else { Key::Enter },
                    ),
                };
            }
            made.extend(
                added_boxes(&window.scene())
                    .into_iter()
                    .filter(|name| *name == format!("work{step}")),
            );
            if response == Response::Close {
                drop(window);
                window = launch(&folder, script);
                press(&mut window, if random.bool() { Key::Escape } else { Key::Enter });
            }
            if step % 3 == 2 {
                let kept =
                    recoverable(&folder, true).flat_map(|scene| added_boxes(&scene)).collect();
                let lost: Vec<_> = made.difference(&kept).cloned().collect();
                assert_eq!(lost, [""; 0], "seed {seed}, step {step}");
            }
        }
        made_in_all += made.len();
    }
    assert!(made_in_all > 100 && questions.len() >= 4, "{made_in_all} boxes, and {questions:?}");
}
