//! The output formats, and the function that writes each kind of result in each format.

use std::io::{self, Write};

use super::{
    csv,
    invocation::Invocation,
    json,
    markup::{MarkupLanguage, MarkupWriter},
    results::RunReport,
    sweep::Sweep,
    table,
};
use crate::{error::Result, formats::files};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum OutputFormat {
    #[default]
    Table,
    Json,
    Csv,
    Markdown,
    Latex,
}

/// Results that can be printed in every format.
pub(crate) trait Printable {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()>;

    fn json(&self, out: &mut dyn Write) -> io::Result<()>;

    fn csv(&self, out: &mut dyn Write) -> io::Result<()>;

    fn print(&self, format: OutputFormat, invocation: &Invocation) -> Result<()> {
        files::print(|out| {
            let language = match format {
                OutputFormat::Json => return self.json(out),
                OutputFormat::Csv => return self.csv(out),
                OutputFormat::Table => MarkupLanguage::Plain,
                OutputFormat::Markdown => MarkupLanguage::Markdown,
                OutputFormat::Latex => MarkupLanguage::Latex,
            };
            MarkupWriter::write(out, language, invocation, |writer| self.markup(writer))
        })
    }
}

impl Printable for RunReport {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()> {
        table::report(self, writer)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::report(self, out)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::report(self, out)
    }
}

impl Printable for Sweep {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()> {
        table::sweep(self, writer)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::sweep(self, out)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::sweep(self, out)
    }
}
