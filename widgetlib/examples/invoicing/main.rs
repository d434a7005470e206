//! An invoicing application, in which customers, invoices and their lines are edited in forms. The
//! records' rules are all in `ledger.rs`. The application starts with sample records, and saves a
//! ledger as JSON.

mod buttons;
mod customers;
mod invoices;
mod ledger;
mod message;
mod money;
mod sample;
#[cfg(test)]
mod tests;

use std::error::Error;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{
    documents::{Document, Format, Storage, file_menu},
    forms::{menu, menu_bar, repeating_shortcut, shortcut, system_theme},
    ui::*,
};
use chrono::{DateTime, NaiveDate};
use ledger::Ledger;
use message::{Message, Page};
// Unlike std's clock, this one works in a web page too.
use web_time::SystemTime;

#[derive(Clone, Encapsulated)]
#[invariant(self.next_key < u32::MAX, "a record's key is too large")]
#[invariant(self.open_invoice.is_none_or(|key| self.ledger.invoices.contains_key(&key)))]
#[invariant(self.open_customer.is_none_or(|key| self.ledger.customers.contains_key(&key)))]
struct Invoicing {
    ledger: Ledger,
    /// The key for the next new record. No key is used twice, even after an undo, because a form's
    /// unsaved entries are stored under the record's key.
    next_key: u32,
    page: Page,
    /// The key of the invoice in the form, or `None` for a new invoice.
    open_invoice: Option<u32>,
    /// The key of the customer in the form, or `None` for a new customer.
    open_customer: Option<u32>,
    today: NaiveDate,
    /// The chosen theme, or `None` to follow the system's.
    theme: Option<Theme>,
}

impl App for Invoicing {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        match message {
            Message::Show(page) => self.page = page,
            Message::OpenInvoice(key) => {
                self.page = Page::Invoices;
                self.open_invoice = key;
                if key.is_none() {
                    effects.focus("Customer");
                }
            }
            Message::OpenCustomer(key) => {
                self.page = Page::Customers;
                self.open_customer = key;
                if key.is_none() {
                    effects.focus("Name");
                }
            }
            Message::SaveInvoice(key, invoice) => {
                let key = key.unwrap_or_else(|| self.new_key());
                self.ledger.invoices.insert(key, invoice);
                self.open_invoice = Some(key);
            }
            Message::SaveCustomer(key, customer) => {
                let key = key.unwrap_or_else(|| self.new_key());
                self.ledger.customers.insert(key, customer);
                self.open_customer = Some(key);
            }
            Message::RenameCustomer(key, name) => {
                self.ledger.customers.entry(key).and_modify(|customer| customer.name = name);
            }
            Message::DeleteOpenRecord => self.delete_open_record(),
            Message::Theme(theme) => self.theme = theme,
        }
    }

    fn view(&self) -> Element<Message> {
        let page = match self.page {
            Page::Invoices => {
                invoices::page(&self.ledger, self.open_invoice, self.today, self.theme())
            }
            Page::Customers => customers::page(&self.ledger, self.open_customer),
        };
        let pages = tabs("Page", [Page::Invoices, Page::Customers], self.page, Message::Show);
        column([self.menus(), pages, page.grow()])
    }

    fn theme(&self) -> Theme {
        self.theme.unwrap_or_else(system_theme)
    }

    fn preferred_size(&self) -> Option<(u32, u32)> {
        Some((1100, 720))
    }

    fn is_undoable(message: &Message) -> bool {
        use Message::{DeleteOpenRecord, RenameCustomer, SaveCustomer, SaveInvoice};
        matches!(
            message,
            SaveInvoice(..) | SaveCustomer(..) | RenameCustomer(..) | DeleteOpenRecord
        )
    }

    /// Undo shows the record that it changes. It leaves the theme and the next key as they are.
    fn restore(&mut self, snapshot: Self) {
        *self = Self { next_key: self.next_key, theme: self.theme, ..snapshot };
    }
}

impl Document for Invoicing {
    const FORMAT: Format = Format::new("ledger", &["json"]);

    fn to_bytes(&self) -> Result<Vec<u8>, Box<dyn Error>> {
        Ok(serde_json::to_vec_pretty(&self.ledger)?)
    }

    fn load(&mut self, bytes: &[u8]) -> Result<(), Box<dyn Error>> {
        let ledger = serde_json::from_slice(bytes)?;
        *self = Self { theme: self.theme, ..Self::with_ledger(ledger, self.today) };
        Ok(())
    }

    fn clear(&mut self) {
        *self = Self { theme: self.theme, ..Self::with_ledger(Ledger::default(), self.today) };
    }
}

impl Invoicing {
    fn new(today: NaiveDate) -> Self {
        Self::with_ledger(sample::ledger(today), today)
    }

    fn with_ledger(ledger: Ledger, today: NaiveDate) -> Self {
        let last_key = ledger.invoices.keys().chain(ledger.customers.keys()).max();
        Self {
            next_key: last_key.map_or(1, |key| key.saturating_add(1)),
            page: Page::Invoices,
            open_invoice: ledger.invoices.keys().copied().next(),
            open_customer: ledger.customers.keys().copied().next(),
            ledger,
            today,
            theme: None,
        }
    }

    fn new_key(&mut self) -> u32 {
        let key = self.next_key;
        self.next_key += 1;
        key
    }

    fn delete_open_record(&mut self) {
        match self.page {
            Page::Invoices => {
                if let Some(key) = self.open_invoice.take() {
                    self.ledger.invoices.remove(&key);
                }
            }
            Page::Customers => {
                if let Some(key) = self.open_customer.take() {
                    self.ledger.customers.remove(&key);
                }
            }
        }
    }

    fn menus(&self) -> Element<Message> {
        let records = [
            shortcut("Ctrl+I", button("New invoice", Message::OpenInvoice(None))),
            shortcut("Ctrl+U", button("New customer", Message::OpenCustomer(None))),
        ];
        let edit = [
            repeating_shortcut("Ctrl+Z", undo_button("Undo")),
            repeating_shortcut("Ctrl+Y", redo_button("Redo")),
        ];
        let themes = [
            ("As the system", None),
            ("Light", Some(Theme::LIGHT)),
            ("Dark", Some(Theme::DARK)),
            ("High contrast", Some(Theme::HIGH_CONTRAST)),
        ];
        let view = themes
            .map(|(name, theme)| button(name, Message::Theme(theme)).selected(theme == self.theme));
        menu_bar([file_menu(), menu("Edit", edit), menu("Records", records), menu("View", view)])
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let seconds = SystemTime::UNIX_EPOCH.elapsed()?.as_secs().try_into()?;
    let now = DateTime::from_timestamp(seconds, 0).ok_or("the system's clock is out of range")?;
    let running = Running::new(Invoicing::new(now.date_naive()))?;
    Ok(running.with_documents(Storage::system("invoicing")).run()?)
}
