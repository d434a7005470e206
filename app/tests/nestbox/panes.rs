//! The panes around the scene: the counts, the reasons, the rule and the terms.

use capsule_widgets::{Color, Direction, Id, Input, Key, Mode, Point};
use nestbox::{experiment::protocols::ProtocolChoice, formats::files::Source, window::Files};

use crate::{
    documents::{assert_asks, press},
    in_process::parse_scene,
    program::{TOUCHING, project_file},
    window::{LAPTOP, PAPER, PHONE, PROJECTOR, Window, open, open_with_defaults, shows_text},
};

fn after_the_experiment() -> Window {
    let mut window = open_with_defaults(PAPER);
    window.click("Skip");
    window.click("Experiment");
    window.finish();
    window
}

#[test]
fn on_a_narrow_screen_a_line_of_the_counts_stays_in_view() {
    for display in [PHONE, PROJECTOR] {
        let mut window = after_the_experiment();
        window.show_on(display);
        let scene = window.area_of("Scene");
        for _ in 0..2 {
            for count in ["strict 77", "d 52,734,053", "eiffel 14,816,207"] {
                window.assert_in_view(count, display);
            }
            press(&mut window, Key::PageDown);
        }
        assert!(window.area_of("Scene").top < scene.top - 300.0);
    }
}

#[test]
fn the_why_pane_leads_with_the_product_and_folds_the_rest() {
    let mut window = after_the_experiment();
    assert!(window.sees("43,241,472") && window.sees("so the checks multiply at every level."));
    assert!(!window.sees("Drawing checks Green"));
    window.click("Calls");
    assert!(window.sees("Drawing checks Green 272 times"));
}

#[test]
fn each_mode_says_what_it_does_to_the_counts() {
    let mut window = after_the_experiment();
    assert!(window.sees("d's 52 million checks become 40 thousand"));
    window.click("fast");
    assert_eq!(window.totals()[1], "40381");
    assert!(window.sees("these are not the paper's counts"));
}

#[test]
fn the_smallest_box_has_a_line_to_its_number() {
    let mut window = after_the_experiment();
    window.show_on(LAPTOP);
    window.click("protocol strict");
    window.send(Input::PointerLeft);
    assert!(window.status().contains("strict checked it"));
    let c = window.area_of("C");
    let canvas = window.screenshot();
    let inside = (0..c.width() as u32).flat_map(|x| (0..c.height() as u32).map(move |y| (x, y)));
    let colors = inside.map(|(x, y)| canvas.color_at(c.corner() + Point::new(x.into(), y.into())));
    let marked = colors.filter(|color| *color == Some(Color::hex(0x1a202a))).count();
    assert!((5..60).contains(&marked), "{marked} pixels of C are a tag's or its line's");
}

#[test]
fn a_refusal_leads_to_the_line_of_the_rule_that_failed() {
    for (mode, line) in [(Mode::Paper, "if apart {"), (Mode::Fast, "if bounds.touches(")] {
        let mut window = open(TOUCHING, mode, None, Files::default());
        (0..2).for_each(|_| _ = window.click(Id::new("P").arrow(Direction::Right)));
        window.click("Show the rule");
        assert_asks(&window, "found that P would touch or overlap Q.");
        let text = window.dialog_text();
        let marked: Vec<&str> =
            text.windows(2).filter(|pair| pair[1] == "◀ failed").map(|pair| pair[0]).collect();
        assert!(marked[0].contains("overlap(a, b)") && marked[1].contains(line), "{marked:?}");
    }
}

#[test]
fn the_rule_comes_first_and_its_code_is_whole_and_scrolls() {
    for display in [PHONE, LAPTOP, PROJECTOR] {
        let mut window = open_with_defaults(PAPER);
        window.show_on(display);
        window.type_text("i");
        window.assert_in_view("The rule", display);
        let [loop_line, test_line] =
            ["for a in children:", "for b in children:"].map(|line| window.area_of(line));
        assert!(test_line.left > loop_line.left);
        assert!(window.area_of("Source").right <= window.area_of("Close").right);
        for key in [Key::Arrow(Direction::Down), Key::PageDown] {
            let before = window.area_of("Source").top;
            press(&mut window, key);
            assert!(window.area_of("Source").top < before, "{key:?} on {display:?}");
        }
    }
}

#[test]
fn each_term_is_explained_where_it_stands_and_the_paper_is_named() {
    let mut window = open_with_defaults(PAPER);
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
fn the_terms_are_shown_on_a_phone() {
    let mut window = after_the_experiment();
    window.show_on(PHONE);
    window.menu("Help", "Terms");
    window.assert_in_view("Invariant", PHONE);
}

#[test]
fn a_bundled_tool_that_was_given_by_name_is_called_by_its_own() {
    let bundled = String::from_utf8(project_file("assets/protocols/rust-contracts.toml")).unwrap();
    let changed = bundled.replace("nested = true", "nested = false");
    for (text, origin) in [(bundled, "Rust's contracts crate: "), (changed, "your file: ")] {
        let source = Source::from_bytes("tool", text.as_bytes()).unwrap();
        let tool = ProtocolChoice::parse(&source, 0).unwrap();
        let window = Window::with_protocols(
            &parse_scene(PAPER),
            &[tool],
            Mode::Paper,
            None,
            Files::default(),
        );
        assert!(shows_text(&window, "rust-contracts") && window.sees(origin), "{origin}");
    }
}
