//! Parses a date whose day, month and year are in any order that leaves no doubt.

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

const NEEDS_A_DATE: &str = "this needs a date, such as 2030-12-31 or 31 Dec 2030";

#[derive(Clone, Copy)]
enum DateToken {
    /// A year must have four digits, because two could be a year of any century, or a day.
    Year(u32),
    /// A number of one or two digits, which is a day or a month.
    Number(u32),
    Month(u32),
}

/// Returns the date in the form `2030-12-31`, if the text can mean only one date.
pub(super) fn to_iso_date(text: &str) -> Result<String, String> {
    use DateToken::{Month, Number, Year};
    let tokens = text.split(|letter: char| letter.is_whitespace() || "-/.,年月日".contains(letter));
    let tokens: Option<Vec<DateToken>> =
        tokens.filter(|token| !["", "of"].contains(token)).map(token).collect();
    let (year, month, day) = match *tokens.unwrap_or_default() {
        [Year(year), Number(month) | Month(month), Number(day)]
        | [Number(day), Month(month), Year(year)]
        | [Month(month), Number(day), Year(year)] => (year, month, day),
        [Number(first @ 1..=12), Number(second @ 1..=12), Year(year)] if first != second => {
            let name = |month: u32| MONTHS[month as usize - 1];
            return Err(format!(
                "this could be {first} {} or {second} {}, so write {} or {}",
                name(second),
                name(first),
                iso(year, second, first),
                iso(year, first, second),
            ));
        }
        [Number(first), Number(second), Year(year)] => (year, first.min(second), first.max(second)),
        _ => return Err(NEEDS_A_DATE.into()),
    };
    if !(1..=days_in(year, month)).contains(&day) {
        return Err("there is no such day".into());
    }
    Ok(iso(year, month, day))
}

fn iso(year: u32, month: u32, day: u32) -> String {
    format!("{year:04}-{month:02}-{day:02}")
}

fn token(text: &str) -> Option<DateToken> {
    let text = text.to_lowercase();
    let is_start_of = |month: &&str| text.len() >= 3 && month.to_lowercase().starts_with(&text);
    if let Some(index) = MONTHS.iter().position(is_start_of) {
        return Some(DateToken::Month(index as u32 + 1));
    }
    let ordinal = ["st", "nd", "rd", "th"].into_iter().find_map(|ending| text.strip_suffix(ending));
    let digits = ordinal.unwrap_or(&text);
    match digits.len() {
        1 | 2 => digits.parse().ok().map(DateToken::Number),
        4 => digits.parse().ok().map(DateToken::Year),
        _ => None,
    }
}

fn days_in(year: u32, month: u32) -> u32 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
        4 | 6 | 9 | 11 => 30,
        2 => 28 + u32::from(is_leap),
        _ => 0,
    }
}
