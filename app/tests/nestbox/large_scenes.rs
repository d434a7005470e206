//! Large and wide scenes in the window: progress and Cancel, the question before a slow `paper`
//! mode, and undo's memory. These tests count frames, and never measure time.

use capsule_widgets::{
    Direction, Input, Key, Mode, Modifiers, Point, PointerButton, Screen, documents::Storage,
};
use nestbox::{
    experiment::{
        counting::Method,
        generate::Shape,
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::{files::Source, script::Script},
    window::Files,
};

use crate::{
    documents::{assert_asks, press},
    in_process::{parse_scene, replay},
    program::{Folder, TOUCHING},
    window::{Window, bounds, file, open, open_with_defaults},
};

/// Returns a scene of 7,381 boxes.
fn bushy() -> String {
    Shape { depth: 5, fan_out: 9 }.scene().unwrap().to_string()
}

/// Returns a scene of 7,483 boxes that can be scaled again and again, as no box has both buttons
/// and boxes in it.
fn scalable() -> String {
    let text = Shape { depth: 3, fan_out: 86 }.scene().unwrap().to_string();
    text.replace("parent = \"Root\"\n", "parent = \"Root\"\nbuttons = false\n")
}

fn wide(siblings: usize) -> String {
    Shape { depth: 2, fan_out: siblings }.scene().unwrap().to_string()
}

fn select_root(window: &mut Window) {
    window.key(Key::Tab, Modifiers::SHIFT);
}

fn shows_progress(window: &Window) -> bool {
    window.text().contains(&"Progress")
}

/// Lets slow work end, and returns how many frames showed its progress.
fn frames_of_progress(window: &mut Window) -> usize {
    let mut frames = 0;
    while window.screen().tick_interval().is_some() {
        frames += usize::from(shows_progress(window));
        window.send(Input::Tick);
    }
    frames
}

/// Starts slow work, cancels it after some `frames`, and asserts that cancelling takes no further
/// frame and changes nothing.
#[track_caller]
fn assert_cancels(window: &mut Window, frames: usize, start: impl FnOnce(&mut Window)) {
    let before = window.handle.results();
    start(window);
    (0..frames).for_each(|_| _ = window.send(Input::Tick));
    assert!(shows_progress(window));
    press(window, Key::Escape);
    assert!(window.dialog_text().is_empty() && window.handle.results() == before);
    assert_eq!(frames_of_progress(window), 0);
}

#[test]
fn one_slow_action_shows_progress_and_can_be_cancelled() {
    let folder = Folder::new();
    let files = Files { recording: file(&folder, "r"), ..Files::default() };
    let mut window = open(&bushy(), Mode::Fast, None, files);
    select_root(&mut window);
    for (key, modifiers) in [(']', Modifiers::NONE), ('z', Modifiers::CONTROL)] {
        let act = |window: &mut Window| _ = window.key(Key::Char(key), modifiers);
        assert_cancels(&mut window, 1, act);
        act(&mut window);
        assert!(frames_of_progress(&mut window) >= 3);
    }
    press(&mut window, Key::Char('['));
    window.finish();

    let scene = parse_scene(&bushy());
    let script = Script::parse(Source::read(&folder.path("r")).unwrap(), &scene).unwrap();
    let (story, run) = replay(&scene, &script, BuiltIn::D, Method::Predicted, Mode::Fast);
    assert_eq!(story.edits, 3);
    assert!((story.end, run.counts) == window.handle.results()[1]);
}

#[test]
fn a_press_is_sliced_by_its_cost_and_not_by_the_number_of_boxes() {
    let frames = |scene: &str, mode: Mode| {
        let mut window = open(scene, mode, None, Files::default());
        window.finish();
        select_root(&mut window);
        window.key(Key::Tab, Modifiers::SHIFT);
        press(&mut window, Key::Arrow(Direction::Down));
        frames_of_progress(&mut window)
    };
    assert_eq!(frames(&bushy(), Mode::Fast), 0);
    assert!(frames(&bushy(), Mode::Paper) >= 3);
    assert_eq!(frames(&wide(880), Mode::Fast), 0);
    assert!(frames(&wide(880), Mode::Paper) >= 3);
}

#[test]
fn a_cancelled_action_leaves_no_trace_in_a_cached_protocols_count() {
    let rules =
        "name = 'lazy'\nmutator = 'before'\ncomputed = 'never'\ngetter = 'never'\ncached = true";
    let lazy =
        ProtocolChoice::parse(&Source::from_bytes("", rules.as_bytes()).unwrap(), 0).unwrap();
    let totals = [false, true].map(|is_cancelled| {
        let scene = parse_scene(&scalable());
        let mut window =
            Window::with_protocols(&scene, &[lazy], Mode::Fast, None, Files::default());
        select_root(&mut window);
        let grow = |window: &mut Window| _ = window.key(Key::Char(']'), Modifiers::NONE);
        grow(&mut window);
        window.finish();
        if is_cancelled {
            assert_cancels(&mut window, 0, grow);
        }
        grow(&mut window);
        window.finish();
        window.totals()
    });
    assert_eq!(totals[0], totals[1]);
}

#[test]
fn paper_mode_is_asked_about_where_one_check_would_hold_up_the_window() {
    let mut window = open(&wide(1_000), Mode::Fast, None, Files::default());
    for answer in ["Cancel", "Use fast mode"] {
        window.click("paper");
        assert_asks(&window, "1,000 children");
        window.click(answer);
        assert!(window.dialog_text().is_empty() && window.widget("fast").is_selected);
    }
    assert_cancels(&mut window, 0, |window| {
        window.click("paper");
        window.click("Use paper mode");
    });
    window.click("paper");
    window.click("Use paper mode");
    window.finish();
    assert!(window.widget("paper").is_selected);
    press(&mut window, Key::Tab);
    assert_cancels(&mut window, 0, |window| {
        _ = window.key(Key::Arrow(Direction::Down), Modifiers::NONE)
    });
}

#[test]
fn a_wide_scene_asks_as_it_is_opened_or_started_with() {
    let folder = Folder::of(wide(3_000), "");
    let mut opened = open_with_defaults(TOUCHING);
    opened.drop_file(&folder.path("s.toml"));
    let started = open(&wide(3_000), Mode::Paper, None, Files::default());
    for mut window in [opened, started] {
        window.finish();
        assert_asks(&window, "3,000 children");
        press(&mut window, Key::Enter);
        window.finish();
        assert!(window.widget("fast").is_selected && window.totals().len() == 3);
        assert!(bounds(&window, "B3000").is_some());
    }
}

#[test]
fn a_scene_that_is_too_wide_is_offered_only_fast_mode_in_the_windows_words() {
    let scene = parse_scene(&wide(50_001));
    let mut window = Window::with_protocols(&scene, &[], Mode::Fast, None, Files::default());
    window.finish();
    window.click("paper");
    let text = window.dialog_text().join(" ");
    assert!(text.contains("too wide for paper mode") && text.contains("Use fast mode"), "{text}");
    assert!(!text.contains("--") && !text.contains("Use paper mode"), "{text}");
}

#[test]
fn a_drag_among_many_siblings_is_checked_only_where_it_ends() {
    let mut window = open(&wide(600), Mode::Paper, None, Files::default());
    press(&mut window, Key::Tab);
    press(&mut window, Key::Char('z'));
    press(&mut window, Key::Char('-'));
    press(&mut window, Key::Char('-'));
    let area = window.area_of("B1");
    window.send(Input::PointerMoved(area.center()));
    window.send(Input::PointerDown(PointerButton::Primary));
    window.send(Input::PointerMoved(area.center() + Point::new(area.width() / 2.0, 0.0)));
    assert!(window.status().starts_with("Let go"), "{}", window.status());
    window.send(Input::PointerUp(PointerButton::Primary));
    window.finish();
    assert_eq!(window.status(), "Refused: B1 would touch or overlap B2.");
}

#[test]
fn saving_and_restoring_a_large_scene_show_progress() {
    let folder = Folder::of(Shape { depth: 5, fan_out: 13 }.scene().unwrap().to_string(), "");
    let mut window = crate::drafts::start(&folder, None);
    window.click("fast");
    window.drop_file(&folder.path("s.toml"));
    assert!(frames_of_progress(&mut window) >= 10);
    press(&mut window, Key::Tab);
    press(&mut window, Key::Arrow(Direction::Down));
    window.key(Key::Char('s'), Modifiers::CONTROL);
    assert!(frames_of_progress(&mut window) >= 3);
    press(&mut window, Key::Arrow(Direction::Right));
    let edited = window.scene();
    drop(window);

    let mut window = crate::drafts::start(&folder, None);
    window.click("Restore");
    assert!(frames_of_progress(&mut window) >= 10);
    assert!(window.scene() == edited);
}

/// Each scaling of `scalable` holds about 5 MB for undo, in each session.
const SCALINGS: usize = 14;

fn under_strict(script: Option<&str>, files: Files) -> Window {
    let scene = parse_scene(&scalable());
    let parse =
        |text: &str| Script::parse(Source::from_bytes("", text.as_bytes()).unwrap(), &scene);
    Window::with_protocols(&scene, &[], Mode::Fast, script.map(|text| parse(text).unwrap()), files)
}

#[test]
fn undo_keeps_fewer_steps_and_says_so_before_it_holds_too_much() {
    let folder = Folder::new();
    let mut window =
        under_strict(None, Files { recording: file(&folder, "r"), ..Files::default() });
    select_root(&mut window);
    let mut layouts = vec![window.scene()];
    for _ in 0..SCALINGS {
        press(&mut window, Key::Char(']'));
        window.finish();
        layouts.push(window.scene());
    }
    assert!(window.status().ends_with("undo now goes back only 11 steps."), "{}", window.status());
    for _ in 0..SCALINGS {
        window.key(Key::Char('z'), Modifiers::CONTROL);
        window.finish();
    }
    assert!(window.status().contains("no earlier step was kept"), "{}", window.status());
    assert!(window.scene() == layouts[SCALINGS - 11]);

    // The undos that were not made are in no script, so a replay and a recount agree.
    let scene = parse_scene(&scalable());
    let script = Script::parse(Source::read(&folder.path("r")).unwrap(), &scene).unwrap();
    let (story, _) = replay(&scene, &script, BuiltIn::Strict, Method::Measured, Mode::Fast);
    window.click("paper");
    window.finish();
    assert!(window.widget("paper").is_selected && story.end == window.scene());
}

#[test]
fn a_scripts_undo_goes_as_far_back_in_the_window_and_in_a_draft_as_in_a_replay() {
    let script = "scale Root 101\n".repeat(SCALINGS) + &"undo\n".repeat(SCALINGS) + "press B2 down";
    let folder = Folder::new();
    let storage = Storage::on_disk(Some(folder.path("state")));
    let mut window = under_strict(Some(&script), Files { storage, ..Files::default() });
    window.finish();
    assert!(window.handle.finish().is_ok());
    assert_eq!(bounds(&window, "Root"), Some(parse_scene(&scalable()).boxes()[0].bounds));
    press(&mut window, Key::Arrow(Direction::Right));
    let edited = window.scene();
    drop(window);

    let mut window = crate::drafts::start(&folder, None);
    window.click("Restore");
    window.finish();
    assert!(window.scene() == edited && window.status().starts_with("Restored your changes."));
}

#[test]
fn a_drag_ends_in_the_users_words_when_a_script_deletes_its_box() {
    let mut window = open(TOUCHING, Mode::Paper, Some("delete P"), Files::default());
    let from = window.area_of("P").center();
    window.send(Input::PointerMoved(from));
    window.send(Input::PointerDown(PointerButton::Primary));
    window.send(Input::PointerMoved(from + Point::new(0.0, 30.0)));
    window.finish();
    window.send(Input::PointerMoved(from + Point::new(0.0, 60.0)));
    window.send(Input::PointerUp(PointerButton::Primary));
    assert_eq!(window.status(), "The drag has ended, as there is no box P any more.");
}

#[test]
fn a_long_inline_array_is_read_in_parts_as_it_would_be_whole() {
    let item = |n: usize| {
        let left = 2 * n;
        format!(
            "{{ id = 'B{n}', parent = 'R', left = {left}, top = 0, width = 1, height = 1, buttons = false }}"
        )
    };
    let items: Vec<String> = (0..1_000).map(item).collect();
    let root = "{ id = 'R', left = 0, top = 0, width = 2000, height = 1 }";
    let text = format!("box = [{root},\n{}\n]\nversion = 1\n", items.join(",\n"));
    let scene = parse_scene(&text);
    assert_eq!(scene.boxes().len(), 1_001);
    assert_eq!(scene.boxes()[1_000].bounds.left, 1_998);

    let replay_of = |text: String| Folder::of(text, "").replay("--mode fast");
    replay_of(text.replace("left = 1800,", "lft = 1800,"))
        .assert_bad_input(&["s.toml:902:", "`lft`"]);
    replay_of(text.replace("left = 1800,", "left = ,")).assert_bad_input(&["s.toml:902:"]);
    replay_of(text.clone() + "box = []").assert_bad_input(&["s.toml:1004:", "duplicate key"]);
    replay_of(text.replace("\n]\nversion = 1", "")).assert_bad_input(&["s.toml:1001:"]);
}
