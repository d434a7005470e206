//! Parses a capsule from text.

use core::{error::Error, fmt, str::FromStr};

use crate::{capsule::Capsule, protocol::Protocol, traits::Invariant, violation::Violation};

/// Parses a `T` and checks it, so that a capsule can be a command-line argument.
impl<T: Invariant + FromStr, P: Protocol> FromStr for Capsule<T, P> {
    type Err = ParseError<T::Err, T::Error>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let value: T = text.parse().map_err(ParseError::Malformed)?;
        Self::with_protocol(value).map_err(ParseError::Violated)
    }
}

/// Why text did not become a capsule: the parser's error `A`, or the invariant's error `E`. Its
/// `Display` is written for an end user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseError<A, E> {
    /// The text could not be parsed.
    Malformed(A),
    /// The value is not valid.
    Violated(Violation<E>),
}

impl<A: fmt::Display, E: fmt::Display> fmt::Display for ParseError<A, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(error) => error.fmt(f),
            Self::Violated(violation) => f.write_str(&violation.message()),
        }
    }
}

impl<A: fmt::Debug + fmt::Display, E: fmt::Debug + fmt::Display> Error for ParseError<A, E> {}
