//! The spreadsheet's language: a number, any text, or `=` and arithmetic on cells and `sum(A0:B3)`.

use std::{collections::BTreeSet, fmt};

use capsule_protocol::{Encapsulated, pure};

pub(crate) const COLUMNS: usize = 26;
pub(crate) const ROWS: usize = 100;
/// The length limit of a formula, in bytes. The limit keeps the parser's recursion shallow.
const MAX_FORMULA_LENGTH: usize = 500;

#[pure]
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Encapsulated)]
pub(crate) struct Address {
    pub(crate) column: usize,
    pub(crate) row: usize,
}

#[pure]
#[derive(Clone, PartialEq, Encapsulated)]
pub(crate) enum Value {
    Empty,
    Number(f64),
    Text(String),
    /// The result of arithmetic on text, or of a division by zero.
    Error,
}

pub(crate) fn letter(column: usize) -> char {
    char::from(b'A' + column as u8)
}

/// Returns the cells that a formula reads, or a message that says what is wrong with the formula.
pub(crate) fn reads(formula: &str) -> Result<BTreeSet<Address>, String> {
    let mut reads = BTreeSet::new();
    if let Some(arithmetic) = formula.trim().strip_prefix('=') {
        evaluate(arithmetic, &mut |address| {
            reads.insert(address);
            0.0
        })?;
    }
    Ok(reads)
}

/// Evaluates a formula. `value_at` gives the value of each cell that the formula reads.
pub(crate) fn value(formula: &str, value_at: &dyn Fn(Address) -> Value) -> Value {
    let mut number_at = |address| match value_at(address) {
        Value::Empty => 0.0,
        Value::Number(number) => number,
        Value::Text(_) | Value::Error => f64::NAN,
    };
    let number =
        |number: Option<f64>| number.filter(|number| number.is_finite()).map(Value::Number);
    match formula.trim() {
        "" => Value::Empty,
        text => match text.strip_prefix('=') {
            Some(arithmetic) => {
                number(evaluate(arithmetic, &mut number_at).ok()).unwrap_or(Value::Error)
            }
            None => number(text.parse().ok()).unwrap_or_else(|| Value::Text(text.into())),
        },
    }
}

fn evaluate(arithmetic: &str, number_at: &mut dyn FnMut(Address) -> f64) -> Result<f64, String> {
    if arithmetic.len() > MAX_FORMULA_LENGTH {
        return Err("that formula is too long".into());
    }
    let normalised = arithmetic.to_uppercase().replace('−', "-");
    let mut parser = Parser { rest: normalised.trim(), number_at };
    let number = parser.sum()?;
    if parser.rest.is_empty() { Ok(number) } else { Err(parser.expected("+, −, * or /")) }
}

/// A recursive-descent parser that evaluates the arithmetic as it reads it.
struct Parser<'a> {
    rest: &'a str,
    number_at: &'a mut dyn FnMut(Address) -> f64,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<f64, String> {
        let mut sum = self.product()?;
        loop {
            if self.consume("+") {
                sum += self.product()?;
            } else if self.consume("-") {
                sum -= self.product()?;
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<f64, String> {
        let mut product = self.factor()?;
        loop {
            if self.consume("*") {
                product *= self.factor()?;
            } else if self.consume("/") {
                product /= self.factor()?;
            } else {
                return Ok(product);
            }
        }
    }

    fn factor(&mut self) -> Result<f64, String> {
        if self.consume("-") {
            return Ok(-self.factor()?);
        }
        let inside = if self.consume("(") {
            self.sum()?
        } else if self.consume("SUM(") {
            self.range()?
        } else if self.rest.starts_with(|character: char| character.is_ascii_uppercase()) {
            let address = self.address()?;
            return Ok((self.number_at)(address));
        } else {
            let mistake = self.expected("a number or a cell");
            return self.word().parse().map_err(|_| mistake);
        };
        if self.consume(")") { Ok(inside) } else { Err(self.expected("a closing bracket")) }
    }

    fn range(&mut self) -> Result<f64, String> {
        let from = self.address()?;
        let to = if self.consume(":") { self.address()? } else { from };
        let span = |a: usize, b: usize| a.min(b)..=a.max(b);
        let columns = span(from.column, to.column);
        let cells = columns
            .flat_map(|column| span(from.row, to.row).map(move |row| Address { column, row }));
        Ok(cells.map(&mut self.number_at).sum())
    }

    fn address(&mut self) -> Result<Address, String> {
        let mistake = self.expected("a cell from A0 to Z99");
        let word = self.word();
        let column = (0..COLUMNS).find(|&column| word.starts_with(letter(column)));
        let row = word.get(1..).and_then(|digits| digits.parse().ok()).filter(|&row| row < ROWS);
        column.zip(row).map(|(column, row)| Address { column, row }).ok_or(mistake)
    }

    fn word(&mut self) -> &'a str {
        let end = self
            .rest
            .find(|character: char| !character.is_ascii_alphanumeric() && character != '.');
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        word
    }

    /// Skips `token` if the input starts with it, and returns whether it did.
    fn consume(&mut self, token: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(token) else { return false };
        self.rest = rest.trim_start();
        true
    }

    fn expected(&self, what: &str) -> String {
        match self.rest {
            "" => format!("the formula needs {what} at its end"),
            rest => format!("the formula needs {what} at {rest}"),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", letter(self.column), self.row)
    }
}
