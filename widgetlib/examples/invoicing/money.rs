//! Amounts as they are shown.

use capsule_widgets::ui::*;
use rust_decimal::Decimal;

/// Such as `1,250.00`, against the right edge.
pub(crate) fn money<M: Clone + 'static>(amount: Decimal) -> Element<M> {
    let mut text = format!("{:.2}", amount.abs());
    let units = text.len() - ".00".len();
    for place in (1..units).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    let sign = if amount < Decimal::ZERO { "−" } else { "" };
    label(format!("{sign}{text}")).align(Place::End)
}
