//! The output formats, and the function that writes each kind of result in each format.

use std::io::{self, Write};

use super::{
    csv, json,
    markup::{MarkupLanguage, MarkupWriter},
    recipe::Recipe,
    results::Report,
    sweep::Sweep,
    table,
};
use crate::{error::Result, formats::files};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Markdown,
    Latex,
}

/// Results that can be printed in every format.
pub(crate) trait Printed {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()>;

    fn json(&self, out: &mut dyn Write) -> io::Result<()>;

    fn csv(&self, out: &mut dyn Write) -> io::Result<()>;

    fn print(&self, format: Format, recipe: &Recipe) -> Result<()> {
        files::print(|out| {
            let language = match format {
                Format::Json => return self.json(out),
                Format::Csv => return self.csv(out),
                Format::Table => MarkupLanguage::Plain,
                Format::Markdown => MarkupLanguage::Markdown,
                Format::Latex => MarkupLanguage::Latex,
            };
            MarkupWriter::write(out, language, recipe, |writer| self.markup(writer))
        })
    }
}

impl Printed for Report {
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

impl Printed for Sweep {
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
