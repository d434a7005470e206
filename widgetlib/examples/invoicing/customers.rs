//! The page of customers: a table that is edited in place, beside the form of one customer.

use capsule_widgets::{
    forms::{data_table, form, split_row},
    ui::*,
};
use rust_decimal::Decimal;

use crate::{
    buttons::cancel_and_save,
    ledger::{Customer, Invoice, Ledger},
    message::Message,
    money::money,
};

/// Builds the page. `open` is the key of the customer in the form, or `None` for a new customer.
pub(crate) fn page(ledger: &Ledger, open: Option<u32>) -> Element<Message> {
    let tools = row([
        button("New customer", Message::OpenCustomer(None)),
        button("Delete", Message::DeleteOpenRecord).enabled(open.is_some()),
    ]);
    let list = column([tools, table(ledger, open).grow()]).padding(0.3, 0.3);
    let details = scroll(editor(ledger, open)).padding(0.6, 0.3);
    split_row("Divider", 0.52, list, details)
}

struct CustomerRow {
    key: u32,
    customer: Customer,
    owed: Decimal,
}

fn table(ledger: &Ledger, open: Option<u32>) -> Element<Message> {
    let keys: Vec<u32> = ledger.customers.keys().copied().collect();
    let count = keys.len();
    let ledger = ledger.clone();
    let row_at = move |index: usize| {
        let key = keys[index];
        let owed = ledger.invoices_of(key).map(Invoice::owed).sum();
        CustomerRow { key, customer: ledger.customers[&key].clone(), owed }
    };
    data_table("All customers", count, row_at, |row| row.key)
        .editable_column("Customer", 9.5, |row| row.customer.name.clone(), Message::RenameCustomer)
        .growing()
        .column("Contact", 13.5, |row| row.customer.email.clone())
        .growing()
        .element_column("Owed", 6.0, |row| money(row.owed))
        .sorted_by(|row| row.owed)
        .aligned(Place::End)
        .select_one(open, |key| Message::OpenCustomer(Some(key)))
        .into_element()
}

fn editor(ledger: &Ledger, open: Option<u32>) -> Element<Message> {
    let customer = open.map(|key| ledger.customers[&key].clone()).unwrap_or_default();
    let title = if open.is_some() { &customer.name } else { "A new customer" };
    let save = move |customer| Message::SaveCustomer(open, customer);
    form(open, &customer, save, |form| {
        column([
            heading(title),
            form.field("Name", |customer| &mut customer.name),
            form.field("Email", |customer| &mut customer.email),
            form.text_area("Address", |customer| &mut customer.address),
            cancel_and_save(form),
        ])
    })
}
