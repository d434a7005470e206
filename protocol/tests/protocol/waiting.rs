//! Once a rule has failed, no later rule or message panics because of it, and the ordinary rules of
//! a form are still all reported.

use std::{cmp::Ordering, collections::*, fmt, ops::Deref};

use capsule_protocol::*;

fn message<T: Invariant>(value: T) -> String {
    value.invariant().err().unwrap().to_string()
}

/// A row whose impls and methods all panic if it has no first number.
#[derive(Debug, PartialEq, Encapsulated)]
struct Row(Vec<u8>);

impl Row {
    fn len(&self) -> usize {
        self.0[0].into()
    }
}

impl PartialOrd for Row {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0[0].partial_cmp(&other.0[0])
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0[0].fmt(f)
    }
}

/// A list of words whose `Deref` panics if it has no first word.
#[derive(Encapsulated)]
struct Words(Vec<(String,)>, Vec<String>);

impl Deref for Words {
    type Target = String;

    fn deref(&self) -> &String {
        &self.1[0]
    }
}

trait Initial {
    fn first(&self) -> u8;
}

impl Initial for String {
    fn first(&self) -> u8 {
        self.as_bytes()[0]
    }
}

fn starts_well(word: &String) -> bool {
    word.first().is_ascii_alphabetic()
}

/// Declares a struct whose second rule would panic on the value, and expects only the first's message.
macro_rules! waits {
    ($($field:ident: $ty:ty = $value:expr),+ => $first:expr => $($second:tt)+) => {{
        #[derive(Encapsulated)]
        #[invariant($first, "first")]
        #[invariant($($second)+)]
        struct Input { $($field: $ty),+ }

        assert_eq!(message(Input { $($field: $value),+ }), "first", "{}", stringify!($($second)+));
    }};
}

#[test]
fn a_users_code_waits_whatever_it_is_called() {
    waits!(row: Row = Row(vec![]) => !self.row.0.is_empty() => self.row.len() < 9);
    waits!(row: Row = Row(vec![]) => !self.row.0.is_empty() => self.row <= Row(vec![1]));
    waits!(row: Row = Row(vec![]), other: Row = Row(vec![]) => !self.row.0.is_empty() => self.row < self.other);
    waits!(row: Row = Row(vec![]) => !self.row.0.is_empty() => self.row.to_string().is_empty());
    waits!(row: Row = Row(vec![]) => !self.row.0.is_empty() => format!("{}", self.row).is_empty());
    waits!(rows: Vec<Row> = vec![Row(vec![]), Row(vec![])] => self.rows.is_empty() => self.rows.is_sorted());
    waits!(words: Words = Words(vec![], vec![]) => !self.words.1.is_empty() => self.words.is_ascii());
    waits!(words: Words = Words(vec![], vec![]) => !self.words.1.is_empty() => "a".eq_ignore_ascii_case(&self.words));
    waits!(words: Words = Words(vec![], vec![]) => !self.words.0.is_empty() => *self.words == "a");
    waits!(name: String = String::new() => !self.name.is_empty() => self.name.first() > 0);
    waits!(names: Vec<String> = vec![String::new()] => self.names.is_empty() => self.names.iter().all(starts_well));
}

#[test]
fn stds_code_waits_where_it_would_panic() {
    waits!(all: List<u8> = List::new(), end: usize = 3 => self.end <= self.all.len() => self.all.range(..self.end).all(|n| *n > 0));
    waits!(lo: u8 = 2, hi: u8 = 1 => self.lo <= self.hi => self.hi - self.lo < 9);
    waits!(n: u8 = 255 => self.n < 9 => self.n + 1 < 9);
    waits!(n: u8 = 255 => self.n < 9 => Some(self.n).is_some_and(|n| n * 2 < 9));
    waits!(n: u8 = 255 => self.n < 9 => matches!(self.n, n if n + 1 < 9));
    waits!(n: i8 = -128 => self.n > 0 => -self.n < 9);
    waits!(n: i8 = -128 => self.n > 0 => self.n.abs() < 9);
    waits!(n: i8 = -128, by: i8 = -1 => self.n > 0 => self.n % self.by == 0);
    waits!(n: u32 = 99 => self.n < 9 => 1_u8 << self.n < 9);
    waits!(n: u32 = 99 => self.n < 9 => '1'.is_digit(self.n));
    waits!(n: usize = 99_999 => self.n < 9 => format!("{:1$}", "", self.n).is_empty());
    waits!(all: Vec<u8> = vec![200, 200] => self.all.len() < 2 => self.all.iter().sum::<u8>() < 9);
}

#[test]
fn a_message_waits_as_its_rule_does() {
    waits!(all: Vec<u8> = vec![] => !self.all.is_empty() => self.all.first() == Some(&0), "{}", self.all[0]);
    waits!(row: Row = Row(vec![]), n: u8 = 0 => !self.row.0.is_empty() => self.n > 0, "{}", self.row);

    #[derive(Debug, thiserror::Error)]
    enum Problem {
        #[error("backwards")]
        Backwards,
        #[error("{0} long")]
        Long(u8),
        #[error("ends at {hi}")]
        Early { hi: u8 },
    }

    #[derive(Encapsulated)]
    #[invariant(error = Problem)]
    #[invariant(self.lo <= self.hi, Problem::Backwards)]
    #[invariant(self.lo < 2, Problem::Long(self.hi - self.lo))]
    #[invariant(self.hi > 5, Problem::Early { hi: self.hi })]
    struct Span {
        lo: u8,
        hi: u8,
    }

    assert_eq!(message(Span { lo: 2, hi: 1 }), "backwards; ends at 1");
}

#[test]
fn a_rule_waits_for_those_that_other_rules_tie_it_to() {
    #[derive(Encapsulated)]
    #[invariant(self.code.len() == self.name.len())]
    #[invariant(!self.code.is_empty(), "no code")]
    #[invariant(starts_well(&self.name))]
    struct Tied {
        code: String,
        name: String,
    }

    #[derive(Encapsulated)]
    #[invariant(self.number > 0, "no number")]
    #[invariant(then: !self.name.is_empty())]
    #[invariant(starts_well(&self.name))]
    struct AfterOneThatWaited {
        number: u8,
        name: String,
    }

    #[derive(Encapsulated)]
    #[invariant]
    enum Variant {
        #[invariant(!name.is_empty(), "no name")]
        #[invariant(starts_well(name))]
        #[invariant(starts_well(code), "bad code")]
        Named { name: String, code: String },
    }

    assert_eq!(message(Tied { code: String::new(), name: String::new() }), "no code");
    assert_eq!(message(AfterOneThatWaited { number: 0, name: String::new() }), "no number");
    assert_eq!(
        message(Variant::Named { name: String::new(), code: "1".into() }),
        "no name; bad code"
    );
}

#[test]
fn the_ordinary_rules_of_a_form_are_all_reported() {
    const LEAST: usize = 8;

    #[derive(Clone, Copy, Encapsulated)]
    #[repr(C, packed)]
    struct Seats {
        _row: u8,
        most: u32,
    }

    #[derive(Encapsulated)]
    #[invariant(self.password.chars().count() >= LEAST, "{} of {LEAST}", self.password.len())]
    #[invariant(self.password.chars().any(char::is_uppercase), "b")]
    #[invariant(self.password.bytes().any(|byte| byte.is_ascii_digit()), "c")]
    #[invariant(self.password == self.again && self.password.trim() == self.password, "d")]
    #[invariant(!self.password.to_lowercase().contains(&self.again), "e")]
    #[invariant(starts_well(&self.name), "f")]
    #[invariant(self.adults >= 1, "g")]
    #[invariant(u32::from(self.adults + self.children) * 2 <= self.seats.most, "h")]
    #[invariant((1..=4).contains(&self.adults), "i")]
    #[invariant(match self.deposit { Some(sum) => sum / 2.0 > f64::from(self.adults), None => self.adults > 0 }, "j")]
    #[invariant(!self.tags.is_empty() && self.tags.len() < 3, "k")]
    #[invariant(self.tags.iter().map(|tag| tag.trim()).collect::<HashSet<_>>().len() == self.tags.len(), "l")]
    #[invariant(self.tags.iter().all(|tag| tag.parse::<u8>().is_ok_and(|number| number % 2 == 0)), "m")]
    #[invariant(self.tags.first().map(String::as_str) == Some(&self.name), "n")]
    #[invariant(self.tags.first().map(String::as_str) != self.tags.is_empty().then_some(&self.name))]
    struct Booking {
        password: String,
        again: String,
        name: String,
        adults: u8,
        children: u8,
        seats: Seats,
        deposit: Option<f64>,
        tags: Vec<String>,
    }

    let booking = Booking {
        password: "abc".into(),
        again: "a".into(),
        name: "1".into(),
        adults: 0,
        children: 9,
        seats: Seats { _row: 0, most: 4 },
        deposit: None,
        tags: vec!["x".into(); 3],
    };
    assert_eq!(message(booking), "3 of 8; b; c; d; e; f; g; h; i; j; k; l; m; n");
}

#[test]
fn a_generic_rule_is_judged_by_the_types_that_it_is_given() {
    #[derive(Encapsulated)]
    #[invariant(self.0.len() < 2, "long")]
    #[invariant(self.0.is_sorted(), "unsorted")]
    struct Sorted<T: PartialOrd>(Vec<T>);

    assert_eq!(message(Sorted(vec![2, 1])), "long; unsorted");
    assert_eq!(message(Sorted(vec![Row(vec![]), Row(vec![])])), "long");
}

#[test]
fn a_relation_that_relies_on_another_gives_an_error() {
    fn slope(first: &(i8, i8), second: &(i8, i8)) -> i8 {
        (second.1 - first.1) / (second.0 - first.0)
    }

    #[derive(Encapsulated)]
    #[invariant(self.0.all_distinct(|point| point.0), "twice")]
    #[invariant(self.0.ordered_by(|point| point.0).all_adjacent(|a, b| slope(a, b) < 2), "steep")]
    struct Track(List<(i8, i8)>);

    assert_eq!(message(Track(List::from([(0, 0), (0, 1)]))), "twice");
    assert_eq!(message(Track(List::from([(0, 0), (1, 9), (1, 9)]))), "twice; steep");
}
