//! Formats counts of any size for people to read.

use std::fmt::Display;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// Groups a number's digits in threes, as in `52,734,053`.
pub(crate) fn grouped(number: impl Display) -> String {
    let text = number.to_string();
    let digits = text.trim_start_matches('-');
    let mut result = text[..text.len() - digits.len()].to_owned();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            result.push(',');
        }
        result.push(digit);
    }
    result
}

/// Whether `short` gives every digit.
pub(crate) fn is_short(count: &BigUint) -> bool {
    *count < BigUint::from(10_u64.pow(15))
}

/// Gives every digit of a count while that is readable, and otherwise the first four, as in
/// `7.171e48`.
pub(crate) fn short(count: &BigUint) -> String {
    if is_short(count) { grouped(count) } else { scientific(count) }
}

/// Gives the first four digits of a count, and its exponent. The count must have at least four.
pub(crate) fn scientific(count: &BigUint) -> String {
    let digits = count.to_string();
    format!("{}.{}e{}", &digits[..1], &digits[1..4], digits.len() - 1)
}

/// Returns the logarithm to base 10, or 0 for a count of 0.
pub(crate) fn log10(count: &BigUint) -> f64 {
    let dropped = count.bits().saturating_sub(64);
    let leading = (count >> dropped).to_f64().unwrap_or(1.0).max(1.0);
    leading.log10() + dropped as f64 * std::f64::consts::LOG10_2
}

/// Returns `per * part / whole`, rounded to the nearest whole number, or 0 if `whole` is 0.
pub(crate) fn quotient(part: &BigUint, whole: &BigUint, per: u32) -> BigUint {
    if whole.is_zero() { BigUint::ZERO } else { (part * per + whole / 2_u32) / whole }
}

/// Formats a share as a percentage, such as `89%`. Only exactly none is 0%, and only all is 100%.
pub(crate) fn share(part: &BigUint, whole: &BigUint) -> String {
    match quotient(part, whole, 100).to_u32() {
        Some(0) if !part.is_zero() => "<1%".into(),
        Some(100) if part != whole => ">99%".into(),
        percent => format!("{}%", percent.unwrap_or(100)),
    }
}

/// Formats a number with its noun, as in `1 box` or `2 boxes`.
pub(crate) fn counted(number: u64, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { many })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_of_any_size() {
        let huge = BigUint::from(71_719_u32) * BigUint::from(10_u32).pow(396);
        assert_eq!([grouped(-1_000), grouped(999), short(&huge)], ["-1,000", "999", "7.171e400"]);
        assert!((log10(&huge) - 400.855_634).abs() < 1e-6);
        assert_eq!(share(&1_u32.into(), &huge), "<1%");
        assert_eq!(share(&(&huge - 1_u32), &huge), ">99%");
        assert_eq!(share(&47_029_072_u32.into(), &52_734_053_u32.into()), "89%");
    }
}
