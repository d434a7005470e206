//! A page of words and tables, in plain text, Markdown or LaTeX. All that it is given stays text.

mod latex;
mod markdown;
mod plain;

use std::io::{self, Write};

use super::recipe::Recipe;

#[derive(Clone, Copy)]
pub(super) enum Markup {
    Plain,
    Markdown,
    Latex,
}

pub(crate) struct Sheet<'a> {
    out: &'a mut dyn Write,
    markup: Markup,
    is_empty: bool,
}

impl<'a> Sheet<'a> {
    /// Writes what `fill` puts on a sheet, and then how it was made.
    pub(super) fn write(
        out: &'a mut dyn Write,
        markup: Markup,
        recipe: &Recipe,
        fill: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut sheet = Self { out, markup, is_empty: true };
        fill(&mut sheet)?;
        let command = match markup {
            Markup::Plain => recipe.to_string(),
            Markup::Markdown => markdown::inline_code(&recipe.to_string()),
            Markup::Latex => latex::inline_code(&recipe.to_string()),
        };
        writeln!(sheet.next_block()?, "{} {command}", Recipe::lead())
    }

    pub(super) fn heading(&mut self, text: &str) -> io::Result<()> {
        let heading = match self.markup {
            Markup::Plain => format!("== {text}"),
            Markup::Markdown => format!("## {}", markdown::escaped(text)),
            Markup::Latex => format!("\\noindent\\textbf{{{}}}", latex::escaped(text)),
        };
        writeln!(self.next_block()?, "{heading}")
    }

    pub(super) fn paragraph(&mut self, text: &str) -> io::Result<()> {
        let escaped: fn(&str) -> String = match self.markup {
            Markup::Plain => str::to_owned,
            Markup::Markdown => markdown::escaped_line,
            Markup::Latex => latex::escaped,
        };
        let out = self.next_block()?;
        text.lines().try_for_each(|line| writeln!(out, "{}", escaped(line)))
    }

    /// There must be an item.
    pub(super) fn list(
        &mut self,
        lead: &str,
        items: impl Iterator<Item = String>,
    ) -> io::Result<()> {
        self.paragraph(lead)?;
        match self.markup {
            Markup::Plain => plain::list(self.out, items),
            Markup::Markdown => markdown::list(self.out, items),
            Markup::Latex => latex::list(self.out, items),
        }
    }

    pub(super) fn code(&mut self, text: &str) -> io::Result<()> {
        let (markup, out) = (self.markup, self.next_block()?);
        match markup {
            Markup::Plain => plain::code(out, text),
            Markup::Markdown => markdown::code(out, text),
            Markup::Latex => latex::code(out, text),
        }
    }

    /// The first `words` columns are set left, and the numbers after them right. A cell is
    /// indented by the spaces that it starts with, and may have further lines, of lesser detail.
    pub(super) fn table(
        &mut self,
        header: &[&str],
        words: usize,
        rows: impl Iterator<Item = Vec<String>> + Clone,
    ) -> io::Result<()> {
        let (markup, out) = (self.markup, self.next_block()?);
        match markup {
            Markup::Plain => plain::table(out, header, words, rows),
            Markup::Markdown => markdown::table(out, header, words, rows),
            Markup::Latex => latex::table(out, header, words, rows),
        }
    }

    fn next_block(&mut self) -> io::Result<&mut dyn Write> {
        if !std::mem::take(&mut self.is_empty) {
            writeln!(self.out)?;
        }
        Ok(self.out)
    }
}
