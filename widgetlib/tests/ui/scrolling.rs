use std::time::Duration;

use capsule_widgets::Input;

use crate::*;

#[test]
fn a_run_of_the_wheel_stays_with_its_list_until_a_pause() {
    let mut window = open(|_| {
        let inner = list("Inner", 14, |place| label(format!("in {place}"))).height(10.0);
        column([inner, column((0..40).map(|place| label(format!("out {place}"))))])
    });
    let top = window.area_of("Inner").top;
    window.hover("Inner");
    for _ in 0..9 {
        window.send(Input::Wheel(-1.0));
    }
    assert_eq!(window.area_of("Inner").top, top);
    window.wait(Duration::from_secs(1));
    window.send(Input::Wheel(-1.0));
    assert!(window.area_of("Inner").top < top);
}

fn numbered_field(place: usize) -> Element<Message> {
    field(format!("F{place}"), 0, set_number).without_caption()
}

fn fields_in_a_list(_: &State) -> Element<Message> {
    list("Rows", 50_000_000, numbered_field)
}

fn fields_in_a_table(_: &State) -> Element<Message> {
    let cell = |row, column| if column == 1 { numbered_field(row) } else { label("") };
    table("Rows", [("Title", 10.0); 9], 50_000_000, None, |_, _| logs(""), cell)
}

#[test]
fn a_field_that_is_scrolled_out_of_view_keeps_its_focus_and_its_draft() {
    for view in [fields_in_a_list, fields_in_a_table] {
        let mut window = open(view);
        window.fill("F3", "other");
        window.fill("F1", "12x");
        window.send(Input::Wheel(-12.0));
        window.type_text("3");
        window.send(Input::Wheel(-1e9));
        window.send(Input::Wheel(1e9));
        assert_eq!(window.widget("F1").value, "12x3");
        assert_eq!(window.widget("F3").value, "other");
        assert_eq!(focused(&window), "F1");
    }
}

#[test]
fn a_field_fits_its_row_of_a_table_and_its_problem_floats_beside_it() {
    let mut window = open(fields_in_a_table);
    window.fill("F0", "x");
    let first = window.area_of("F0");
    assert!(first.height() > 20.0 && !first.intersects(window.area_of("F1")));
    let below = Point::new(first.left + 3.0, first.bottom + 5.0);
    assert_eq!(window.screenshot().color_at(below), Some(Theme::LIGHT.danger));
}

#[test]
fn tab_enters_a_list_at_its_first_row_and_shift_tab_at_its_last() {
    let mut window = open(|_| {
        let rows = list("Rows", 60, |place| button(format!("B{place}"), logs("")));
        column([rows, button("After", logs(""))])
    });
    let steps = [
        (Modifiers::SHIFT, "After"),
        (Modifiers::SHIFT, "B59"),
        (Modifiers::SHIFT, "B58"),
        (Modifiers::NONE, "B59"),
        (Modifiers::NONE, "After"),
        (Modifiers::NONE, "B0"),
    ];
    for (held, name) in steps {
        window.key(Key::Tab, held);
        assert_eq!(focused(&window), name);
    }
}
