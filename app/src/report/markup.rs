//! Writes paragraphs, lists and tables in plain text, Markdown or LaTeX. All text is escaped, so
//! none of it is taken for markup.

mod latex;
mod markdown;
mod plain;

use std::io::{self, Write};

use super::invocation::Invocation;

#[derive(Clone, Copy)]
pub(super) enum MarkupLanguage {
    Plain,
    Markdown,
    Latex,
}

pub(crate) struct MarkupWriter<'a> {
    out: &'a mut dyn Write,
    language: MarkupLanguage,
    is_empty: bool,
}

impl<'a> MarkupWriter<'a> {
    /// Writes the page that `fill` produces, and then the command that made it.
    pub(super) fn write(
        out: &'a mut dyn Write,
        language: MarkupLanguage,
        invocation: &Invocation,
        fill: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut writer = Self { out, language, is_empty: true };
        fill(&mut writer)?;
        let command = match language {
            MarkupLanguage::Plain => invocation.to_string(),
            MarkupLanguage::Markdown => markdown::inline_code(&invocation.to_string()),
            MarkupLanguage::Latex => latex::inline_code(&invocation.to_string()),
        };
        writeln!(writer.next_block()?, "{} {command}", Invocation::lead())
    }

    pub(super) fn heading(&mut self, text: &str) -> io::Result<()> {
        let heading = match self.language {
            MarkupLanguage::Plain => format!("== {text}"),
            MarkupLanguage::Markdown => format!("## {}", markdown::escaped(text)),
            MarkupLanguage::Latex => format!("\\noindent\\textbf{{{}}}", latex::escaped(text)),
        };
        writeln!(self.next_block()?, "{heading}")
    }

    pub(super) fn paragraph(&mut self, text: &str) -> io::Result<()> {
        let escaped: fn(&str) -> String = match self.language {
            MarkupLanguage::Plain => str::to_owned,
            MarkupLanguage::Markdown => markdown::escaped_line,
            MarkupLanguage::Latex => latex::escaped,
        };
        let out = self.next_block()?;
        text.lines().try_for_each(|line| writeln!(out, "{}", escaped(line)))
    }

    /// Writes `lead` and then a list, which must have at least one item.
    pub(super) fn list(
        &mut self,
        lead: &str,
        items: impl Iterator<Item = String>,
    ) -> io::Result<()> {
        self.paragraph(lead)?;
        match self.language {
            MarkupLanguage::Plain => plain::list(self.out, items),
            MarkupLanguage::Markdown => markdown::list(self.out, items),
            MarkupLanguage::Latex => latex::list(self.out, items),
        }
    }

    pub(super) fn code(&mut self, text: &str) -> io::Result<()> {
        let language = self.language;
        let out = self.next_block()?;
        match language {
            MarkupLanguage::Plain => plain::code(out, text),
            MarkupLanguage::Markdown => markdown::code(out, text),
            MarkupLanguage::Latex => latex::code(out, text),
        }
    }

    /// Writes a table. The first `text_columns` columns are aligned left, and the numbers after
    /// them right. A cell is indented by the spaces that it starts with, and may have further lines
    /// for minor details.
    pub(super) fn table(
        &mut self,
        header: &[&str],
        text_columns: usize,
        rows: impl Iterator<Item = Vec<String>> + Clone,
    ) -> io::Result<()> {
        let language = self.language;
        let out = self.next_block()?;
        match language {
            MarkupLanguage::Plain => plain::table(out, header, text_columns, rows),
            MarkupLanguage::Markdown => markdown::table(out, header, text_columns, rows),
            MarkupLanguage::Latex => latex::table(out, header, text_columns, rows),
        }
    }

    fn next_block(&mut self) -> io::Result<&mut dyn Write> {
        if !std::mem::take(&mut self.is_empty) {
            writeln!(self.out)?;
        }
        Ok(self.out)
    }
}
