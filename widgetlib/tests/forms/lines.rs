//! Tests lists of lines in a form.

use crate::*;

#[test]
fn entries_stay_with_their_lines_as_others_come_and_go() {
    let mut window = open();
    window.fill("Quantity #2", "x");
    window.click("Add");
    window.type_text("Eggs");
    window.fill("Quantity #3", "12");
    window.click("Remove");
    assert_eq!(problems(&window), [("Quantity", "x", "This needs a whole number, such as 12.")]);
    window.fill("Quantity", "3");
    assert!(window.sees("Total Some(15)"));
    window.click("Save");
    assert_eq!(saved(&window)[0].lines, [line("Milk", 3), line("Eggs", 12)]);
}

#[test]
fn an_undo_of_the_record_moves_no_entry_to_another_line() {
    let mut window = open();
    window.click("Remove");
    window.click("Save");
    window.fill("Quantity", "3");
    window.click("Undo");
    window.click("Save");
    assert_eq!(saved(&window)[0].lines, [line("Milk", 3)]);
}

#[test]
fn a_layout_is_given_no_invalid_value() {
    let mut window = open();
    window.fill("Quantity", "0");
    assert!(window.sees("Total None"));
    window.fill("Quantity", "2");
    window.fill("Number", "");
    assert!(window.sees("Total Some(10)"));
}

#[test]
fn a_layout_is_not_given_the_start_of_text_that_makes_no_value() {
    let mut window = open_with(|form| {
        let item = |line: &FormLine<Line, Message>| {
            let quantity = line.value().map(|line| line.quantity);
            let note = label(format!("Line {} has {quantity:?}", line.index()));
            row([line.field("Quantity", |line| &mut line.quantity), note])
        };
        let count = form.value_of(|invoice| &mut invoice.lines).map(|lines| lines.len());
        column([
            form.lines("Lines", |invoice| &mut invoice.lines, item),
            label(format!("Lines: {count:?}")),
            label(format!("Paid: {:?}", form.value_of(|invoice| &mut invoice.paid))),
            label(format!("Whole: {}", form.value().is_some())),
        ])
    });
    window.fill("Quantity #2", "4,5");
    let notes =
        ["Line 0 has Some(8)", "Line 1 has None", "Lines: None", "Paid: Some(50)", "Whole: false"];
    for note in notes {
        assert!(window.sees(note), "{note}");
    }
}

#[test]
fn a_control_without_its_caption_has_its_reason_under_its_line() {
    let mut window = open_with(|form| {
        let quantity = |line: &FormLine<Line, Message>| {
            row([line.field("Quantity", |line| &mut line.quantity).without_caption().width(4.0)])
        };
        form.lines("Lines", |invoice| &mut invoice.lines, quantity)
    });
    window.fill("Quantity", "0");
    assert_eq!(problems(&window), [("Quantity", "0", "At least one.")]);
    let note = window.area_of("Quantity: At least one.");
    assert!(note.top >= window.area_of("Quantity").bottom && note.height() < 25.0);
    assert!(note.bottom <= window.area_of("Quantity #2").top);
}

#[test]
fn a_rule_about_the_whole_list_is_shown_under_it() {
    let mut window = open_with(|form| {
        let items = form.lines(
            "Lines",
            |invoice| &mut invoice.lines,
            |line| label(line.index().to_string()),
        );
        column([items, form.add_line("Add", |invoice| &mut invoice.lines, line("Tea", 1))])
    });
    for _ in 0..3 {
        window.click("Add");
    }
    assert!(window.sees("4"));
    assert_eq!(problems(&window), [("Lines", "", "At most four lines.")]);
}

#[test]
fn a_field_that_indexes_its_list_keeps_to_its_own_row() {
    let mut window = open_with(|form| {
        let is_sent = form.value_of(|invoice| &mut invoice.is_sent) == Some(true);
        let shown = usize::from(is_sent)..2;
        let fields = shown
            .map(|row| form.field("Quantity", move |invoice| &mut invoice.lines[row].quantity));
        column(fields.chain([form.checkbox("Sent", |invoice| &mut invoice.is_sent)]))
    });
    window.fill("Quantity #2", "0");
    window.click("Sent");
    assert_eq!(problems(&window), [("Quantity", "0", "At least one.")]);
}
