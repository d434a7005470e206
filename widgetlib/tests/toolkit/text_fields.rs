//! Tests of editing a line of text, through the harness.

use capsule_widgets::*;

const LEFT: Key = Key::Arrow(Direction::Left);
const RIGHT: Key = Key::Arrow(Direction::Right);

fn stage(text: &str) -> Stage {
    Stage::new(TextField::new("field", Rect::new(0, 0, 200, 32), text))
}

/// Opens a focused field, with the caret at its end.
fn editing(text: &str) -> Harness<Stage> {
    let mut harness = Harness::new(stage(text));
    press(&mut harness, &[Key::Tab, Key::End]);
    harness
}

fn press(harness: &mut Harness<Stage>, keys: &[Key]) {
    for &key in keys {
        harness.key(key, Modifiers::NONE);
    }
}

fn text(harness: &Harness<Stage>) -> &str {
    harness.screen().find::<TextField>("field").unwrap().text()
}

fn caret(harness: &Harness<Stage>) -> Point {
    harness.screen().input_method_caret().unwrap().center()
}

#[test]
fn keys_move_select_and_delete() {
    let mut harness = editing("one two three");
    harness.key(Key::Backspace, Modifiers::CONTROL);
    press(&mut harness, &[Key::Backspace, Key::Home, Key::Delete, RIGHT]);
    harness.key(Key::End, Modifiers::SHIFT);
    harness.type_text("ow");
    harness.key(Key::Char('s'), Modifiers::CONTROL);
    assert_eq!(text(&harness), "now");
}

#[test]
fn a_letter_goes_with_its_marks() {
    let mut harness = editing("ae\u{301}👩\u{200d}🔬");
    press(&mut harness, &[LEFT, Key::Backspace, Key::Delete]);
    assert_eq!(text(&harness), "a");
}

#[test]
fn a_drag_selects_what_it_passes_in_either_direction_of_writing() {
    for (whole, rest) in [("abcd", "ad"), ("אבגד", "אד"), ("سلام", "سم")] {
        let mut harness = editing(whole);
        let (forwards, backwards) = if whole.is_ascii() { (RIGHT, LEFT) } else { (LEFT, RIGHT) };
        press(&mut harness, &[backwards]);
        let to = caret(&harness);
        press(&mut harness, &[Key::Home, forwards]);
        harness.drag(caret(&harness), to);
        press(&mut harness, &[Key::Delete]);
        assert_eq!(text(&harness), rest);
    }
}

#[test]
fn the_caret_stays_in_view() {
    let mut harness = editing(&"long ".repeat(40));
    assert!((180.0..200.0).contains(&caret(&harness).x));
    press(&mut harness, &[Key::Home]);
    assert!((0.0..20.0).contains(&caret(&harness).x));
}

#[test]
fn composed_text_is_shown_but_counts_only_when_committed() {
    let mut harness = editing("a");
    let before = caret(&harness);
    harness.compose(TextInput::Composing("ni", 2));
    assert!(text(&harness) == "a" && caret(&harness).x > before.x);
    harness.compose(TextInput::Composing("", 0));
    assert_eq!(caret(&harness), before);
    harness.compose(TextInput::Composing("你", 1));
    harness.compose(TextInput::Commit("你\r\n好"));
    assert_eq!(text(&harness), "a你 好");
}

#[test]
fn an_edit_that_the_application_refuses_is_undone() {
    let digits_only = stage("").on_message(|message, _| {
        let edited: TextChanged = message.downcast().unwrap();
        edited.text.parse::<u32>().map(drop).map_err(|_| Refusal::Rule("digits only".into()))
    });
    let mut harness = Harness::new(digits_only);
    harness.click("field");
    harness.type_text("1x");
    assert!(harness.screen().refusal().is_some());
    harness.type_text("2");
    assert_eq!((text(&harness), harness.screen().refusal()), ("12", None));
}

#[test]
fn no_run_of_edits_loses_the_caret() {
    let letters = ['a', ' ', '1', 'א', 'ل', 'ا', '\u{301}', '\u{200d}', '中', 'क', '्', '🇫'];
    let keys = [LEFT, RIGHT, Key::Home, Key::End, Key::Backspace, Key::Delete];
    let mut random = fastrand::Rng::with_seed(2);
    let mut harness = editing("");
    for _ in 0..1500 {
        let held = random.choice([Modifiers::NONE, Modifiers::SHIFT, Modifiers::CONTROL]).unwrap();
        let [from, to] = [(); 2].map(|()| Point::new(random.f64() * 199.0, 16.0));
        match random.u8(..20) {
            0 => harness.drag(from, to),
            1..5 => harness.key(random.choice(keys).unwrap(), held),
            _ => harness.key(Key::Char(random.choice(letters).unwrap()), Modifiers::NONE),
        };
        assert!(harness.area_of("field").contains(caret(&harness)));
    }
}

#[test]
fn the_end_of_a_very_long_text_looks_and_selects_as_that_of_a_short_one() {
    for words in ["To the office ", "السلام عليكم ", "שלום (abc) 12 עולם "] {
        let [short, long] = [3, 800].map(|times| {
            let mut harness = editing(&words.repeat(times));
            harness.type_text(words);
            harness.drag(Point::new(60.0, 16.0), Point::new(140.0, 16.0));
            let pixels: Vec<u32> = harness.screenshot().pixels().collect();
            press(&mut harness, &[Key::Delete]);
            (pixels, text(&harness)[words.len() * (times - 3)..].to_owned())
        });
        assert!(short == long, "{words}");
    }
}
