use capsule_widgets::{Canvas, Input, Screen, TextInput, forms::text_area};

use crate::*;

/// Shows a text area whose text is the log's only entry, as the model's own text has a short limit.
fn log_area(state: &State) -> Element<Message> {
    let text = state.log.first().map_or("", String::as_str);
    let set = |text: String| does(move |state, _| state.log = vec![text.clone()]);
    text_area("Notes", text, set).without_caption().width(12.0)
}

fn notes(state: &State) -> Element<Message> {
    column([log_area(state), button("Other", switch(true))])
}

fn text(window: &Window) -> &str {
    &model(window).log[0]
}

fn caret(window: &Window) -> Area {
    window.screen().input_method_caret().unwrap()
}

#[test]
fn enter_begins_a_line_and_the_arrows_keep_their_column() {
    let mut window = open(notes);
    window.fill("Notes", "1234");
    press(&mut window, &[Key::Enter]);
    window.type_text("1\n123456");
    press(&mut window, &[LEFT, LEFT, LEFT, UP, UP]);
    window.type_text("x");
    press(&mut window, &[DOWN, Key::Home]);
    window.type_text("y");
    assert_eq!(text(&window), "123x4\ny1\n123456");
}

#[test]
fn a_long_paragraph_wraps_between_words() {
    let mut window = open(notes);
    window.fill("Notes", "first second third fourth fifth");
    press(&mut window, &[Key::Home]);
    window.type_text("[");
    press(&mut window, &[UP, Key::End]);
    window.type_text("]");
    assert_eq!(text(&window), "first second third] [fourth fifth");
}

#[test]
fn a_selection_over_lines_is_cut_pasted_and_undone() {
    let mut window = open(notes);
    window.fill("Notes", "one\ntwo\nthree");
    let corner = window.area_of("Notes").corner();
    window.drag(corner + Point::new(3.0, 15.0), corner + Point::new(3.0, 53.0));
    control(&mut window, 'x');
    assert_eq!(text(&window), "three");
    window.key(Key::End, Modifiers::CONTROL);
    control(&mut window, 'v');
    assert_eq!(text(&window), "threeone\ntwo\n");
    window.click("Other");
    control(&mut window, 'z');
    control(&mut window, 'z');
    assert_eq!(text(&window), "one\ntwo\nthree");
}

#[test]
fn an_input_method_composes_at_the_caret() {
    let mut window = open(notes);
    window.fill("Notes", "a\nb");
    let before = caret(&window);
    window.compose(TextInput::Composing("ka", 2));
    assert!(caret(&window).left > before.left && text(&window) == "a\nb");
    window.compose(TextInput::Commit("é"));
    assert_eq!(text(&window), "a\nbé");
}

#[test]
fn it_scrolls_to_the_caret_and_by_the_wheel_and_its_bar() {
    let mut window = open(notes);
    let lines: String = (0..40).map(|number| format!("{number}\n")).collect();
    window.fill("Notes", &lines);
    let area = window.area_of("Notes");
    assert!(area.contains(caret(&window).center()));

    let first_row = area.corner() + Point::new(3.0, 15.0);
    window.send(Input::Wheel(100.0));
    window.drag(first_row, first_row);
    window.type_text("top ");
    let bar = Point::new(area.right - 5.0, area.top + 15.0);
    window.drag(bar, bar + Point::new(0.0, 500.0));
    window.drag(first_row, first_row);
    window.type_text("end ");
    assert!(text(&window).starts_with("top 0\n") && text(&window).ends_with("end 37\n38\n39\n"));
}

#[test]
fn refused_text_stays_with_its_reason() {
    let mut window = open(|state| text_area("Notes", &state.text, set_text));
    window.fill("Notes", "far more\nthan twenty letters");
    assert_eq!(window.widget("Notes").value, "far more\nthan twenty letters");
    assert_eq!(window.widget("Notes").problem.as_deref(), Some("At most 20 letters."));
}

#[test]
fn painting_only_the_changed_rows_gives_the_same_pixels_as_painting_all() {
    VIEW.set(|state| column([log_area(state).height(16.0)]));
    let new_canvas = || Canvas::new(390, 420, 1.5);
    let mut kept = new_canvas();
    let [mut in_part, mut in_full] = [(); 2].map(|()| Running::new(State::default()).unwrap());
    let letters = "Wjg Ệ\u{301}\u{301}".chars().map(Key::Char);
    let keys: Vec<Key> = letters.chain([Key::Enter, Key::Backspace, LEFT, UP]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let typing = (0..200).map(|_| {
        let held = if random.u8(..6) == 0 { Modifiers::SHIFT } else { Modifiers::NONE };
        Input::Key(keys[random.usize(..keys.len())], held)
    });
    let first = [Input::Resized(kept.area()), Input::Key(Key::Tab, Modifiers::NONE)];
    for input in first.into_iter().chain(typing) {
        let mut fresh = new_canvas();
        in_part.input(input);
        in_part.paint(&mut kept);
        in_full.input(input);
        in_full.paint(&mut fresh);
        assert!(kept.pixels().eq(fresh.pixels()), "after {input:?}");
    }
}
