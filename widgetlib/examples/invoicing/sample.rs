//! The records that the example starts with.

use chrono::{Days, NaiveDate};
use rust_decimal::Decimal;

use crate::ledger::{Customer, Invoice, Ledger, Line, total};

const CUSTOMERS: [(&str, &str, &str); 5] = [
    ("Harbour Bakery", "accounts@bakery.example", "3 Quay Street\nPortside"),
    ("Mill Lane Garage", "office@garage.example", "18 Mill Lane\nOverbridge"),
    ("Town Library", "finance@library.example", "1 Market Square\nOverbridge"),
    ("Orchard School", "bursar@school.example", "40 Orchard Road\nPortside"),
    ("Riverside Clinic", "", "7 Ferry Walk\nPortside"),
];

/// The things that are sold, each with its price in cents.
const ITEMS: [(&str, i64); 5] = [
    ("Shop sign, painted", 125_000),
    ("Posters, A2", 450),
    ("Design, by the hour", 6_500),
    ("Leaflets, box of 500", 3_875),
    ("Delivery", 1_200),
];

pub(crate) fn ledger(today: NaiveDate) -> Ledger {
    let customer = |(name, email, address): (&str, &str, &str)| Customer {
        name: name.into(),
        email: email.into(),
        address: address.into(),
    };
    Ledger {
        customers: (1..).zip(CUSTOMERS.map(customer)).collect(),
        invoices: (1..=12).map(|key| (key, invoice(key, today))).collect(),
    }
}

/// Makes up the invoice with this key. A few invoices are paid, and the last customer gets none.
fn invoice(key: u32, today: NaiveDate) -> Invoice {
    let line = |index: u32| {
        let (item, cents) = ITEMS[(key - 1 + index) as usize % ITEMS.len()];
        let quantity = if cents > 100_000 { 1 } else { 1 + key * (index + 2) % 9 };
        Line { item: item.into(), quantity, price: Decimal::new(cents, 2) }
    };
    let lines: Vec<Line> = (0..2 + key % 2).map(line).collect();
    let issued = today - Days::new(u64::from(13 - key) * 5);
    Invoice {
        number: 1_000 + key,
        customer: 1 + (key - 1) % 4,
        issued,
        due: issued + Days::new(30),
        paid: if (2..=5).contains(&key) { total(&lines) } else { Decimal::new(0, 2) },
        lines,
        is_sent: key < 11,
        notes: String::new(),
    }
}
