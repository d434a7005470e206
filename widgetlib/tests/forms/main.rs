//! Tests `capsule_widgets::forms` through its public interface.

mod causes;
mod entries;
mod lines;
mod oracle;
mod reasons;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{Harness, forms::*, ui::*};

#[derive(Clone, Debug, Default, PartialEq, Encapsulated)]
#[invariant(self.quantity > 0, "at least one")]
#[invariant(!self.item.is_empty(), "an item is needed")]
struct Line {
    item: String,
    quantity: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Encapsulated)]
#[invariant(!self.number.is_empty(), "a number is needed")]
#[invariant(self.paid <= 1_000, "the limit is 1,000")]
#[invariant(self.lines.len() <= 4, "at most four lines")]
struct Invoice {
    number: String,
    paid: u32,
    notes: String,
    is_sent: bool,
    customer: u8,
    lines: Vec<Line>,
}

type Layout = fn(&Form<Invoice, Message>) -> Element<Message>;

thread_local! {
    static LAYOUT: std::cell::Cell<Layout> = const { std::cell::Cell::new(whole_invoice) };
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
#[invariant(
    self.invoices.iter().all(|a| self.invoices.iter().filter(|b| a.number == b.number).count() == 1),
    "numbers differ"
)]
struct Book {
    invoices: Vec<Invoice>,
    /// The index of the open invoice. One past the last index stands for a new invoice.
    open: usize,
}

#[derive(Clone)]
enum Message {
    Open(usize),
    Save(Invoice),
    /// Changes the open invoice from outside its form.
    Pay(u32),
    OpenAnotherBook,
}

impl App for Book {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        match message {
            Message::Open(index) => self.open = index,
            Message::Save(invoice) if invoice.lines.iter().any(|line| line.item == "Gold") => {
                effects.refuse("gold is not for sale");
            }
            Message::Save(invoice) if self.open == self.invoices.len() => {
                self.invoices.push(invoice)
            }
            Message::Save(invoice) => self.invoices[self.open] = invoice,
            Message::Pay(paid) => self.invoices[self.open].paid = paid,
            Message::OpenAnotherBook => effects.discard_form_entries(),
        }
    }

    fn view(&self) -> Element<Message> {
        let openers = (0..=self.invoices.len())
            .map(|index| button(format!("Open {index}"), Message::Open(index)));
        let others =
            [button("Pay 77", Message::Pay(77)), button("Other book", Message::OpenAnotherBook)];
        let invoice = self.invoices.get(self.open).cloned().unwrap_or_default();
        column([
            row(openers.chain(others).chain([undo_button("Undo"), redo_button("Redo")])).wrap(),
            form(self.open, &invoice, Message::Save, LAYOUT.get()),
        ])
    }

    fn is_undoable(message: &Message) -> bool {
        matches!(message, Message::Save(_) | Message::Pay(_))
    }

    fn restore(&mut self, snapshot: Self) {
        self.invoices = snapshot.invoices;
        self.open = self.open.min(self.invoices.len());
    }
}

const CUSTOMERS: [(&str, u8); 3] = [("Bakery", 0), ("Garage", 7), ("Library", 9)];

fn whole_invoice(form: &Form<Invoice, Message>) -> Element<Message> {
    let lines = form.lines(
        "Lines",
        |invoice| &mut invoice.lines,
        |line| {
            row([
                line.field("Item", |line| &mut line.item),
                line.field("Quantity", |line| &mut line.quantity),
                line.remove("Remove"),
            ])
        },
    );
    let total = form
        .value_of(|invoice| &mut invoice.lines)
        .map(|lines| lines.iter().map(|line| u64::from(line.quantity)).sum::<u64>());
    column([
        form.field("Number", |invoice| &mut invoice.number),
        form.field("Paid", |invoice| &mut invoice.paid),
        form.text_area("Notes", |invoice| &mut invoice.notes),
        form.checkbox("Sent", |invoice| &mut invoice.is_sent),
        form.drop_down("Customer", |invoice| &mut invoice.customer, CUSTOMERS),
        lines,
        form.add_line("Add", |invoice| &mut invoice.lines, Line::default()),
        label(format!("Total {total:?}")),
        row([form.cancel("Cancel"), form.submit("Save")]),
    ])
}

type Window = Harness<Running<Book>>;

fn line(item: &str, quantity: u32) -> Line {
    Line { item: item.into(), quantity }
}

fn book() -> Book {
    let invoice = |number: &str| Invoice {
        number: number.into(),
        paid: 50,
        lines: vec![line("Bread", 8), line("Milk", 8)],
        ..Invoice::default()
    };
    Book { invoices: vec![invoice("A"), invoice("B")], open: 0 }
}

fn open() -> Window {
    open_with(whole_invoice)
}

fn open_with(layout: Layout) -> Window {
    LAYOUT.set(layout);
    Harness::new(Running::new(book()).unwrap())
}

fn saved(window: &Window) -> &[Invoice] {
    &window.screen().model().invoices
}

fn press(window: &mut Window, key: Key) {
    window.key(key, Modifiers::NONE);
}

/// Returns the name, the value and the problem of each widget that shows a problem.
fn problems<A: App>(window: &Harness<Running<A>>) -> Vec<(&str, &str, &str)> {
    let widgets = window.screen().widgets().iter();
    widgets
        .filter_map(|widget| Some((&*widget.name, &*widget.value, widget.problem.as_deref()?)))
        .collect()
}
