//! Going back through a script, and work that is too slow for one frame.

use capsule_widgets::{Direction, Input, Key, Mode, Modifiers, Response};
use nestbox::{
    experiment::{counting::Method, generate::Shape, protocols::BuiltIn},
    formats::{files::Source, script::Script},
    window::Files,
};

use crate::{
    documents::{assert_asks, move_p_down, press},
    in_process::{parse_scene, replay},
    program::{Folder, TOUCHING},
    window::{PAPER, Window, bounds, file, open, open_with_defaults, shows_text},
};

const EVERY_KIND: &str = "press P down 2\nexpect P at 10 20\nadd N Q 20 20 32 32\nrename P Z\n\
    press Z right 3\nundo\nundo\nredo\nreset\ndelete Q\nundo\nscale P 50%";

#[test]
fn each_step_back_gives_the_layout_and_the_counts_that_were_there() {
    let folder = Folder::new();
    let files = Files { recording: file(&folder, "r"), ..Files::default() };
    let mut window = open(TOUCHING, Mode::Paper, Some(EVERY_KIND), files);
    let mut seen = vec![window.handle.results()];
    while window.widget("Step").is_enabled {
        window.click("Step");
        seen.push(window.handle.results());
    }
    assert!(shows_text(&window, "14 of 14"));
    for done in (0..14).rev() {
        press(&mut window, Key::Char('b'));
        assert_eq!(window.handle.results(), seen[done], "back to {done}");
        window.click("Step");
        assert_eq!(window.handle.results(), seen[done + 1], "on from {done}");
        window.click("Back");
        assert!(shows_text(&window, &format!("{done} of 14")));

        let scene = parse_scene(TOUCHING);
        let script = Script::parse(Source::read(&folder.path("r")).unwrap(), &scene).unwrap();
        let (story, run) = replay(&scene, &script, BuiltIn::D, Method::Predicted, Mode::Paper);
        assert_eq!((story.end, run.counts), seen[done][1]);
    }
    assert!(!window.widget("Back").is_enabled && window.handle.finish().is_ok());
}

#[test]
fn going_back_past_an_edit_asks_first() {
    let mut window = open(TOUCHING, Mode::Paper, Some("press Q down 3"), Files::default());
    window.click("Step");
    move_p_down(&mut window);
    window.click("Rewind");
    assert_asks(&window, "1 edit");
    press(&mut window, Key::Enter);
    assert_eq!(bounds(&window, "P").unwrap().top, 15);
    window.click("Back");
    window.click("Go back");
    assert_eq!(window.scene(), *parse_scene(TOUCHING));
}

#[test]
fn the_papers_experiment_rewinds_to_the_layout_that_it_reset() {
    let mut window = open(PAPER, Mode::Fast, None, Files::default());
    press(&mut window, Key::Char('a'));
    let mine = window.handle.results();
    for start in ["Experiment", "Play"] {
        window.click(start);
        window.finish();
        assert_eq!(window.totals(), ["77", "52734053", "14816207"]);
        window.click("Rewind");
        assert_eq!(window.handle.results(), mine);
    }
}

#[test]
fn a_rewound_experiment_presses_what_is_there_then_and_gives_way_to_a_script() {
    let mut window = open_with_defaults(TOUCHING);
    window.type_text("enn");
    press(&mut window, Key::Home);
    window.click("Q");
    press(&mut window, Key::Delete);
    window.click("Play");
    window.finish();
    assert!(shows_text(&window, "4 of 4"));

    let mut window = open(TOUCHING, Mode::Paper, Some("press P down 3"), Files::default());
    window.type_text("nenn");
    press(&mut window, Key::Home);
    assert!(shows_text(&window, "1 of 3"));
}

fn large_scene() -> String {
    Shape { depth: 5, fan_out: 9 }.scene().unwrap().to_string()
}

fn progress(window: &Window) -> u32 {
    window.widget("Progress").value.trim_end_matches('%').parse().unwrap()
}

#[test]
fn a_slow_recount_shows_progress_and_can_be_cancelled_at_any_point() {
    let mut window = open(&large_scene(), Mode::Fast, None, Files::default());
    press(&mut window, Key::Tab);
    press(&mut window, Key::Arrow(Direction::Down));
    let before = window.handle.results();
    for ticks in 0..2 {
        window.click("paper");
        let first = progress(&window);
        (0..2 * ticks).for_each(|_| _ = window.send(Input::Tick));
        assert_eq!(progress(&window) > first, ticks > 0);
        press(&mut window, Key::Escape);
        window.finish();
        assert!(window.handle.results() == before && window.widget("fast").is_selected);
    }
    window.click("paper");
    window.finish();
    let mut direct = open(&large_scene(), Mode::Paper, None, Files::default());
    press(&mut direct, Key::Tab);
    press(&mut direct, Key::Arrow(Direction::Down));
    direct.finish();
    assert!(window.handle.results() == direct.handle.results());

    window.click("fast");
    assert_eq!(window.send(Input::CloseRequested), Response::Repaint);
    window.finish();
    assert_asks(&window, "Save your changes?");
}

#[test]
fn a_large_scene_opens_with_progress_and_then_each_edit_is_one_short_write() {
    let folder = Folder::of(large_scene(), "");
    let mut window = crate::drafts::start(&folder, None);
    window.click("fast");
    window.drop_file(&folder.path("s.toml"));
    window.click("Cancel");
    assert!(bounds(&window, "P").is_some());
    window.drop_file(&folder.path("s.toml"));
    window.finish();

    let on_disk = || -> u64 {
        let files = folder.path("state").read_dir().unwrap();
        files.map(|entry| entry.unwrap().metadata().unwrap().len()).sum()
    };
    let at_first = on_disk();
    press(&mut window, Key::Tab);
    for _ in 0..2 {
        press(&mut window, Key::Arrow(Direction::Down));
        window.key(Key::Char('z'), Modifiers::CONTROL);
    }
    window.key(Key::Char('y'), Modifiers::CONTROL);
    assert!((1..100).contains(&(on_disk() - at_first)));
    let edited = window.scene();
    drop(window);
    let mut window = crate::drafts::start(&folder, None);
    window.click("Restore");
    window.finish();
    assert!(window.scene() == edited && edited != *parse_scene(&large_scene()));
}
