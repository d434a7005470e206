//! Reads whole numbers as people type them.

use std::ops::RangeInclusive;

use capsule_widgets::MAX_COORDINATE;
use num_bigint::BigUint;

use crate::{figures::grouped, limits, names::quoted};

/// Reads `20`, `+20`, `20.0` or `2e1` as 20. `what` names the number in an error.
pub(crate) fn whole(text: &str, what: &str, range: RangeInclusive<i64>) -> Result<i64, String> {
    let text = text.trim();
    let value = text.replace('−', "-").parse::<f64>().ok().filter(|value| !value.is_nan());
    let least = *range.start();
    let most = *range.end();
    let shown = || quoted(text);
    match value {
        None => Err(format!("{what} must be a number, not {}", shown())),
        Some(value) if value > most as f64 => {
            Err(format!("{what} is {}, over the limit of {}", shown(), grouped(most)))
        }
        Some(value) if value.fract() != 0.0 && value.is_finite() => {
            Err(format!("{what} must be a whole number, not {}", shown()))
        }
        Some(value) if value >= least as f64 => Ok(value as i64),
        Some(_) if least == 1 => Err(format!("{what} must be positive, not {}", shown())),
        Some(_) => Err(format!("{what} is {}, under the limit of {}", shown(), grouped(least))),
    }
}

/// Reads an exact count of any size, which may be grouped as reports show it: `52,734,053`.
pub(crate) fn count(text: &str, what: &str) -> Result<BigUint, String> {
    let text = text.trim();
    if text.len() > limits::COUNT_DIGITS {
        return Err(format!(
            "{what} is over the limit of {} digits",
            grouped(limits::COUNT_DIGITS)
        ));
    }
    let figures = text.strip_suffix(".0").unwrap_or(text);
    match figures.replace(',', "").parse::<BigUint>() {
        Ok(count) if !figures.contains(',') || figures == grouped(&count) => Ok(count),
        _ => Err(format!("{what} must be a whole number with every digit, not {}", quoted(text))),
    }
}

pub(crate) fn position(text: &str, what: &str) -> Result<i32, String> {
    let most = i64::from(MAX_COORDINATE);
    whole(text, what, -most..=most).map(|value| value as i32)
}

pub(crate) fn size(text: &str, what: &str) -> Result<i32, String> {
    whole(text, what, 1..=MAX_COORDINATE.into()).map(|value| value as i32)
}
