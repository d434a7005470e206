//! The cheats, the invariant's source, the terms and the tour, in the window.

use capsule_widgets::{Color, Direction, Id, Key, Mode, Point, documents::Storage};
use nestbox::window::Files;

use crate::{
    documents::{assert_asks, press},
    program::{Folder, TOUCHING},
    window::{PAPER, Window, open, panel_says, plain},
};

fn verdicts(window: &Window) -> Vec<&str> {
    let is_verdict =
        |text: &&str| ["prevented", "late", "missed"].iter().any(|it| text.starts_with(it));
    window.text().into_iter().filter(is_verdict).collect()
}

#[test]
fn each_cheat_is_stepped_through_side_by_side_and_changes_nothing() {
    let mut window = plain(PAPER);
    let before = window.handle.results();
    window.click("Try to cheat");
    let middles = [
        (3, ["Does not check A: none of its methods was called.", "It does not compile"]),
        (3, ["Checks A after move_child(): it fails.", "The move is rolled back"]),
        (2, ["B is now partly outside its parent.", "error[E0502]"]),
    ];
    for (steps, words) in middles {
        let mut seen = String::new();
        for _ in 0..steps {
            assert_eq!(verdicts(&window), [""; 0]);
            window.click("Next");
            seen += &window.text().concat();
        }
        assert!(words.iter().all(|it| seen.contains(it)), "{seen}");
        assert_eq!(verdicts(&window), ["prevented", "late", "missed"]);
        assert!(["strict", "d, eiffel", "code-contracts"].iter().all(|it| panel_says(&window, it)));
        press(&mut window, Key::Char('n'));
    }
    assert!(window.sees("Only strict is both cheap and safe") && window.sees("missed (reported)"));
    press(&mut window, Key::Char('b'));
    window.click("Show the error");
    assert_asks(&window, "▲ mutable borrow occurs here");
    assert_asks(&window, "midway();");
    assert_eq!(window.handle.results(), before);
}

#[test]
fn the_cheats_are_true_to_the_paper() {
    let mut window = plain(PAPER);
    assert!(window.sees("emulation"));
    window.click("Try to cheat");
    window.click("caught");
    assert!(window.sees("SafeMovable(A") && window.sees("The paper never rolls back"));
    window.click("cost and safety");
    assert!(window.sees("in a model of two boxes"));
}

#[test]
fn the_box_is_seen_to_break_on_the_scene() {
    let mut window = plain(PAPER);
    window.type_text("cn");
    let beside_a = Point::new(window.area_of("A").left - 5.0, window.area_of("B").top + 8.0);
    let mut look = |keys| {
        window.type_text(keys);
        window.screenshot().color_at(beside_a).unwrap()
    };
    assert_eq!([look(""), look("n"), look("b")], [0x7fa98b, 0x5f86bd, 0x7fa98b].map(Color::hex));
}

#[test]
fn a_ticked_protocol_joins_in_on_any_scene() {
    let alone = "[[box]]\nid = 'Only'\nleft = 0\ntop = 0\nwidth = 99\nheight = 99";
    for (scene, child) in [(TOUCHING, "Q"), (alone, "B")] {
        let mut window = plain(scene);
        for name in ["Protocols…", "icontract", "Done", "Try to cheat", "callback", "Next", "Next"]
        {
            window.click(name);
        }
        assert_eq!(verdicts(&window), ["prevented", "late", "missed", "missed"]);
        assert!(
            window.sees("a method of its own is running")
                && window.sees(&format!("sees {child} outside"))
        );
        for (width, height) in [(800, 600), (360, 740)] {
            window.resize(width, height, 1.0);
            assert!(window.screen().widgets().iter().all(|it| it.area.right <= width.into()));
        }
    }
}

#[test]
fn a_refusal_leads_to_the_line_of_the_invariant_that_failed() {
    for (mode, line) in [(Mode::Paper, "if apart {"), (Mode::Fast, "if bounds.touches(")] {
        let mut window = open(TOUCHING, mode, None, Files::default());
        (0..2).for_each(|_| _ = window.click(Id::new("P").arrow(Direction::Right)));
        window.click("Show the rule");
        assert_asks(&window, "found that P would touch or overlap Q.");
        let marked = window.screen().widgets().iter().rfind(|it| it.is_selected).unwrap();
        assert!(marked.name.contains(line), "{}", marked.name);
    }
}

#[test]
fn each_term_is_explained_where_it_stands_and_the_paper_is_named() {
    let mut window = plain(PAPER);
    assert!(window.sees("Sound Invariant Checking Using Type Modifiers and Object Capabilities"));
    let terms = [
        ("invariant", "always hold"),
        ("accessors", "only reads"),
        ("dispatch", "a click"),
        ("predicted", "exactly"),
    ];
    for (word, meaning) in terms {
        window.click(word);
        assert_asks(&window, meaning);
        window.click("Close");
    }
}

#[test]
fn the_tour_goes_from_a_refusal_to_the_verdict_and_is_offered_until_it_ends() {
    let folder = Folder::new();
    let start = || {
        open(
            PAPER,
            Mode::Paper,
            None,
            Files { storage: Storage::on_disk(Some(folder.path("state"))), ..Files::default() },
        )
    };
    let mut window = start();
    let sights = [
        "Refused: B would leave A by its left edge.",
        "16 of 16",
        "Why d makes 52,734,053 checks",
        "Why strict makes 77 checks",
        "The client sees B outside A, with no error.",
        "Only strict is both cheap and safe",
    ];
    for sight in sights {
        window.click("Tour");
        window.finish();
        assert!(window.sees(sight), "{sight}: {:?}", window.text());
    }
    assert!(panel_says(&start(), "Start the tour"));
    window.click("Finish");
    assert!(!panel_says(&window, "Skip") && !panel_says(&start(), "Start the tour"));
}

#[test]
fn on_another_scene_the_tour_asks_before_it_takes_the_users_work_away() {
    let mut window = plain(TOUCHING);
    window.type_text("att");
    assert_asks(&window, "Save your changes?");
    window.click("Discard");
    window.click("Start the tour");
    assert!(window.sees("1 of 6") && window.status().starts_with("Refused"));
}
