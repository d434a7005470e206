//! Amounts as they are shown.

use capsule_widgets::ui::*;
use rust_decimal::Decimal;

/// Such as `1,250.00`, against the right edge.
pub(crate) fn money<M: Clone + 'static>(amount: Decimal) -> Element<M> {
    let mut text = format!("{:.2}", amount.abs());
    let whole_digits = text.len() - ".00".len();
    for index in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(index, ',');
    }
    let sign = if amount < Decimal::ZERO { "−" } else { "" };
    label(format!("{sign}{text}")).align(Place::End)
}
