//! The page of invoices: a table of them all, beside the form of one invoice.

use capsule_widgets::{
    forms::{Form, FormLine, data_table, form, split_row},
    ui::*,
};
use chrono::NaiveDate;

use crate::{
    buttons::cancel_and_save,
    ledger::{Invoice, Ledger, Line, total},
    message::Message,
    money::money,
};

/// The widths of a line's columns, in ems.
const QUANTITY_WIDTH: f64 = 5.0;
const AMOUNT_WIDTH: f64 = 6.5;
const BUTTON_WIDTH: f64 = 6.0;

/// Builds the page. `open` is the key of the invoice in the form, or `None` for a new invoice.
pub(crate) fn page(
    ledger: &Ledger,
    open: Option<u32>,
    today: NaiveDate,
    theme: Theme,
) -> Element<Message> {
    let tools = row([
        button("New invoice", Message::OpenInvoice(None)),
        button("Delete", Message::DeleteOpenRecord).enabled(open.is_some()),
        space(),
        label("Owed in all").quiet(),
        money(ledger.invoices.values().map(Invoice::owed).sum()).bold(),
    ]);
    let list = column([tools, table(ledger, open, today, theme).grow()]).padding(0.3, 0.3);
    let details = editor(ledger, open, today).padding(0.6, 0.3);
    split_row("Divider", 0.42, list, details)
}

struct InvoiceRow {
    key: u32,
    invoice: Invoice,
    customer: String,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum InvoiceStatus {
    Overdue,
    Unsent,
    Sent,
    Paid,
}

impl InvoiceStatus {
    fn of(invoice: &Invoice, today: NaiveDate) -> Self {
        if !invoice.is_sent {
            Self::Unsent
        } else if invoice.owed().is_zero() {
            Self::Paid
        } else if invoice.due < today {
            Self::Overdue
        } else {
            Self::Sent
        }
    }

    fn label(self, theme: Theme) -> Element<Message> {
        match self {
            Self::Overdue => label("Overdue").color(theme.danger),
            Self::Unsent => label("Not sent").color(theme.accent),
            Self::Sent => label("Sent"),
            Self::Paid => label("Paid").quiet(),
        }
    }
}

fn table(ledger: &Ledger, open: Option<u32>, today: NaiveDate, theme: Theme) -> Element<Message> {
    let keys: Vec<u32> = ledger.invoices.keys().copied().collect();
    let count = keys.len();
    let ledger = ledger.clone();
    let row_at = move |index: usize| {
        let invoice = ledger.invoices[&keys[index]].clone();
        // The ledger's foreign key makes this index safe.
        let customer = ledger.customers[&invoice.customer].name.clone();
        InvoiceRow { key: keys[index], invoice, customer }
    };
    data_table("All invoices", count, row_at, |row| row.key)
        .column("No.", 4.5, |row| row.invoice.number)
        .column("Billed to", 9.5, |row| row.customer.clone())
        .growing()
        .element_column("Status", 5.5, move |row| {
            InvoiceStatus::of(&row.invoice, today).label(theme)
        })
        .sorted_by(move |row| InvoiceStatus::of(&row.invoice, today))
        .element_column("Owed", 6.0, |row| money(row.invoice.owed()))
        .sorted_by(|row| row.invoice.owed())
        .aligned(Place::End)
        .select_one(open, |key| Message::OpenInvoice(Some(key)))
        .into_element()
}

fn editor(ledger: &Ledger, open: Option<u32>, today: NaiveDate) -> Element<Message> {
    let (invoice, title) = match open {
        Some(key) => {
            let invoice = ledger.invoices[&key].clone();
            let title = format!("Invoice {}", invoice.number);
            (invoice, title)
        }
        None => (ledger.blank_invoice(today), "A new invoice".into()),
    };
    let mut customers: Vec<_> =
        ledger.customers.iter().map(|(&key, customer)| (&customer.name, key)).collect();
    customers.sort_by_key(|(name, _)| name.to_lowercase());

    let save = move |invoice| Message::SaveInvoice(open, invoice);
    form(open, &invoice, save, |form| {
        let controls = column([
            form.field("Number", |invoice| &mut invoice.number),
            form.drop_down("Customer", |invoice| &mut invoice.customer, customers),
            form.field("Issued", |invoice| &mut invoice.issued),
            form.field("Due", |invoice| &mut invoice.due),
            lines(form).card(),
            form.field("Received", |invoice| &mut invoice.paid),
            form.text_area("Notes", |invoice| &mut invoice.notes).grow(),
        ]);
        let footer = row([
            form.checkbox("Sent to the customer", |invoice| &mut invoice.is_sent),
            cancel_and_save(form),
        ]);
        column([heading(title), scroll(controls).grow(), footer])
    })
}

fn lines(form: &Form<Invoice, Message>) -> Element<Message> {
    let titles = row([
        label("Item").grow(),
        label("Quantity").width(QUANTITY_WIDTH),
        label("Price").width(AMOUNT_WIDTH),
        label("Amount").align(Place::End).width(AMOUNT_WIDTH),
        Element::default().width(BUTTON_WIDTH),
    ]);
    // The total is shown as soon as the lines are valid, even if the rest of the invoice is not.
    let sum = form.value_of(|invoice| &mut invoice.lines).map(|lines| money(total(&lines)));
    let footer = row([
        form.add_line("Add a line", |invoice| &mut invoice.lines, Line::default()),
        space(),
        label("Total").bold(),
        sum.unwrap_or_else(no_amount).bold().width(AMOUNT_WIDTH).id("total"),
        Element::default().width(BUTTON_WIDTH),
    ]);
    column([titles.quiet(), form.lines("Lines", |invoice| &mut invoice.lines, line), footer])
}

fn line(line: &FormLine<Line, Message>) -> Element<Message> {
    let amount = line.value().map_or_else(no_amount, |line| money(line.amount()));
    row([
        line.field("Item", |line| &mut line.item).without_caption(),
        line.field("Quantity", |line| &mut line.quantity).without_caption().width(QUANTITY_WIDTH),
        line.field("Price", |line| &mut line.price).without_caption().width(AMOUNT_WIDTH),
        amount.width(AMOUNT_WIDTH),
        line.remove("Remove").width(BUTTON_WIDTH),
    ])
}

fn no_amount() -> Element<Message> {
    label("–").align(Place::End)
}
