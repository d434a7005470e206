//! Parses text as people type it, or else says in plain words what is expected.
//!
//! A number or a date is recognised by how its type parses and prints, so the number and date types
//! of any crate work.

mod date;
mod number;

use std::{
    any::Any,
    fmt::Display,
    num::{IntErrorKind, ParseFloatError, ParseIntError},
    str::FromStr,
};

const NEEDS_A_NUMBER: &str = "this needs a number, such as 1,250.75";

pub(super) fn parse<V: FromStr<Err: Display + 'static> + Display + 'static>(
    text: &str,
) -> Result<V, String> {
    let accepts = |sample: &str| sample.parse::<V>().is_ok();
    let round_trips =
        |sample: &str| sample.parse::<V>().is_ok_and(|value| value.to_string() == sample);
    let as_typed = text.parse::<V>().or_else(|_| text.trim().parse());

    // A date type may have words of its own, such as "never". Its parser is not trusted with
    // digits, because some parsers read 03-04-27 as a day in the year 3.
    let is_own_word = || as_typed.is_ok() && !text.contains(char::is_numeric);
    if round_trips("2001-02-03") && !accepts("2001-13-45") && !is_own_word() {
        return date::to_iso_date(&to_ascii_digits(text))?
            .parse()
            .map_err(|error: V::Err| error.to_string());
    }

    let digits =
        as_typed.is_err().then(|| number::without_separators(&to_ascii_digits(text))).flatten();
    let parsed = digits.as_deref().map_or(as_typed, str::parse);
    match parsed {
        Ok(value) if is_finite(&value) => Ok(value),
        Ok(_) => Err(NEEDS_A_NUMBER.into()),
        Err(_) if digits.is_none() && round_trips("1250.75") && !accepts("x") => {
            Err(NEEDS_A_NUMBER.into())
        }
        Err(error) => Err(reword_error(&error, digits.as_deref())),
    }
}

/// Converts wide digits and signs, which input methods type, and the minus sign of typeset text, to
/// ASCII.
fn to_ascii_digits(text: &str) -> String {
    const WIDE_OFFSET: u32 = '０' as u32 - '0' as u32;
    let narrow = |letter: char| match letter {
        '−' => '-',
        '＋'..='９' => char::from_u32(u32::from(letter) - WIDE_OFFSET).unwrap_or(letter),
        _ => letter,
    };
    text.trim().chars().map(narrow).collect()
}

/// Whether `value` is anything but an infinite or NaN float. The standard library parses `NaN` and
/// `inf` as numbers.
fn is_finite(value: &dyn Any) -> bool {
    value.downcast_ref().is_none_or(|&number: &f64| number.is_finite())
        && value.downcast_ref().is_none_or(|&number: &f32| number.is_finite())
}

/// Rewords a parse error for users, because the standard library's errors are written for
/// programmers.
fn reword_error<E: Display + 'static>(error: &E, digits: Option<&str>) -> String {
    let any: &dyn Any = error;
    let is_negative = digits.is_some_and(|digits| digits.starts_with('-') && !digits.contains('.'));
    match any.downcast_ref().map(ParseIntError::kind) {
        Some(IntErrorKind::PosOverflow) => "that is too large".into(),
        Some(IntErrorKind::NegOverflow) => "that is too small".into(),
        Some(IntErrorKind::Zero) => "this cannot be 0".into(),
        Some(_) if is_negative => "this cannot be negative".into(),
        Some(_) => "this needs a whole number, such as 12".into(),
        None if any.is::<ParseFloatError>() => NEEDS_A_NUMBER.into(),
        None => error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use chrono::NaiveDate;
    use rust_decimal::Decimal;

    use super::*;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for text in
            ["1250", " 1250 ", "1,250", "1 250", "1\u{a0}250", "1'250", "+1,250", "１２５０"]
        {
            assert_eq!(parse(text), Ok(1250), "{text}");
        }
        assert_eq!(parse("−1,234,567.5"), Ok(-1_234_567.5));
        assert_eq!(parse(" 1,250 "), Ok(" 1,250 ".to_owned()));
    }

    #[test]
    fn a_number_that_is_unclear_is_never_guessed() {
        for text in [
            "1,25",
            "12,50",
            "0,250",
            "1,2500",
            "1250,000",
            "1.250,75",
            "1,250 000",
            "1 2",
            ",250",
            "NaN",
            "inf",
            "",
        ] {
            assert_eq!(parse::<f64>(text), Err(NEEDS_A_NUMBER.into()), "{text}");
        }
        assert_eq!(parse::<u32>("1.250"), Err("this needs a whole number, such as 12".into()));
        assert_eq!(parse::<u32>("-3"), Err("this cannot be negative".into()));
        assert_eq!(parse::<u8>("1,250"), Err("that is too large".into()));
    }

    #[test]
    fn a_decimal_of_another_crate_is_read_in_the_same_way() {
        assert_eq!(parse(" 1,250.50"), Ok(Decimal::new(125_050, 2)));
        assert_eq!(parse::<Decimal>("12,50"), Err(NEEDS_A_NUMBER.into()));
    }

    #[test]
    fn dates_are_read_as_people_type_them() {
        let date = NaiveDate::from_ymd_opt(2027, 3, 25).unwrap();
        for text in [
            "2027-03-25",
            " 2027/3/25 ",
            "25.3.2027",
            "3/25/2027",
            "25 March 2027",
            "Mar 25th, 2027",
            "25-mar-2027",
            "25th of March 2027",
            "２０２７年３月２５日",
        ] {
            assert_eq!(parse(text), Ok(date), "{text}");
        }
        assert_eq!(parse("3/3/2027"), Ok(NaiveDate::from_ymd_opt(2027, 3, 3).unwrap()));
    }

    #[test]
    fn a_date_that_is_unclear_is_never_guessed() {
        let error = |text| parse::<NaiveDate>(text).unwrap_err();
        assert_eq!(
            error("3/4/2027"),
            "this could be 3 April or 4 March, so write 2027-04-03 or 2027-03-04"
        );
        for text in ["03-04-27", "25 March", "25 ju 2027", "soon", ""] {
            assert_eq!(
                error(text),
                "this needs a date, such as 2030-12-31 or 31 Dec 2030",
                "{text}"
            );
        }
        for text in ["2027-02-29", "31/13/2027", "2027-25-03", "0 May 2027"] {
            assert_eq!(error(text), "there is no such day", "{text}");
        }
    }
}
