//! Editing in the window, driven through the toolkit's harness.

use capsule_widgets::{Direction::*, Key::*, documents::Storage, *};
use fastrand::Rng;
use nestbox::{
    experiment::{
        counting::Method,
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::{files::Source, script::Script},
    window::Files,
};

use crate::{
    in_process::{parse_scene, replay},
    program::{Folder, TOUCHING},
    window::{NO_MODIFIERS, PAPER, Window, bounds, file, open, open_with_defaults, shows_text},
};

fn pixels(window: &mut Window) -> Vec<u32> {
    window.screenshot().pixels().collect()
}

#[test]
fn the_sixteen_buttons_give_the_papers_totals_also_after_a_reset() {
    let mut window = open_with_defaults(PAPER);
    for _ in 0..2 {
        for id in ["A", "B", "C", "D"] {
            Direction::ALL
                .into_iter()
                .for_each(|direction| _ = window.click(Id::new(id).arrow(direction)));
        }
        let shown = ["77", "52,734,053", "14,816,207", "predicted", "last action: +3"];
        assert!(shown.iter().all(|text| shows_text(&window, text)), "{:?}", window.text());
        window.menu("Edit", "Reset");
    }
}

#[test]
fn a_drag_stops_at_the_last_valid_place_and_is_one_step_to_undo() {
    let mut window = open_with_defaults(TOUCHING);
    let from = window.area_of("P").center();
    window.drag(from, from + Point::new(150.0, 0.0));
    assert_eq!(bounds(&window, "P"), Some(Rect::new(19, 10, 64, 64)));
    assert_eq!(window.status(), "move P 19 10: it stopped there, as P would touch or overlap Q.");
    window.menu("Edit", "Undo");
    assert_eq!(bounds(&window, "P").unwrap().left, 10);

    let area = window.area_of("P");
    let corner = Point::new(area.right - 3.0, area.bottom - 3.0);
    window.drag(corner, corner + Point::new(-2_000.0, 2_000.0));
    assert_eq!(bounds(&window, "P"), Some(Rect::new(10, 10, 32, 190)));
}

#[test]
fn escape_abandons_a_drag() {
    let mut window = open_with_defaults(TOUCHING);
    let from = window.area_of("P").center();
    for input in [
        Input::PointerMoved(from),
        Input::PointerDown(PointerButton::Primary),
        Input::PointerMoved(from + Point::new(0.0, 90.0)),
        Input::Key(Escape, NO_MODIFIERS),
        Input::PointerUp(PointerButton::Primary),
    ] {
        window.send(input);
    }
    assert_eq!(bounds(&window, "P").unwrap().top, 10);
}

#[test]
fn every_edit_has_a_key() {
    let mut window = open_with_defaults(TOUCHING);
    window.key(Tab, NO_MODIFIERS);
    window.key(Arrow(Down), NO_MODIFIERS);
    window.key(Arrow(Down), Modifiers::SHIFT);
    window.key(Char('['), NO_MODIFIERS);
    assert_eq!(bounds(&window, "P"), Some(Rect::new(10, 15, 51, 55)));
    window.key(Delete, NO_MODIFIERS);
    window.key(Char('a'), NO_MODIFIERS);
    assert!(bounds(&window, "P").is_none() && window.sees("Selected: A"));
    window.key(Char('z'), Modifiers::CONTROL);
    assert!(bounds(&window, "A").is_none());
    window.key(Char('y'), Modifiers::CONTROL);
    assert!(bounds(&window, "A").is_some());
}

#[test]
fn zoom_keeps_still_what_is_under_the_pointer_and_fit_undoes_it() {
    let mut window = open_with_defaults(PAPER);
    let before = window.area_of("C");
    window.send(Input::PointerMoved(before.center()));
    window.send(Input::Wheel(5.0));
    let zoomed = window.area_of("C");
    assert!(
        zoomed.width() > 3.0 * before.width()
            && (zoomed.center().x - before.center().x).abs() < 0.01
    );
    window.key(Arrow(Right), Modifiers::CONTROL);
    assert!(window.area_of("C").left < zoomed.left);
    window.key(Char('f'), NO_MODIFIERS);
    assert_eq!(window.area_of("C"), before);
}

#[test]
fn checks_refusals_and_help_are_marked_until_dismissed() {
    let mut window = open_with_defaults(TOUCHING);
    let near_q = |window: &mut Window| {
        let q = window.area_of("Q");
        window.screenshot().color_at(Point::new(q.right + 1.0, q.top + 20.0)).unwrap()
    };
    let unmarked = near_q(&mut window);
    window.click(Id::new("Q").arrow(Down));
    let checked = near_q(&mut window);
    window.click(Id::new("P").arrow(Right));
    assert_eq!(near_q(&mut window), unmarked);
    window.click(Id::new("P").arrow(Right));
    let hit = near_q(&mut window);
    assert!(checked != unmarked && hit != unmarked && hit != checked);

    window.send(Input::PointerLeft);
    window.key(Char('f'), NO_MODIFIERS);
    let before = pixels(&mut window);
    window.key(Char('?'), NO_MODIFIERS);
    assert!(pixels(&mut window) != before);
    window.key(Delete, NO_MODIFIERS);
    window.key(Escape, NO_MODIFIERS);
    assert!(pixels(&mut window) == before);
}

#[test]
fn a_script_plays_pauses_steps_and_stops_at_an_unmet_expectation() {
    let script = "press P down 3\nexpect P at 0 0\npress P down";
    let mut window = open(TOUCHING, Mode::Paper, Some(script), Files::default());
    window.send(Input::Tick);
    window.click("Play");
    window.send(Input::Tick);
    assert!(shows_text(&window, "1 of 4") && window.screen().tick_interval().is_none());
    window.key(Char('n'), NO_MODIFIERS);
    window.key(Char(' '), NO_MODIFIERS);
    window.send(Input::Tick);
    assert_eq!(window.status(), "Unmet expectation on line 2: P is at 10 25, not 0 0.");
    assert!(window.screen().tick_interval().is_none());
}

#[test]
fn a_line_that_cannot_be_done_pauses_the_script() {
    let mut window =
        open(TOUCHING, Mode::Paper, Some("delete P\npress P up\npress Q up"), Files::default());
    (0..3).for_each(|_| _ = window.send(Input::Tick));
    assert_eq!(window.status(), "Line 2 cannot be done: there is no box `P` at this point.");
    assert!(window.screen().tick_interval().is_none());
}

#[test]
fn stray_keys_leave_the_counts_alone() {
    let mut window = open_with_defaults(PAPER);
    let before = window.handle.results();
    window.key(Char('z'), Modifiers::CONTROL);
    window.key(Char('y'), Modifiers::CONTROL);
    window.key(Char('a'), Modifiers::ALT);
    assert_eq!(window.handle.results(), before);
}

fn act_at_random(window: &mut Window, rng: &mut Rng) {
    let mut point = || Point::new(rng.f64() * 600.0 - 30.0, rng.f64() * 600.0 + 50.0);
    let from = point();
    let to = point();
    let keys = [
        Tab,
        Tab,
        Tab,
        Delete,
        Escape,
        Char('a'),
        Char('a'),
        Char('['),
        Char(']'),
        Char('z'),
        Char('y'),
        Char('f'),
    ];
    let modifiers =
        rng.choice([NO_MODIFIERS, NO_MODIFIERS, Modifiers::SHIFT, Modifiers::CONTROL]).unwrap();
    match rng.u8(..40) {
        0 => window.key(Char('r'), NO_MODIFIERS),
        1 => window.send(Input::Wheel(rng.f64() * 60.0 - 30.0)),
        2 => window.send(Input::PointerDown(PointerButton::Primary)),
        3..12 => window.drag(from, Point::new(to.x.min(560.0), to.y)),
        12..24 => window.key(Arrow(rng.choice(Direction::ALL).unwrap()), modifiers),
        _ => window.key(rng.choice(keys).unwrap(), modifiers),
    };
    if !window.widget("Scene").is_focused {
        window.key(Function(6), Modifiers::SHIFT);
    }
}

#[test]
fn whatever_is_done_the_recording_replays_to_the_same_layout_and_counts() {
    let mut recorded = String::new();
    for seed in 0..16 {
        let mut rng = Rng::with_seed(seed);
        let folder = Folder::new();
        let mode = if seed % 2 == 0 { Mode::Paper } else { Mode::Fast };
        let mut window = open(
            PAPER,
            mode,
            None,
            Files {
                scene: Some(folder.path("s")),
                recording: file(&folder, "r"),
                storage: Storage::on_disk(None),
            },
        );
        for step in 0..200 {
            act_at_random(&mut window, &mut rng);
            if step % 20 == 0 {
                window.screenshot();
            }
        }
        let scene = parse_scene(PAPER);
        let script = Script::parse(Source::read(&folder.path("r")).unwrap(), &scene).unwrap();
        for ((end, counts), protocol) in
            window.handle.results().iter().zip([BuiltIn::Strict, BuiltIn::D, BuiltIn::Eiffel])
        {
            let (story, run) = replay(&scene, &script, protocol, Method::Predicted, mode);
            assert_eq!((&run.counts, &story.unmet), (counts, &vec![]), "seed {seed}");
            assert_eq!(story.end.to_string(), end.to_string(), "seed {seed}");
            assert_eq!(*parse_scene(&story.end.to_string()), story.end, "seed {seed}");
        }
        recorded += &folder.read("r");
    }
    for command in
        ["press", "move", "resize", "scale", "add", "delete", "undo", "redo", "reset", "expect"]
    {
        assert!(recorded.contains(&format!("\n{command}")), "nothing did {command}");
    }
}

#[test]
fn the_window_counts_under_the_protocols_that_it_is_given() {
    let boost: &str = include_str!("../../../assets/protocols/boost-contract.toml");
    let text: String = boost.replace("\"boost-contract\"", "'heading'");
    let file = ProtocolChoice::parse(&Source::from_bytes("", text.as_bytes()).unwrap(), 0).unwrap();
    let protocols: [ProtocolChoice; 2] = [file, BuiltIn::CodeContracts.into()];
    let mut window = Window::with_protocols(
        &parse_scene(PAPER),
        &protocols,
        Mode::Paper,
        None,
        Files::default(),
    );
    for id in ["A", "B", "C", "D"] {
        for direction in Direction::ALL {
            window.click(Id::new(id).arrow(direction));
        }
    }
    for line in
        ["heading", "1,509", "your file: around every call; not nested", "code-contracts", "77"]
    {
        assert!(shows_text(&window, line), "{line}: {:?}", window.text());
    }
}
