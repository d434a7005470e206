use capsule_widgets::{Screen, TextInput};

use crate::*;

fn form(state: &State) -> Element<Message> {
    column([
        field("Text", &state.text, set_text),
        field("Number", state.number, set_number),
        button("Lengthen", does(|state, _| state.text += &"x".repeat(21))),
        button("Send", logs("sent")).primary(),
    ])
}

#[test]
fn typing_goes_on_at_the_caret_through_each_new_view() {
    let mut window = open(form);
    window.fill("Text", "ad");
    press(&mut window, &[LEFT]);
    window.type_text("bc");
    window.compose(TextInput::Composing("か", 3));
    assert!(window.screen().input_method_caret().is_some());
    window.compose(TextInput::Commit("漢"));
    assert_eq!(model(&window).text, "abc漢d");
}

#[test]
fn a_model_that_tidies_its_text_does_not_scramble_typing() {
    let mut window = open(|state| {
        let tidy = |text: String| set_text(text.trim().to_uppercase());
        column([field("Text", &state.text, tidy), button("Other", logs(""))])
    });
    window.fill("Text", "ab cd ");
    assert_eq!((&*model(&window).text, &*window.widget("Text").value), ("AB CD", "AB CD "));
    press(&mut window, &[Key::Tab]);
    assert_eq!(window.widget("Text").value, "AB CD");
}

#[test]
fn what_is_no_valid_value_stays_as_a_draft_and_holds_up_the_primary_button() {
    let mut window = open(form);
    for (text, problem, kept) in
        [("12x", "This needs a whole number.", 12), ("2000000", "Too many.", 200_000)]
    {
        window.fill("Number", text);
        press(&mut window, &[Key::Enter]);
        window.click("Text");
        let field = window.widget("Number");
        assert_eq!(
            (&*field.value, field.problem.as_deref(), model(&window).number),
            (text, Some(problem), kept)
        );
        assert!(!window.widget("Send").is_enabled);
    }
    window.click("Number");
    press(&mut window, &[Key::Escape, Key::Enter]);
    assert_eq!((&*window.widget("Number").value, model(&window).log.len()), ("200000", 1));
}

#[test]
fn a_rule_about_one_field_is_shown_at_that_field() {
    let mut window = open(form);
    window.click("Lengthen");
    assert_eq!(window.widget("Text").problem.as_deref(), Some("At most 20 letters."));
    assert!(window.screen().widgets().iter().all(|widget| widget.role != Role::Alert));
    window.click("Send");
    assert_eq!((&window.widget("Text").problem, window.screen().refusal()), (&None, None));
}

#[test]
fn a_double_click_selects_a_word_to_cut_and_paste() {
    let mut window = open(form);
    window.fill("Text", "one two");
    let start = window.area_of("Text").corner() + Point::new(15.0, 15.0);
    window.drag(start, start);
    window.drag(start, start);
    control(&mut window, 'x');
    press(&mut window, &[Key::End]);
    control(&mut window, 'v');
    control(&mut window, 'a');
    control(&mut window, 'c');
    press(&mut window, &[Key::End]);
    control(&mut window, 'v');
    assert_eq!(model(&window).text, " twoone twoone");
}

#[test]
fn a_field_undoes_a_run_of_typing_at_a_time() {
    let mut window = open(form);
    window.fill("Text", "hello");
    press(&mut window, &[Key::Backspace, Key::Backspace]);
    window.type_text("p");
    for (key, text) in [('z', "hel"), ('z', "hello"), ('y', "hel"), ('y', "help")] {
        control(&mut window, key);
        assert_eq!(model(&window).text, text);
    }
}

#[test]
fn the_application_undoes_all_that_was_typed_in_one_field_as_one_step() {
    let mut window = open(|state| column([form(state), undo_button("Undo"), redo_button("Redo")]));
    window.fill("Text", "hello");
    window.fill("Number", "42");
    window.click("Lengthen");
    window.click("Undo");
    assert_eq!((&*model(&window).text, &*window.widget("Number").value), ("hello", "0"));
    window.click("Undo");
    assert!(window.widget("Text").value.is_empty() && !window.widget("Undo").is_enabled);
    window.click("Redo");
    assert_eq!(window.widget("Text").value, "hello");
}
