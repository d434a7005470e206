use std::cell::Cell;

use capsule_widgets::Input;

use crate::*;

thread_local! {
    static BUILT: Cell<usize> = const { Cell::new(0) };
}

fn million(state: &State) -> Element<Message> {
    let row = |place| {
        BUILT.set(BUILT.get() + 1);
        label(format!("Row {place}"))
    };
    pick_list("Rows", 1_000_000, Some(state.number), set_number, row).on_press(logs(state.number))
}

#[test]
fn only_the_rows_in_view_are_built() {
    let mut window = open(million);
    window.hover("Row 3");
    BUILT.set(0);
    window.send(Input::Wheel(-1_000.0));
    assert!((10..60).contains(&BUILT.get()), "{}", BUILT.get());
    assert!(!window.sees("Row 3 "));
}

#[test]
fn the_keys_and_a_double_click_pick_a_row_and_keep_it_in_view() {
    let mut window = open(million);
    window.double_click("Row 2");
    press(&mut window, &[Key::End, UP, Key::Enter]);
    assert_eq!(model(&window).log, ["2", "999998"]);
    let list = window.area_of("Rows");
    let row = window.area_of("Row 999998");
    assert!(list.top <= row.top && row.bottom <= list.bottom);
    press(&mut window, &[Key::Home, Key::PageDown]);
    assert!((10..20).contains(&model(&window).number));
}

#[test]
fn tab_goes_on_through_the_buttons_of_rows_that_were_out_of_view() {
    let mut window = open(|_| {
        list("Rows", 1_000, |place| row([label("Row").grow(), button("Open", logs(place))]))
    });
    press(&mut window, &[Key::Tab; 50]);
    press(&mut window, &[Key::Enter]);
    assert_eq!(model(&window).log, ["49"]);
}
