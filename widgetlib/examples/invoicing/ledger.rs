//! The records and their rules. No other file needs to check these rules.

use capsule_protocol::{Encapsulated, Map, invariant, pure};
use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

/// The customer of a new invoice until one is chosen. Real keys begin at 1.
pub(crate) const NO_CUSTOMER: u32 = 0;

#[pure]
#[derive(Clone, Default, Encapsulated, Serialize, Deserialize)]
#[invariant(
    self.customers.all_distinct(|_, customer| customer.name.trim().to_lowercase()),
    "another customer has this name"
)]
#[invariant(
    self.invoices.all_distinct(|_, invoice| invoice.number),
    "another invoice has this number"
)]
#[invariant(
    self.invoices.all_in(|_, invoice| invoice.customer, &self.customers),
    "an invoice would be left without its customer"
)]
pub(crate) struct Ledger {
    pub(crate) customers: Map<u32, Customer>,
    pub(crate) invoices: Map<u32, Invoice>,
}

#[pure]
#[derive(Clone, Debug, Default, PartialEq, Encapsulated, Serialize, Deserialize)]
#[invariant(!self.name.trim().is_empty(), "a name is needed")]
#[invariant(
    self.email.is_empty() || self.email.contains('@'),
    "this needs an address, such as accounts@example.com"
)]
pub(crate) struct Customer {
    pub(crate) name: String,
    pub(crate) email: String,
    pub(crate) address: String,
}

#[pure]
#[derive(Clone, Debug, PartialEq, Encapsulated, Serialize, Deserialize)]
#[invariant(self.customer != NO_CUSTOMER, "choose a customer")]
#[invariant(self.issued <= self.due, "an invoice cannot be due before it is issued")]
#[invariant(!self.lines.is_empty(), "an invoice needs at least one line")]
#[invariant(self.paid >= Decimal::ZERO, "a payment cannot be negative")]
#[invariant(self.paid.round_dp(2) == self.paid, "an amount has at most two decimals")]
#[invariant(self.paid <= total(&self.lines), "more would be paid than the total")]
pub(crate) struct Invoice {
    pub(crate) number: u32,
    pub(crate) customer: u32,
    pub(crate) issued: NaiveDate,
    pub(crate) due: NaiveDate,
    pub(crate) lines: Vec<Line>,
    pub(crate) paid: Decimal,
    pub(crate) is_sent: bool,
    pub(crate) notes: String,
}

#[pure]
#[derive(Clone, Debug, PartialEq, Encapsulated, Serialize, Deserialize)]
#[invariant(!self.item.trim().is_empty(), "say what was sold")]
#[invariant(self.quantity > 0, "at least 1")]
#[invariant(self.price >= Decimal::ZERO, "a price cannot be negative")]
#[invariant(self.price < Decimal::new(1_000_000, 0), "a price is under 1,000,000")]
#[invariant(self.price.round_dp(2) == self.price, "a price has at most two decimals")]
pub(crate) struct Line {
    pub(crate) item: String,
    pub(crate) quantity: u32,
    pub(crate) price: Decimal,
}

#[pure]
impl Line {
    pub(crate) fn amount(&self) -> Decimal {
        self.price * Decimal::from(self.quantity)
    }
}

#[pure]
pub(crate) fn total(lines: &[Line]) -> Decimal {
    lines.iter().map(|line| line.amount()).sum()
}

impl Invoice {
    pub(crate) fn owed(&self) -> Decimal {
        total(&self.lines) - self.paid
    }
}

impl Default for Line {
    fn default() -> Self {
        Self { item: String::new(), quantity: 1, price: Decimal::new(0, 2) }
    }
}

impl Ledger {
    /// Returns an invoice for the user to fill in. It is not valid yet, so it stays outside the
    /// ledger until it is saved.
    pub(crate) fn blank_invoice(&self, today: NaiveDate) -> Invoice {
        let last_number = self.invoices.greatest(|_, invoice| invoice.number).unwrap_or(0);
        Invoice {
            number: last_number.saturating_add(1),
            customer: NO_CUSTOMER,
            issued: today,
            due: today + chrono::Days::new(30),
            lines: vec![Line::default()],
            paid: Decimal::new(0, 2),
            is_sent: false,
            notes: String::new(),
        }
    }

    pub(crate) fn invoices_of(&self, customer: u32) -> impl Iterator<Item = &Invoice> {
        self.invoices.values().filter(move |invoice| invoice.customer == customer)
    }
}
