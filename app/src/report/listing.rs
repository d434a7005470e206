//! What `protocols` prints: each protocol's rules, in the words of a protocol file.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{Printed, csv, json::rules, sheet::Sheet};
use crate::experiment::protocols::{ProtocolChoice, Tool};

const COLUMNS: [&str; 6] = ["protocol", "mutator", "computed", "getter", "nested", "summary"];

const LEGEND: &str = "\
Each also checks after construction. A computed accessor is id, left, top or children, and a getter
is width, height or color. nested is whether the calls that a check makes are themselves checked.
For other rules, write a file with `name` and those four keys, and give it in place of a name.";

impl Printed for [ProtocolChoice] {
    fn sheet(&self, sheet: &mut Sheet) -> io::Result<()> {
        sheet.table(&COLUMNS, COLUMNS.len(), self.iter().map(row))?;
        sheet.paragraph(LEGEND)?;
        let tools = Tool::ALL.map(|tool| format!("{}, for {}", tool.name, tool.origin));
        sheet.list("Such files for these tools are bundled, and work by name:", tools.into_iter())
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let entry = |protocol: &ProtocolChoice| {
            let about: Value =
                json!({ "rules": rules(protocol.rules()), "summary": protocol.summary() });
            (protocol.to_string(), about)
        };
        let entries: Map<String, Value> = self.iter().map(entry).collect();
        writeln!(out, "{:#}", json!({ "protocols": entries }))
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::write_row(out, COLUMNS.into_iter())?;
        for protocol in self {
            csv::write_row(out, row(protocol).into_iter().map(csv::inert))?;
        }
        Ok(())
    }
}

fn row(protocol: &ProtocolChoice) -> Vec<String> {
    let mut cells: Vec<String> = vec![protocol.to_string()];
    cells.extend(protocol.rules().timings().map(|(_, when)| when.to_owned()));
    cells.extend([protocol.rules().nested.to_string(), protocol.summary()]);
    cells
}
