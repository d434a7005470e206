//! Tests how a form keeps, submits and drops what the user has entered.

use crate::*;

#[test]
fn the_record_changes_only_at_the_submit_which_is_one_step_to_undo() {
    let mut window = open();
    window.fill("Paid", " 1,000 ");
    window.fill("Notes", "two\nlines");
    window.click("Sent");
    window.click("Customer");
    window.click("Library");
    assert_eq!(saved(&window), book().invoices);

    window.click("Save");
    let expected = Invoice {
        paid: 1_000,
        notes: "two\nlines".into(),
        is_sent: true,
        customer: 9,
        ..book().invoices.remove(0)
    };
    assert_eq!(saved(&window)[0], expected);
    assert_eq!(window.widget("Paid").value, "1000");
    window.click("Paid");
    window.key(Key::Char('z'), Modifiers::CONTROL);
    assert_eq!(saved(&window), book().invoices);
    assert_eq!(window.widget("Notes").value, "");
}

#[test]
fn entries_wait_for_their_own_record() {
    let mut window = open();
    window.fill("Paid", "5000");
    window.click("Open 1");
    assert_eq!(window.widget("Paid").value, "50");
    window.key(Key::Char('z'), Modifiers::CONTROL);
    window.click("Save");
    assert_eq!(saved(&window), book().invoices);
    window.click("Open 0");
    assert_eq!(problems(&window), [("Paid", "5000", "The limit is 1,000.")]);
}

#[test]
fn an_untouched_field_follows_the_record() {
    let mut window = open();
    window.fill("Number", "C");
    window.click("Pay 77");
    window.click("Save");
    assert_eq!((&*saved(&window)[0].number, saved(&window)[0].paid), ("C", 77));
}

#[test]
fn escape_drops_one_entry_and_can_be_undone_and_cancel_drops_all() {
    let mut window = open();
    window.fill("Number", "C");
    window.fill("Paid", "2500");
    press(&mut window, Key::Escape);
    assert_eq!([&window.widget("Number").value, &window.widget("Paid").value], ["C", "50"]);
    window.key(Key::Char('z'), Modifiers::CONTROL);
    assert_eq!(window.widget("Paid").value, "2500");
    window.click("Cancel");
    assert_eq!([&window.widget("Number").value, &window.widget("Paid").value], ["A", "50"]);
}

#[test]
fn enter_submits_unless_the_button_is_disabled() {
    let mut window = open_with(|form| {
        let is_sent = form.value().is_some_and(|invoice| invoice.is_sent);
        column([
            form.field("Paid", |invoice| &mut invoice.paid),
            form.checkbox("Sent", |invoice| &mut invoice.is_sent),
            form.submit("Save").enabled(is_sent),
        ])
    });
    window.fill("Paid", "60");
    press(&mut window, Key::Enter);
    assert_eq!(saved(&window)[0].paid, 50);
    window.click("Sent");
    press(&mut window, Key::Enter);
    assert_eq!(saved(&window)[0].paid, 60);
}

#[test]
fn a_form_in_a_dialog_sends_its_buttons_own_messages_when_they_succeed() {
    let mut window = open_with(|form| {
        let close = || Message::Open(1);
        let buttons =
            [form.cancel("Cancel").on_press(close()), form.submit("Save").on_press(close())];
        dialog("Edit", form.field("Paid", |invoice| &mut invoice.paid), buttons, close())
            .map(|message| message)
    });
    window.type_text("x");
    press(&mut window, Key::Enter);
    assert_eq!(window.screen().model().open, 0);
    window.fill("Paid", "60");
    press(&mut window, Key::Enter);
    assert_eq!((window.screen().model().open, saved(&window)[0].paid), (1, 60));
}

#[test]
fn text_that_the_layout_hides_is_not_dropped_in_silence() {
    let mut window = open_with(|form| {
        let is_sent = form.value_of(|invoice| &mut invoice.is_sent) == Some(true);
        let paid = (!is_sent).then(|| form.field("Paid", |invoice| &mut invoice.paid));
        column([
            paid.unwrap_or_default(),
            form.checkbox("Sent", |invoice| &mut invoice.is_sent),
            form.submit("Save"),
        ])
    });
    window.fill("Paid", "lots");
    window.click("Sent");
    window.click("Save");
    assert!(window.sees("Paid: this needs a whole number, such as 12."));
    assert_eq!(saved(&window), book().invoices);
}

#[test]
fn another_document_gets_none_of_the_entries() {
    let mut window = open();
    window.fill("Paid", "60");
    window.click("Other book");
    assert_eq!(window.widget("Paid").value, "50");
}

/// A model whose two forms have the same key and the same type, and whose values have no rule of
/// their own.
#[derive(Clone, Default, Encapsulated)]
#[invariant]
struct Limits {
    low: Option<u32>,
    high: Option<u32>,
}

#[derive(Clone)]
enum SetLimit {
    Low(Option<u32>),
    High(Option<u32>),
}

impl App for Limits {
    type Message = SetLimit;

    fn update(&mut self, message: SetLimit, _: &mut Effects<SetLimit>) {
        match message {
            SetLimit::Low(low) => self.low = low,
            SetLimit::High(high) => self.high = high,
        }
    }

    fn view(&self) -> Element<SetLimit> {
        column([
            form((), &self.low, SetLimit::Low, |form| form.optional_field("Low", |limit| limit)),
            form((), &self.high, SetLimit::High, |form| form.optional_field("High", |limit| limit)),
        ])
    }
}

#[test]
fn two_forms_with_one_key_keep_their_entries_and_their_enter_apart() {
    let mut window = Harness::new(Running::new(Limits { low: Some(1), high: Some(9) }).unwrap());
    window.fill("Low", "2");
    window.fill("High", "");
    window.key(Key::Enter, Modifiers::NONE);
    let limits = window.screen().model();
    assert_eq!((limits.low, limits.high), (Some(1), None));
    assert_eq!(window.widget("Low").value, "2");
}

/// A model whose two forms have the keys `0` and `None`, which hash alike.
#[derive(Clone, Encapsulated)]
#[invariant]
struct Names(Vec<String>);

impl App for Names {
    type Message = Option<String>;

    fn update(&mut self, name: Option<String>, _: &mut Effects<Option<String>>) {
        self.0.extend(name);
    }

    fn view(&self) -> Element<Option<String>> {
        column([
            form(0_usize, &self.0[0], Some, |form| form.field("First", |name| name)),
            form(None::<usize>, &String::new(), Some, |form| form.field("New", |name| name)),
        ])
    }
}

#[test]
fn keys_of_two_types_are_two_records() {
    let mut window = Harness::new(Running::new(Names(vec!["Ada".into()])).unwrap());
    window.fill("New", "Grace");
    assert_eq!(window.widget("First").value, "Ada");
}
