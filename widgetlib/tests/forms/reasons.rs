//! Tests where a form shows the reason for each broken rule.

use crate::*;

#[test]
fn each_broken_rule_is_shown_at_its_own_field_and_row() {
    let mut window = open();
    window.fill("Quantity #2", "0");
    window.fill("Item", "");
    window.fill("Notes", "innocent");
    assert_eq!(
        problems(&window),
        [("Item", "", "An item is needed."), ("Quantity", "0", "At least one.")]
    );
}

#[test]
fn a_rule_of_the_model_is_shown_at_the_field_that_broke_it() {
    let mut window = open();
    window.fill("Number", "B");
    window.fill("Paid", "60");
    assert_eq!(problems(&window), []);
    window.click("Save");
    assert_eq!(problems(&window), [("Number", "B", "Numbers differ.")]);
    assert_eq!(window.screen().refusal(), Some("numbers differ"));
    window.type_text("C");
    assert_eq!(problems(&window), []);
    press(&mut window, Key::Enter);
    assert_eq!((&*saved(&window)[0].number, saved(&window)[0].paid), ("C", 60));
}

#[test]
fn the_models_reason_stays_until_some_record_changes() {
    let mut window = open();
    window.fill("Number", "B");
    window.click("Save");
    window.click("Open 1");
    window.click("Open 0");
    assert_eq!(problems(&window), [("Number", "B", "Numbers differ.")]);
    window.click("Open 1");
    window.fill("Number", "C");
    window.click("Save");
    window.click("Open 0");
    assert_eq!(problems(&window), []);
}

#[test]
fn a_refusal_by_update_is_shown_at_the_field_that_caused_it() {
    let mut window = open();
    window.fill("Item #2", "Gold");
    window.fill("Item", "Silver");
    window.click("Save");
    assert_eq!(problems(&window), [("Item", "Gold", "Gold is not for sale.")]);
}

#[test]
fn a_new_record_is_blamed_for_its_blanks_only_once_it_is_submitted() {
    let mut window = open();
    window.click("Open 2");
    window.fill("Paid", "5");
    assert_eq!(problems(&window), []);
    window.click("Save");
    assert_eq!(problems(&window), [("Number", "", "A number is needed.")]);
    assert!(window.widget("Number").is_focused);
}

#[test]
fn a_new_record_that_is_invalid_without_the_entry_still_has_that_blamed() {
    let mut window = open();
    window.click("Open 2");
    window.fill("Number", "A");
    window.click("Add");
    window.fill("Item", "Tea");
    window.fill("Quantity", "1");
    window.click("Save");
    assert_eq!(problems(&window), [("Number", "A", "Numbers differ.")]);
    window.fill("Number", "C");
    window.click("Save");
    assert_eq!(saved(&window)[2].lines, [line("Tea", 1)]);
}

#[test]
fn a_reason_with_no_field_goes_along_the_bottom() {
    let mut window = open_with(|form| {
        column([form.field("Paid", |invoice| &mut invoice.paid), form.submit("Save")])
    });
    window.click("Open 2");
    window.fill("Paid", "5");
    window.click("Save");
    assert_eq!(problems(&window), []);
    assert!(window.sees("A number is needed."));
}
