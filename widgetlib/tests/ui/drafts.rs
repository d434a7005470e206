//! Tests that text typed in a `field` stays with its record, and is not lost to a dialog.

use capsule_protocol::{Encapsulated, invariant};

use crate::*;

#[test]
fn a_field_has_its_selection_back_after_a_dialog_or_a_menu() {
    let mut window = open(|state| {
        let close = || switch(false);
        let ask =
            state.is_on.then(|| dialog("Sure?", label("?"), [button("OK", close())], close()));
        column([
            field("Notes", &state.text, set_text),
            button("Ask", switch(true)),
            menu_button("More", [button("Nothing", logs(""))]),
            ask.unwrap_or_default(),
        ])
    });
    for (opener, closer) in [("Ask", "OK"), ("More", "Nothing")] {
        window.fill("Notes", "a note");
        window.key(LEFT, Modifiers::SHIFT);
        window.click(opener);
        window.click(closer);
        window.type_text("!");
        assert_eq!(model(&window).text, "a not!");
    }
}

#[test]
fn escape_goes_back_to_the_value_from_before_the_entry() {
    let mut window = open(|state| field("Number", state.number, set_number));
    window.fill("Number", "120");
    press(&mut window, &[Key::Enter]);
    for typed in ["2500000", "25x"] {
        window.fill("Number", typed);
        press(&mut window, &[Key::Escape]);
        assert_eq!(model(&window).number, 120);
        assert_eq!(window.widget("Number").value, "120");
    }
}

#[derive(Clone, Encapsulated)]
#[invariant(self.quantity > 0, "at least one")]
struct Line {
    quantity: u32,
}

#[derive(Clone, Encapsulated)]
#[invariant]
struct Order {
    lines: Vec<Line>,
    has_ids: bool,
}

impl App for Order {
    type Message = u32;

    fn update(&mut self, quantity: u32, _: &mut Effects<u32>) {
        self.lines[1].quantity = quantity;
    }

    fn view(&self) -> Element<u32> {
        let fields = self.lines.iter().enumerate().map(|(place, line)| {
            let field = field("Quantity", line.quantity, |quantity| quantity);
            if self.has_ids { field.id(format!("lines[{place}].quantity")) } else { field }
        });
        column(fields.chain([button("Clear the second", 0)]))
    }
}

#[test]
fn of_several_fields_with_one_name_only_that_with_the_rules_path_is_blamed() {
    for has_ids in [false, true] {
        let order = Order { lines: vec![Line { quantity: 8 }; 2], has_ids };
        let mut window = Harness::new(Running::new(order).unwrap());
        window.click("Clear the second");
        assert!(window.sees("At least one."));
        assert_eq!(window.widget("Quantity").problem, None);
        assert_eq!(window.widget("Quantity #2").problem.is_some(), has_ids);
    }
}

#[test]
fn a_button_drops_a_draft_unless_it_is_refused() {
    let mut window = open(|state| {
        let refused = does(|_, effects| effects.refuse("no"));
        let number = field("Days", state.number, set_number);
        column([number, button("Refused", refused), button("Cancel", logs(""))])
    });
    window.fill("Days", "soon");
    window.click("Refused");
    assert_eq!(window.widget("Days").value, "soon");
    window.click("Cancel");
    assert_eq!(window.widget("Days").value, "0");
    assert_eq!(window.widget("Days").problem, None);
}

#[derive(Clone, Encapsulated)]
#[invariant(self.paid.iter().zip(self.totals).all(|(&paid, total)| paid <= total), "too much")]
struct Book {
    paid: [u32; 2],
    totals: [u32; 2],
    open: usize,
}

#[derive(Clone)]
enum Entry {
    Paid(u32),
    Total(u32),
    Open(usize),
}

impl App for Book {
    type Message = Entry;

    fn update(&mut self, entry: Entry, _: &mut Effects<Entry>) {
        match entry {
            Entry::Paid(paid) => self.paid[self.open] = paid,
            Entry::Total(total) => self.totals[self.open] = total,
            Entry::Open(place) => self.open = place.min(1),
        }
    }

    fn view(&self) -> Element<Entry> {
        let name = |place| label(format!("Row {place}"));
        column([
            field("Paid", self.paid[self.open], Entry::Paid),
            field("Total", self.totals[self.open], Entry::Total),
            button("Next", Entry::Open(1)),
            field("Go to", self.open, Entry::Open),
            checkbox("Second", self.open == 1, |is_on| Entry::Open(is_on.into())),
            tabs("Tabs", [0, 1], self.open, Entry::Open),
            pick_list("Rows", 2, Some(self.open), Entry::Open, name),
            radio_buttons("Limit", [100, 900], self.totals[self.open], Entry::Total),
        ])
    }
}

/// Opens a book whose first invoice has refused a payment of 500, which the second would accept.
fn book_with_a_draft() -> Harness<Running<Book>> {
    let book = Book { paid: [50, 50], totals: [100, 900], open: 0 };
    let mut window = Harness::new(Running::new(book).unwrap());
    window.fill("Paid", "500");
    assert!(window.sees("Too much."));
    window
}

#[test]
fn a_draft_never_reaches_another_record_however_that_is_opened() {
    for opener in ["Next", "Go to", "Second", "1", "Row 1"] {
        let mut window = book_with_a_draft();
        window.click(opener);
        if opener == "Go to" {
            window.fill("Go to", "1");
        }
        window.fill("Total", "950");
        assert_eq!(window.screen().model().open, 1);
        assert_eq!(window.screen().model().paid, [50, 50], "{opener}");
        assert_eq!(window.widget("Paid").value, "50", "{opener}");
    }
}

#[test]
fn a_choice_can_still_mend_a_draft() {
    let mut window = book_with_a_draft();
    window.click("900");
    assert_eq!(window.screen().model().paid, [500, 50]);
}

#[test]
fn a_fields_undo_brings_back_no_text_of_another_record() {
    let book = Book { paid: [10, 60], totals: [100, 900], open: 0 };
    let mut window = Harness::new(Running::new(book).unwrap());
    window.fill("Paid", "60");
    window.click("Next");
    window.key(Key::Char('z'), Modifiers::CONTROL);
    assert_eq!(window.screen().model().paid, [60, 60]);
}
