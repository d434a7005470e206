use std::time::Duration;

use capsule_widgets::{Harness, Input, PointerButton, Screen, ui::*};

use crate::SevenGuis;

type Window = Harness<Running<SevenGuis>>;

fn open(task: &str) -> Window {
    let mut window = Harness::new(Running::new(SevenGuis::default()).unwrap());
    window.click(task);
    window
}

fn press(window: &mut Window, key: Key) {
    window.key(key, Modifiers::NONE);
}

#[test]
fn the_counter_counts() {
    let mut window = open("Counter");
    window.click("Count");
    press(&mut window, Key::Enter);
    assert_eq!(window.widget("count").name, "2");
}

#[test]
fn each_temperature_follows_the_other_unless_it_is_no_temperature() {
    let mut window = open("Temperature");
    assert_eq!(window.widget("Celsius").value, "");
    window.fill("Celsius", "-40.0");
    assert_eq!(
        [&window.widget("Celsius").value, &window.widget("Fahrenheit").value],
        ["-40.0", "-40"]
    );
    window.fill("Fahrenheit", "212x");
    assert_eq!(window.widget("Celsius").value, "100");
    assert!(window.sees("This needs a number."));
    window.fill("Celsius", "-300");
    assert_eq!(window.widget("Fahrenheit").value, "-22");
    assert_eq!(
        window.widget("Celsius").problem.as_deref(),
        Some("Nothing is colder than absolute zero.")
    );
}

#[test]
fn no_return_is_booked_before_its_departure() {
    let mut window = open("Flight");
    assert!(!window.widget("Return").is_enabled);
    window.click("Kind");
    window.click("Return flight");
    window.fill("Departure", "30.02.2027");
    assert!(window.sees("That month has no such day.") && !window.widget("Book").is_enabled);
    window.fill("Departure", "10.04.2027");
    assert!(
        window.sees("The return is before the departure.") && !window.widget("Book").is_enabled
    );
    window.fill("Return", "12.04.2027");
    window.click("Book");
    assert!(window.sees("You have booked a flight on 10.04.2027, returning on 12.04.2027."));
    press(&mut window, Key::Enter);
    assert!(!window.sees("You have booked"));
}

#[test]
fn a_return_that_is_not_flown_does_not_hold_up_the_booking() {
    let mut window = open("Flight");
    window.click("Kind");
    window.click("Return flight");
    window.fill("Return", "soon");
    window.click("Kind");
    window.click("One-way flight");
    window.click("Book");
    assert!(window.sees("You have booked a one-way flight on 04.04.2027."));
}

#[test]
fn the_timer_stops_when_it_is_full_and_goes_on_when_it_is_lengthened() {
    let mut window = open("Timer");
    window.wait(Duration::from_secs(3));
    assert_eq!(window.widget("Elapsed").value, "20%");
    window.wait(Duration::from_secs(60));
    assert!(window.sees("15.0 s of 15.0 s"));
    assert_eq!(window.screen().tick_interval(), None);
    window.click("Duration");
    press(&mut window, Key::End);
    window.wait(Duration::from_secs(1));
    assert!(window.sees("16.0 s of 30.0 s"));
    window.click("Reset");
    assert!(window.sees("0.0 s of 30.0 s"));
}

#[test]
fn people_are_filtered_created_updated_and_deleted() {
    let mut window = open("CRUD");
    window.fill("Name", "Erika");
    window.click("Create");
    assert_eq!(window.widget("Surname").problem.as_deref(), Some("A surname is needed."));
    window.fill("Surname", "Musterfrau");
    window.click("Create");
    window.fill("Filter prefix", "mus");
    assert!(window.sees("Musterfrau, Erika") && !window.sees("Emil, Hans"));
    window.click("Mustermann, Max");
    window.fill("Name", "Moritz");
    window.click("Musterfrau, Erika");
    assert_eq!(window.widget("Name").value, "Erika");
    window.click("Mustermann, Max");
    window.click("Update");
    assert!(window.widget("Mustermann, Moritz").is_selected);
    window.click("Delete");
    assert!(!window.sees("Mustermann, ") && !window.widget("Delete").is_enabled);
}

#[test]
fn a_whole_adjustment_of_a_circle_is_one_step_to_undo() {
    let mut window = open("Circles");
    let center = window.area_of("Drawing").center();
    let is_filled = |window: &mut Window, distance: f64| {
        window.send(Input::PointerMoved(center));
        window.screenshot().color_at(center + Point::new(distance, 0.0))
            == Some(Theme::LIGHT.selection)
    };
    assert!(!window.widget("Undo").is_enabled);
    window.click("Drawing");
    assert!(is_filled(&mut window, 10.0) && !is_filled(&mut window, 70.0));

    window.send(Input::PointerDown(PointerButton::Secondary));
    window.click("Adjust diameter…");
    window.click("Diameter");
    press(&mut window, Key::End);
    window.click("Done");
    assert!(is_filled(&mut window, 70.0));
    window.click("Undo");
    assert!(is_filled(&mut window, 10.0) && !is_filled(&mut window, 70.0));
    window.click("Undo");
    assert!(!is_filled(&mut window, 10.0));
    window.click("Redo");
    window.click("Redo");
    assert!(is_filled(&mut window, 70.0));
}

#[test]
fn a_change_reaches_each_cell_that_reads_it_and_a_cycle_is_refused() {
    let mut window = open("Cells");
    let enter = |window: &mut Window, cell: &str, formula: &str| {
        window.double_click(cell);
        window.type_text(formula);
        press(window, Key::Enter);
    };
    enter(&mut window, "A0", "2");
    enter(&mut window, "A1", "=A0 * (3 + 4)");
    enter(&mut window, "B2", "=sum(A0:A5) / 4");
    assert_eq!(window.widget("B2").name, "4");
    enter(&mut window, "A0", "10");
    assert_eq!(window.widget("B2").name, "20");

    enter(&mut window, "A0", "=B2");
    assert!(window.sees("A cell would depend on itself."));
    assert_eq!(window.widget("B2").name, "20");
    window.fill("formula", "=1 +");
    press(&mut window, Key::Enter);
    assert!(window.sees("The formula needs a number or a cell at its end."));

    window.click("A1");
    press(&mut window, Key::End);
    assert!(window.widget("A99").is_selected);
}
