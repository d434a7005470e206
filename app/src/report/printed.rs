//! The formats, and which writer each kind of result has for them.

use std::io::{self, Write};

use super::{
    csv, json,
    recipe::Recipe,
    results::Report,
    sheet::{Markup, Sheet},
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
    fn sheet(&self, sheet: &mut Sheet) -> io::Result<()>;

    fn json(&self, out: &mut dyn Write) -> io::Result<()>;

    fn csv(&self, out: &mut dyn Write) -> io::Result<()>;

    fn print(&self, format: Format, recipe: &Recipe) -> Result<()> {
        files::print(|out| {
            let markup = match format {
                Format::Json => return self.json(out),
                Format::Csv => return self.csv(out),
                Format::Table => Markup::Plain,
                Format::Markdown => Markup::Markdown,
                Format::Latex => Markup::Latex,
            };
            Sheet::write(out, markup, recipe, |sheet| self.sheet(sheet))
        })
    }
}

impl Printed for Report {
    fn sheet(&self, sheet: &mut Sheet) -> io::Result<()> {
        table::report(self, sheet)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::report(self, out)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::report(self, out)
    }
}

impl Printed for Sweep {
    fn sheet(&self, sheet: &mut Sheet) -> io::Result<()> {
        table::sweep(self, sheet)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::sweep(self, out)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::sweep(self, out)
    }
}
