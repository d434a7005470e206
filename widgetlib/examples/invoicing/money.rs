//! Formats amounts of money.

use capsule_widgets::ui::*;
use rust_decimal::Decimal;

/// Returns a right-aligned label for an amount, such as `1,250.00`.
pub(crate) fn money<M: Clone + 'static>(amount: Decimal) -> Element<M> {
    let mut text = format!("{:.2}", amount.abs());
    let whole_digits = text.len() - ".00".len();
    // A comma goes before each group of three digits, counting from the right.
    for index in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(index, ',');
    }
    let sign = if amount < Decimal::ZERO { "−" } else { "" };
    label(format!("{sign}{text}")).align(Place::End)
}
