//! The window's account of why the counts are what they are, and its player.

use std::time::Duration;

use capsule_widgets::{Area, Color, Direction, Id, Key, Mode, Point, Rect, Screen};
use nestbox::{
    experiment::{
        counting::{Counts, Method},
        protocols::BuiltIn,
    },
    formats::{
        files::{Destination, Source},
        script::Script,
    },
    window::Files,
};
use num_bigint::BigUint;

use crate::{
    in_process::{parse_scene, replay},
    program::{Folder, TOUCHING},
    window::{NO_MODIFIERS, PAPER, Window, bounds, open, open_with_defaults, shows_text},
};

#[track_caller]
fn assert_says(window: &Window, lines: &[&str]) {
    for line in lines {
        assert!(shows_text(window, line), "{line}: {:?}", window.text());
    }
}

/// Writes a scene of boxes without buttons, each given by its id, its parent and its bounds.
fn scene_of(root: Rect, boxes: impl Iterator<Item = (String, String, Rect)>) -> String {
    let entry = |id: &str, Rect { left, top, width, height }: Rect| {
        format!(
            "[[box]]\nid = '{id}'\nleft = {left}\ntop = {top}\nwidth = {width}\nheight = {height}\n"
        )
    };
    let inner = boxes.map(|(id, parent, at)| {
        format!("{}parent = '{parent}'\nbuttons = false\n", entry(&id, at))
    });
    entry("N0", root) + &inner.collect::<String>()
}

#[test]
fn one_button_runs_the_papers_experiment_and_multiplies_it_out() {
    let mut window = open(PAPER, Mode::Fast, None, Files::default());
    assert_says(
        &window,
        &["What does checking cost?", "the D language: before and after every public method"],
    );
    window.click(Id::new("D").arrow(Direction::Up));
    window.click("Experiment");
    window.finish();
    assert_eq!(window.totals(), ["77", "52734053", "14816207"]);
    window.click("Calls");
    assert_says(
        &window,
        &[
            "Why d makes 52,734,053 checks",
            "684,858 × strict",
            "Drawing checks Green 272 times",
            "272 × (1 + the 162,640 that each sets off)",
            "44,238,352",
            "Each check of B checks C 92 times",
            "43,241,472",
        ],
    );
    window.click("in the last action");
    assert_says(
        &window,
        &["Why d makes 3,112,030 checks in the last action", "Drawing checks Green 16 times"],
    );
    window.click("protocol strict");
    assert_says(
        &window,
        &["Why strict makes 3 checks in the last action", "Dispatch checks D once"],
    );
}

#[test]
fn a_row_folds_and_unfolds_by_one_level() {
    let mut window = open_with_defaults(PAPER);
    window.click("protocol d");
    window.click("Calls");
    let second = "Each check of Green checks A 16 times";
    let third = "Each check of A checks B 108 times";
    assert_says(&window, &[second, third]);
    window.click("row 0");
    assert!(!shows_text(&window, second) && !shows_text(&window, third));
    window.click("row 0");
    assert!(shows_text(&window, second) && !shows_text(&window, third));
    window.click("row 1");
    assert_says(&window, &[third]);
}

#[test]
fn the_rows_of_a_wide_scene_scroll_and_add_up_to_the_total() {
    let boxes = (1..=60).map(|n| (format!("N{n}"), "N0".into(), Rect::new(n * 10, 10, 8, 8)));
    let scene: String = scene_of(Rect::new(0, 0, 700, 100), boxes);
    let mut window = open(&scene, Mode::Fast, None, Files::default());
    window.click("protocol strict");
    window.click("Calls");
    assert_says(&window, &["Why strict makes 61 checks", "Construction checks N0 once"]);
    let first = window.area_of("Construction checks N0 once");
    window.key(Key::PageDown, NO_MODIFIERS);
    assert!(window.area_of("Construction checks N0 once").top < first.top - 400.0);
    // Forty boxes have a row each.
    assert_says(&window, &["Construction checks N39 once", "All other boxes", "21"]);
}

#[test]
fn choosing_a_protocol_shades_the_most_checked_box_darkest_and_leaves_the_buttons() {
    let mut window = open_with_defaults(PAPER);
    let look = |window: &mut Window| -> [Color; 4] {
        let areas: [Area; 4] =
            [Id::new("A"), "B".into(), "C".into(), Id::new("A").arrow(Direction::Up)]
                .map(|id| window.area_of(id));
        let canvas = window.screenshot();
        areas.map(|area| canvas.color_at(Point::new(area.right - 3.0, area.bottom - 3.0)).unwrap())
    };
    let brightness = |color: Color| -> u32 { color.channels().map(u32::from).iter().sum() };
    let unshaded: [Color; 4] = look(&mut window);
    window.click("protocol d");
    let [a, b, c, button] = look(&mut window);
    assert!(brightness(a) > brightness(b) && brightness(b) > brightness(c));
    assert_eq!(button, unshaded[3]);
    window.click("protocol strict");
    assert!(brightness(look(&mut window)[2]) > brightness(a));
    window.click("protocol strict");
    assert_eq!(look(&mut window), unshaded);
}

#[test]
fn a_protocol_that_is_ticked_late_counts_the_whole_run_and_can_undo_it() {
    let mut window = open_with_defaults(PAPER);
    window.click("Experiment");
    window.finish();
    window.click("Protocols…");
    for offer in ["boost-contract", "eiffel-runtime", "d", "strict"] {
        window.click(offer);
    }
    assert_eq!(window.totals(), ["77", "14816207", "1509", "999"]);
    window.key(Key::Escape, NO_MODIFIERS);
    assert_says(&window, &["Why eiffel makes 14,816,207 checks"]);
    window.menu("Edit", "Undo");
    assert!(window.handle.results().iter().all(|(scene, _)| *scene == window.scene()));
    assert_eq!(bounds(&window, "D").unwrap().top, 275);
}

#[test]
fn another_mode_recounts_the_run_and_the_recording_names_it() {
    let folder = Folder::new();
    let recording: Option<Destination> = Destination::new(&folder.path("r"), &[]).ok();
    let mut window = open(PAPER, Mode::Paper, None, Files { recording, ..Files::default() });
    window.click("Experiment");
    window.finish();
    window.click("fast");
    assert_eq!(window.totals()[0], "53");
    assert!(folder.read("r").contains("--mode fast"));
    let scene = parse_scene(PAPER);
    let script: Script = Script::parse(Source::read(&folder.path("r")).unwrap(), &scene).unwrap();
    let counts: Counts =
        replay(&scene, &script, BuiltIn::D, Method::Predicted, Mode::Fast).1.counts;
    assert_eq!(window.handle.results()[1].1, counts);
    window.click("paper");
    assert_eq!(window.totals(), ["77", "52734053", "14816207"]);
}

#[test]
fn a_finished_script_can_be_reset_rewound_replayed_and_sped_up() {
    let mut window = open(TOUCHING, Mode::Paper, Some("press P down 2"), Files::default());
    let top = |window: &Window| bounds(window, "P").unwrap().top;
    window.finish();
    let first_run: Vec<String> = window.totals();
    window.key(Key::Char('r'), NO_MODIFIERS);
    window.click("Step");
    assert_eq!((top(&window), window.screen().tick_interval()), (15, None));
    window.click("Rewind");
    assert!(top(&window) == 10 && shows_text(&window, "0 of 2"));
    for milliseconds in [200, 100] {
        window.click("Speed");
        window.click("Play");
        assert_eq!(window.screen().tick_interval(), Some(Duration::from_millis(milliseconds)));
        window.finish();
        assert_eq!((top(&window), &window.totals()), (20, &first_run));
    }
}

#[test]
fn on_another_scene_the_experiment_keeps_the_users_edits() {
    let mut window = open_with_defaults(TOUCHING);
    window.menu("Edit", "Add a box");
    window.click("Experiment");
    window.finish();
    assert!(bounds(&window, "A").is_some() && shows_text(&window, "12 of 12"));
    window.click("Play");
    window.finish();
    assert!(bounds(&window, "A").is_some() && shows_text(&window, "13 actions"));
    window.click("Rewind");
    assert!(bounds(&window, "A").is_some() && shows_text(&window, "1 action"));
    assert_says(&window, &["0 of 12"]);
}

#[test]
fn the_protocols_are_explained_in_a_short_window() {
    let mut window = open_with_defaults(PAPER);
    window.resize(1366, 600, 1.0);
    assert!(window.sees("before and after every public method"));
    assert!(window.area_of("protocol eiffel").bottom < 600.0);
}

#[test]
fn long_counts_share_one_notation() {
    let boxes = (1..=12).map(|n| {
        (format!("N{n}"), format!("N{}", n - 1), Rect::new(1, 1, 100 - 2 * n, 100 - 2 * n))
    });
    let window = open_with_defaults(&scene_of(Rect::new(0, 0, 100, 100), boxes));
    let [_, d, eiffel]: [String; 3] = window.totals().try_into().unwrap();
    let limit: BigUint = BigUint::from(10_u64.pow(15));
    assert!(
        eiffel.parse::<BigUint>().unwrap() < limit && limit < d.parse().unwrap(),
        "{d} {eiffel}"
    );
    for total in [d, eiffel] {
        assert_says(&window, &[&format!("{}.{}e{}", &total[..1], &total[1..4], total.len() - 1)]);
    }
}

#[test]
fn adding_twice_makes_two_boxes_that_can_be_seen() {
    let mut window = open_with_defaults(PAPER);
    window.menu("Edit", "Add a box");
    window.menu("Edit", "Add a box");
    assert!(window.area_of("E").width() > 100.0 && window.area_of("F").width() > 40.0);
    window.menu("Edit", "Add a box");
    assert!(bounds(&window, "G").is_some());
}
