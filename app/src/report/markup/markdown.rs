//! Writes Markdown, with GitHub's tables.

use std::io::{self, Write};

pub(super) fn escaped(text: &str) -> String {
    let mut result = String::new();
    for letter in text.chars() {
        match letter {
            '&' => result += "&amp;",
            '<' => result += "&lt;",
            '>' => result += "&gt;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
                result.extend(['\\', letter])
            }
            _ => result.push(letter),
        }
    }
    result
}

/// Escapes a whole line. At the start of a line, `-` and `1.` are markup too.
pub(super) fn escaped_line(text: &str) -> String {
    let mut line = escaped(text.trim());
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let marks: &[char] = if digits == 0 { &['-', '+', '='] } else { &['.', ')'] };
    if line[digits..].starts_with(marks) {
        line.insert(digits, '\\');
    }
    line
}

/// Returns at least `least` backticks, and more than `text` has in a row.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

pub(super) fn inline_code(text: &str) -> String {
    let fence = fence(text, 1);
    format!("{fence}{text}{fence}")
}

pub(super) fn code(out: &mut dyn Write, text: &str) -> io::Result<()> {
    let fence = fence(text, 3);
    writeln!(out, "{fence}text\n{}\n{fence}", text.trim_end())
}

pub(super) fn list(out: &mut dyn Write, mut items: impl Iterator<Item = String>) -> io::Result<()> {
    writeln!(out)?;
    items.try_for_each(|item| writeln!(out, "- {}", escaped_line(&item)))
}

pub(super) fn table(
    out: &mut dyn Write,
    header: &[&str],
    text_columns: usize,
    mut rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    writeln!(out, "{}", row(header))?;
    writeln!(
        out,
        "|{}{}",
        "---|".repeat(text_columns),
        "--:|".repeat(header.len() - text_columns)
    )?;
    rows.try_for_each(|cells| writeln!(out, "{}", row(&cells)))
}

fn row(cells: &[impl AsRef<str>]) -> String {
    let cell = |text: &str| {
        let indent = text.len() - text.trim_start().len();
        let one_line: Vec<&str> = text.lines().map(str::trim).collect();
        format!(" {}{} |", "&emsp;".repeat(indent / 2), escaped(&one_line.join(" ")))
    };
    cells.iter().fold("|".into(), |row, text| row + &cell(text.as_ref()))
}
