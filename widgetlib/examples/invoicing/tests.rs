use capsule_widgets::{Harness, documents::Storage, ui::*};
use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{
    Invoicing,
    ledger::{Invoice, Ledger, Line},
};

type Window = Harness<Running<Invoicing>>;

fn open() -> Window {
    Harness::new(Running::new(Invoicing::new(date(3, 1))).unwrap())
}

fn date(month: u32, day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2030, month, day).unwrap()
}

fn ledger(window: &Window) -> &Ledger {
    &window.screen().model().ledger
}

fn invoice(window: &Window, number: u32) -> Option<&Invoice> {
    ledger(window).invoices.values().find(|invoice| invoice.number == number)
}

/// Returns the name of each widget that shows a problem, with that problem.
fn problems(window: &Window) -> Vec<(&str, &str)> {
    let widgets = window.screen().widgets().iter();
    widgets.filter_map(|widget| Some((&*widget.name, widget.problem.as_deref()?))).collect()
}

fn choose(window: &mut Window, menu: &str, item: &str) {
    window.click(menu);
    window.click(item);
}

#[test]
fn a_new_invoice_is_typed_as_people_type_and_is_one_step_to_undo() {
    let mut window = open();
    window.click("New invoice");
    window.type_text("town");
    window.fill("Due", "15 Apr 2030");
    window.fill("Item", "Mural");
    window.fill("Price", "1,250");
    window.click("Add a line");
    window.type_text("Paint");
    window.fill("Quantity #2", " 12 ");
    window.fill("Price #2", "8.50");
    assert_eq!(window.widget("total").name, "1,352.00");
    assert_eq!(invoice(&window, 1013), None);
    assert!(window.sees("Not saved"));

    window.click("Save");
    assert!(!window.sees("Not saved"));
    let saved = invoice(&window, 1013).unwrap();
    assert_eq!(ledger(&window).customers[&saved.customer].name, "Town Library");
    assert_eq!(saved.due, date(4, 15));
    assert_eq!(
        saved.lines[1],
        Line { item: "Paint".into(), quantity: 12, price: Decimal::new(850, 2) }
    );
    choose(&mut window, "Edit", "Undo");
    assert_eq!(invoice(&window, 1013), None);
}

#[test]
fn a_blank_invoice_says_what_it_lacks() {
    let mut window = open();
    window.click("New invoice");
    assert_eq!(problems(&window), []);
    window.click("Save");
    assert_eq!(problems(&window), [("Item", "Say what was sold.")]);
    window.click("Remove");
    let expected =
        [("Customer", "Choose a customer."), ("Lines", "An invoice needs at least one line.")];
    assert_eq!(problems(&window), expected);
}

#[test]
fn a_refused_payment_waits_with_its_own_invoice() {
    let mut window = open();
    window.fill("Received", "2500");
    window.click("Save");
    window.click("1006");
    assert_eq!(window.widget("Received").value, "0.00");
    window.click("Save");
    window.click("1001");
    assert_eq!(problems(&window), [("Received", "More would be paid than the total.")]);
    window.click("Received");
    window.key(Key::Escape, Modifiers::NONE);
    window.click("Save");
    assert_eq!(ledger(&window).invoices, ledger(&open()).invoices);
}

#[test]
fn each_reason_is_at_its_own_field_and_row() {
    let mut window = open();
    window.fill("Due", "3/4/2030");
    window.fill("Quantity #2", "0");
    let unclear = "This could be 3 April or 4 March, so write 2030-04-03 or 2030-03-04.";
    assert_eq!(problems(&window), [("Due", unclear), ("Quantity", "At least 1.")]);
    assert!(window.widget("Quantity #2").problem.is_some());
    assert_eq!(window.widget("total").name, "–");

    window.click("Cancel");
    window.fill("Number", "1002");
    window.fill("Notes", "Thank you.");
    window.click("Save");
    assert_eq!(problems(&window), [("Number", "Another invoice has this number.")]);
}

#[test]
fn no_invoice_is_left_without_its_customer() {
    let mut window = open();
    choose(&mut window, "Customer", "Riverside Clinic");
    window.click("Customers");
    window.click("Delete");
    assert!(window.sees("An invoice would be left without its customer."));
    window.click("Riverside Clinic");
    window.click("Delete");
    assert_eq!(ledger(&window).customers.len(), 4);

    // The invoice's form still holds the deleted customer.
    window.click("Invoices");
    window.click("Save");
    assert_eq!(problems(&window), [("Customer", "An invoice would be left without its customer.")]);
}

#[test]
fn a_customer_is_renamed_in_place_unless_the_name_is_taken() {
    let mut window = open();
    window.click("Customers");
    window.click("Town Library");
    window.type_text("orchard school");
    window.key(Key::Enter, Modifiers::NONE);
    assert!(window.sees("Another customer has this name."));
    window.key(Key::Char('a'), Modifiers::CONTROL);
    window.type_text("City Library");
    window.key(Key::Enter, Modifiers::NONE);
    assert_eq!(ledger(&window).customers[&3].name, "City Library");
}

#[test]
fn a_record_that_was_undone_leaves_no_entries_to_the_next() {
    let mut window = open();
    window.click("Customers");
    let add = |window: &mut Window, name: &str| {
        window.click("New customer");
        window.type_text(name);
        window.key(Key::Enter, Modifiers::NONE);
    };
    add(&mut window, "Hill Farm");
    window.fill("Email", "farm@hill.example");
    choose(&mut window, "Edit", "Undo");
    add(&mut window, "Corner Shop");
    assert_eq!(window.widget("Name").value, "Corner Shop");
    assert_eq!(window.widget("Email").value, "");
}

#[test]
fn a_ledger_is_saved_as_json_and_one_that_breaks_a_rule_is_refused_with_its_place() {
    let storage = Storage::in_memory();
    let start =
        || Running::new(Invoicing::new(date(3, 1))).unwrap().with_documents(storage.clone());
    let mut window = Harness::new(start());
    window.fill("Notes", "By hand");
    window.click("Save");
    choose(&mut window, "File", "Save as…");
    window.fill("Name", "books");
    window.key(Key::Enter, Modifiers::NONE);
    let saved = String::from_utf8(storage.read_file("books.json").unwrap()).unwrap();
    let broken = saved.replacen("\"quantity\": ", "\"quantity\": 0, \"was\": ", 1);
    storage.write_file("broken.json", broken).unwrap();

    let mut window = Harness::new(start());
    choose(&mut window, "File", "New");
    window.drop_file("broken.json".as_ref());
    assert!(window.sees("ledger.invoices[#0].lines[0].quantity: at least 1"));
    assert!(ledger(&window).invoices.is_empty());
    window.drop_file("books.json".as_ref());
    assert_eq!(window.widget("Notes").value, "By hand");
}
