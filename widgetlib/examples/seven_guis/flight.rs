//! Task 3: a flight booker, in which the return is never before the departure.

use std::{fmt, str::FromStr};

use capsule_protocol::{Encapsulated, invariant, pure};
use capsule_widgets::ui::*;

#[derive(Clone, Encapsulated)]
#[invariant(!self.is_return || self.return_date >= self.departure, "the return is before the departure")]
pub(crate) struct Flight {
    is_return: bool,
    departure: Date,
    return_date: Date,
    is_booked: bool,
}

#[pure]
#[derive(Clone, Copy, PartialEq, PartialOrd, Encapsulated)]
#[invariant((1..=12).contains(&self.month), "a year has twelve months")]
#[invariant(then: (1..=self.days_in_month()).contains(&self.day), "that month has no such day")]
pub(crate) struct Date {
    year: u16,
    month: u8,
    day: u8,
}

#[derive(Clone)]
pub(crate) enum Message {
    Return(bool),
    DepartureDate(Date),
    ReturnDate(Date),
    Book(bool),
}

const ONE_WAY: &str = "One-way flight";
const RETURN: &str = "Return flight";

impl Flight {
    pub(crate) fn update(&mut self, message: Message) {
        match message {
            Message::Return(is_return) => {
                self.is_return = is_return;
                if self.return_date < self.departure {
                    self.return_date = self.departure;
                }
            }
            Message::DepartureDate(date) => self.departure = date,
            Message::ReturnDate(date) => self.return_date = date,
            Message::Book(is_booked) => self.is_booked = is_booked,
        }
    }

    pub(crate) fn view(&self) -> Element<Message> {
        let kind = if self.is_return { RETURN } else { ONE_WAY };
        let form = [
            drop_down("Kind", [ONE_WAY, RETURN], kind, |kind| Message::Return(kind == RETURN)),
            field("Departure", self.departure, Message::DepartureDate),
            field("Return", self.return_date, Message::ReturnDate).enabled(self.is_return),
            row([space(), button("Book", Message::Book(true)).primary()]),
        ];
        column([
            column(form).width(24.0),
            if self.is_booked { self.receipt() } else { Element::default() },
        ])
    }

    fn receipt(&self) -> Element<Message> {
        let text = if self.is_return {
            format!(
                "You have booked a flight on {}, returning on {}.",
                self.departure, self.return_date
            )
        } else {
            format!("You have booked a one-way flight on {}.", self.departure)
        };
        dialog(
            "Booked",
            label(text),
            [button("OK", Message::Book(false)).primary()],
            Message::Book(false),
        )
    }
}

impl Default for Flight {
    fn default() -> Self {
        let date = Date { year: 2027, month: 4, day: 4 };
        Self { is_return: false, departure: date, return_date: date, is_booked: false }
    }
}

#[pure]
impl Date {
    fn days_in_month(&self) -> u8 {
        let is_multiple_of = |period: u16| self.year.is_multiple_of(period);
        match self.month {
            2 if is_multiple_of(400) || is_multiple_of(4) && !is_multiple_of(100) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }
}

impl FromStr for Date {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let read = || match text.split('.').collect::<Vec<_>>()[..] {
            [day, month, year] if year.len() == 4 => Some(Self {
                year: year.parse().ok()?,
                month: month.parse().ok()?,
                day: day.parse().ok()?,
            }),
            _ => None,
        };
        read().ok_or("write a date as 27.03.2027")
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}.{:02}.{:04}", self.day, self.month, self.year)
    }
}
