use capsule_widgets::forms::{data_table, following_end};

use super::*;

fn wide(_: &Store) -> Element<Message> {
    let table = data_table("Wide", 100, |index| index, |index| *index);
    let columns = table.column("A", 25.0, |row| format!("a{row}")).column("B", 25.0, |row| *row);
    columns.into_element()
}

fn corner(window: &Window, name: &str) -> Point {
    window.widget(name).area.corner()
}

#[test]
fn shift_and_the_wheel_scroll_sideways_and_never_down() {
    let mut window = open(wide);
    let start = corner(&window, "a3");
    window.hover("Wide");
    holding(&mut window, Modifiers::SHIFT, |window| _ = window.send(Input::Wheel(-1.0)));
    assert_eq!(corner(&window, "a3"), start - Point::new(48.0, 0.0));
    assert_eq!(corner(&window, "A").x, start.x - 48.0);
    holding(&mut window, Modifiers::SHIFT, |window| {
        (0..9).for_each(|_| _ = window.send(Input::Wheel(-1.0)));
    });
    assert_eq!(corner(&window, "a3").y, start.y);
    window.send(Input::Wheel(-1.0));
    assert_eq!(corner(&window, "a3").y, start.y - 48.0);
}

#[test]
fn a_touchpad_scrolls_the_innermost_area_that_is_too_wide() {
    let mut window = open(|_| row([list("Narrow", 50, |row| label(row.to_string())).width(60.0)]));
    window.hover("3");
    let start = corner(&window, "3");
    for notches in [f64::NAN, -0.5] {
        window.send(Input::WheelAcross(notches));
    }
    assert_eq!(corner(&window, "3"), start - Point::new(24.0, 0.0));
}

#[test]
fn shift_leaves_the_wheel_as_it_is_where_nothing_is_too_wide() {
    let mut window = open(|_| list("Narrow", 50, |row| label(row.to_string())));
    let start = corner(&window, "5");
    window.hover("5");
    holding(&mut window, Modifiers::SHIFT, |window| _ = window.send(Input::Wheel(-1.0)));
    assert_eq!(corner(&window, "5"), start - Point::new(0.0, 48.0));
}

#[test]
fn a_log_follows_its_end_except_while_the_user_has_scrolled_back() {
    fn count(store: &Store) -> usize {
        40 + 10 * store.log.len()
    }
    fn line(number: usize) -> Element<Message> {
        label(format!("line {number}."))
    }
    fn page(log: Element<Message>) -> Element<Message> {
        column([following_end(log).id("Log"), button("More", logs(""))])
    }
    let views: [View; 3] = [
        |store| page(list("", count(store), line)),
        |store| page(scroll(column((0..count(store)).map(line)))),
        |store| {
            let table = data_table("", count(store), |index| index, |index| *index);
            page(table.element_column("Line", 9.0, |number| line(*number)).into_element())
        },
    ];
    let shows_last = |window: &Window| {
        let last = format!("line {}.", count(model(window)) - 1);
        window.sees(&last) && window.widget("Log").area.contains(window.widget(&last).area.center())
    };
    for view in views {
        let mut window = open(view);
        for (notches, follows) in [(0.0, true), (2.0, false), (-99.0, true)] {
            window.hover("Log");
            window.send(Input::Wheel(notches));
            window.click("More");
            assert_eq!(shows_last(&window), follows);
        }
    }
}
