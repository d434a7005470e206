//! An order made of other crates' types, with rules on its lines and errors of its own.
//!
//! `cargo run -p capsule-protocol --example order --features chrono,rust_decimal,uuid`

#![forbid(unsafe_code)]

use capsule_protocol::{Capsule, Encapsulated, invariant, pure};
use chrono::{DateTime, NaiveDate, Utc};
use rust_decimal::Decimal;
use uuid::Uuid;

#[derive(Debug, PartialEq, thiserror::Error)]
enum OrderError {
    #[error("the quantity must be at least 1")]
    NoQuantity,
    #[error("the price {0} is negative")]
    NegativePrice(Decimal),
    #[error("the order has no lines")]
    Empty,
    #[error("it is due before it was placed")]
    DueTooEarly,
    #[error("the total is {excess} over the credit")]
    OverCredit { excess: Decimal },
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(error = OrderError)]
#[invariant(self.quantity > 0, OrderError::NoQuantity)]
#[invariant(self.price >= Decimal::ZERO, OrderError::NegativePrice(self.price))]
struct Line {
    product: Uuid,
    quantity: u32,
    price: Decimal,
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(error = OrderError)]
#[invariant(!self.lines.is_empty(), OrderError::Empty)]
#[invariant(self.placed.date_naive() <= self.due, OrderError::DueTooEarly)]
#[invariant(
    self.total() <= self.credit,
    OrderError::OverCredit { excess: self.total() - self.credit }
)]
struct Order {
    id: Uuid,
    placed: DateTime<Utc>,
    due: NaiveDate,
    credit: Decimal,
    lines: Vec<Line>,
}

#[pure]
impl Order {
    fn total(&self) -> Decimal {
        let costs = self.lines.iter().map(|line| line.price.saturating_mul(line.quantity.into()));
        costs.fold(Decimal::ZERO, Decimal::saturating_add)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let line = Line { product: Uuid::from_u128(7), quantity: 2, price: Decimal::new(19_99, 2) };
    let mut order = Capsule::new(Order {
        id: Uuid::from_u128(1),
        placed: DateTime::UNIX_EPOCH,
        due: NaiveDate::from_ymd_opt(1970, 1, 8).ok_or("no such date")?,
        credit: Decimal::ONE_HUNDRED,
        lines: vec![line],
    })?;

    let refused = order.transform(|order| order.lines[0].quantity = 0).unwrap_err();
    println!("{}", refused.message());
    assert_eq!(refused.message(), "lines[0]: the quantity must be at least 1");

    let refused = order.transform(|order| order.lines[0].quantity = 6).unwrap_err();
    let error: OrderError = refused.into_error().ok_or("no error")?.into_first();
    println!("{error}");
    assert_eq!(error, OrderError::OverCredit { excess: Decimal::new(19_94, 2) });

    println!("order {} of {} comes to {}", order.id, order.lines[0].product, order.total());
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
