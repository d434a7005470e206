//! Writes LaTeX to `\input` into a document. The output needs no package.

use std::io::{self, Write};

/// A `tabular` cannot break across pages, so a table with more lines than this is split.
const LINES_PER_PAGE: usize = 40;
/// A table with more columns than this is set tighter, so that it stays on the page.
const MANY_COLUMNS: usize = 8;
/// The number of letters of code that fit across a page of the `article` class.
const CODE_WIDTH: usize = 80;

pub(super) fn escaped(text: &str) -> String {
    let mut result = String::new();
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '%' | '&' | '_' | '#' | '$' | '{' | '}' => result.extend(['\\', letter]),
            '\\' => result += "\\textbackslash{}",
            '^' => result += "\\textasciicircum{}",
            '~' => result += "\\textasciitilde{}",
            '|' => result += "\\textbar{}",
            '<' => result += "\\textless{}",
            '>' => result += "\\textgreater{}",
            '`' => result += "\\textasciigrave{}",
            // The default font has no straight double quote.
            '"' => result += "\\texttt{\\char34}",
            // The preceding command would take a leading `[` or `*` for its own argument.
            '[' | '*' if result.is_empty() => result.extend(['{', letter, '}']),
            // LaTeX would join two of these in a row into one sign.
            '-' | '\'' | ',' if letters.peek() == Some(&letter) => {
                result.extend([letter, '{', '}'])
            }
            _ => result.push(letter),
        }
    }
    result
}

/// Formats a command line. The right margin is left ragged, because a command cannot be hyphenated.
pub(super) fn inline_code(text: &str) -> String {
    let text = escaped(text).replace('\'', "\\textquotesingle{}");
    format!("{{\\raggedright\\texttt{{{text}}}\\par}}")
}

/// Writes a block of code. Nothing can be escaped in `verbatim`, so this is only for the program's
/// own text.
pub(super) fn code(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "{{\\footnotesize\n\\begin{{verbatim}}")?;
    for mut line in text.trim_end().lines() {
        while let Some((end, _)) = line.char_indices().nth(CODE_WIDTH) {
            writeln!(out, "{}", &line[..end])?;
            line = &line[end..];
        }
        writeln!(out, "{line}")?;
    }
    writeln!(out, "\\end{{verbatim}}\n}}")
}

pub(super) fn list(out: &mut dyn Write, mut items: impl Iterator<Item = String>) -> io::Result<()> {
    writeln!(out, "\\begin{{itemize}}")?;
    items.try_for_each(|item| writeln!(out, "\\item {}", escaped(item.trim())))?;
    writeln!(out, "\\end{{itemize}}")
}

pub(super) fn table(
    out: &mut dyn Write,
    header: &[&str],
    text_columns: usize,
    rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    let columns = "l".repeat(text_columns) + &"r".repeat(header.len() - text_columns);
    let size =
        if header.len() > MANY_COLUMNS { "\\footnotesize\\tabcolsep=4pt" } else { "\\small" };
    let mut rows = rows.peekable();
    loop {
        // The table goes in a box, so that one wider than the text can spread into both margins.
        writeln!(out, "\\begin{{center}}{size}\\makebox[\\linewidth]{{%")?;
        writeln!(out, "\\begin{{tabular}}{{{columns}}}")?;
        writeln!(out, "\\hline\n{}\n\\hline", row(header))?;
        let mut lines = 0;
        while let Some(cells) = rows.next_if(|_| lines < LINES_PER_PAGE) {
            lines += cells.iter().map(|cell| cell.lines().count()).fold(1, usize::max);
            writeln!(out, "{}", row(&cells))?;
        }
        writeln!(out, "\\hline\n\\end{{tabular}}}}\n\\end{{center}}")?;
        if rows.peek().is_none() {
            return Ok(());
        }
    }
}

fn row(cells: &[impl AsRef<str>]) -> String {
    cells.iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(" & ") + " \\\\"
}

fn cell(text: &str) -> String {
    if let Some((first, rest)) = text.split_once('\n') {
        let small = |line| format!("\\scriptsize\\strut {}\\cr", cell(line));
        let rest: String = rest.lines().map(small).collect();
        return format!("\\vtop{{\\halign{{\\hfil#\\cr\\strut {}\\cr{rest}}}}}", cell(first));
    }
    let indent = text.len() - text.trim_start().len();
    "\\quad ".repeat(indent / 2) + &escaped(text.trim())
}
