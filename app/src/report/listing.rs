//! What `protocols` prints: each protocol's rules, in the words of a protocol file.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{Format, csv, json::rules, table};
use crate::{error::Result, experiment::protocols::ProtocolChoice, formats::files};

const COLUMNS: [&str; 6] = ["protocol", "mutator", "computed", "getter", "nested", "summary"];

const LEGEND: &str = "\
Each also checks after construction. A computed accessor is id, left, top or children, and a getter
is width, height or color. nested is whether the calls that a check makes are themselves checked.
For other rules, write a file with `name` and those four keys, and give it in place of a name.";

pub(crate) fn print(protocols: &[ProtocolChoice], format: Format) -> Result<()> {
    files::print(|out| match format {
        Format::Table => write_table(protocols, out),
        Format::Json => write_json(protocols, out),
        Format::Csv => write_csv(protocols, out),
    })
}

fn write_table(protocols: &[ProtocolChoice], out: &mut dyn Write) -> io::Result<()> {
    table::write_table(out, &COLUMNS, COLUMNS.len(), protocols.iter().map(row))?;
    writeln!(out, "\n{LEGEND}")
}

fn write_json(protocols: &[ProtocolChoice], out: &mut dyn Write) -> io::Result<()> {
    let entry = |protocol: &ProtocolChoice| {
        let about: Value =
            json!({ "rules": rules(protocol.rules()), "summary": protocol.summary() });
        (protocol.to_string(), about)
    };
    let entries: Map<String, Value> = protocols.iter().map(entry).collect();
    writeln!(out, "{:#}", json!({ "protocols": entries }))
}

fn write_csv(protocols: &[ProtocolChoice], out: &mut dyn Write) -> io::Result<()> {
    csv::write_row(out, COLUMNS.into_iter())?;
    for protocol in protocols {
        csv::write_row(out, row(protocol).into_iter().map(csv::inert))?;
    }
    Ok(())
}

fn row(protocol: &ProtocolChoice) -> Vec<String> {
    let mut cells: Vec<String> = vec![protocol.to_string()];
    cells.extend(protocol.rules().timings().map(|(_, when)| when.to_owned()));
    cells.extend([protocol.rules().nested.to_string(), protocol.summary()]);
    cells
}
