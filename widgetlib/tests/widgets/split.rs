use capsule_widgets::{
    Cursor, Screen,
    forms::{split_column, split_row},
};

use super::*;

fn pane(name: &'static str) -> Element<Message> {
    list(name, 3, |row| label(row.to_string()))
}

fn beside(_: &Store) -> Element<Message> {
    split_row("Divider", 0.25, pane("First"), pane("Second"))
}

fn first_width(window: &Window) -> f64 {
    window.widget("First").area.width()
}

#[test]
fn the_divider_follows_a_drag_and_a_double_click_puts_it_back() {
    let mut window = open(beside);
    let before = first_width(&window);
    assert_eq!(window.widget("Divider").value, "25%");
    window.hover("Divider");
    assert_eq!(window.screen().cursor(), Cursor::ResizeAcross);
    let grip = window.widget("Divider").area.center();
    window.drag(grip, grip + Point::new(130.0, 40.0));
    assert_eq!(first_width(&window), before + 130.0);
    window.double_click("Divider");
    assert_eq!(first_width(&window), before);
}

#[test]
fn the_share_outlasts_a_resize_and_no_pane_is_crushed() {
    let mut window = open(beside);
    window.click("Divider");
    press(&mut window, &[RIGHT; 4]);
    let share = window.widget("Divider").value.clone();
    assert_eq!(share, "40%");
    window.resize(100, 100, 1.0);
    window.resize(1_000, 400, 1.0);
    assert_eq!(window.widget("Divider").value, share);
    press(&mut window, &[Key::Home]);
    assert_eq!(first_width(&window), 84.0);
    press(&mut window, &[Key::End]);
    assert_eq!(window.widget("Second").area.width(), 84.0);
}

#[test]
fn panes_can_be_one_above_the_other_and_any_share_is_safe() {
    let mut window = open(|_| {
        let below = split_row("Inner", f64::NAN, pane("Second"), pane("Third"));
        split_column("Divider", 0.5, pane("First"), below)
    });
    let before = window.widget("First").area.height();
    press(&mut window, &[Key::Tab, DOWN]);
    assert_eq!(focused(&window), "Divider");
    assert_eq!(window.widget("First").area.height(), before + 21.0);
}
