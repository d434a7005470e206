//! What `protocols` prints: each protocol's rules, in the words of a protocol file.

use std::{
    io::{self, Write},
    iter,
};

use serde_json::{Map, Value, json};

use super::{Printable, csv, json::rules, markup::MarkupWriter, results::remark_on_eiffel};
use crate::{
    experiment::protocols::{ProtocolChoice, Tool},
    formats::protocol::{Restriction, Rules},
};

/// The number of keys that say when to check. They come first in `Rules::settings`.
const CHECKING_KEYS: usize = 6;
/// The index of the `summary` column among the keys' columns in CSV.
const SUMMARY_PLACE: usize = 4;

const LEGEND: &str = "\
Each also checks after construction. A computed accessor is id, left, top or children, and a getter
is width, height or color. nested is whether the calls that a check makes are themselves checked,
and reentrant whether a call is while a method of the same box is running. cached skips a check
unless a mutator of the box has changed it since its last one.";

const ON_ERROR: &str = "on_error: after a failed check, keep the box as it is, discard it, or \
    rollback the mutator";

const FILES: &str = "For other rules, write a file with `name` and these keys, and give it in place of \
    a name.\nSuch files for these tools are bundled, and work by name:";

impl Printable for [ProtocolChoice] {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()> {
        let keys = Rules::keys();
        let (checking_keys, language_keys) = keys.split_at(CHECKING_KEYS);

        let header = [&["protocol"], checking_keys, &["summary"]].concat();
        let row = |protocol: &ProtocolChoice| {
            let values = &values(protocol)[..CHECKING_KEYS];
            [&[protocol.to_string()], values, &[protocol.summary()]].concat()
        };
        writer.table(&header, header.len(), self.iter().map(row))?;
        writer.paragraph(LEGEND)?;
        remark_on_eiffel(self.iter().copied())
            .iter()
            .try_for_each(|remark| writer.paragraph(remark))?;

        let header = [&["protocol"], language_keys].concat();
        let row = |protocol: &ProtocolChoice| {
            [&[protocol.to_string()], &values(protocol)[CHECKING_KEYS..]].concat()
        };
        writer.table(&header, header.len(), self.iter().map(row))?;
        let meanings = Restriction::ALL
            .map(|restriction| format!("{}: {}", restriction.key(), restriction.meaning()));
        writer
            .list("What the language rules out:", meanings.into_iter().chain([ON_ERROR.into()]))?;

        let tools = Tool::ALL.map(|tool| format!("{}, for {}", tool.name, tool.origin));
        writer.list(FILES, tools.into_iter())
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
        let mut header = Rules::keys();
        header.insert(SUMMARY_PLACE, "summary");
        csv::write_row(out, iter::once("protocol").chain(header))?;
        for protocol in self {
            let mut cells = values(protocol);
            cells.insert(SUMMARY_PLACE, protocol.summary());
            csv::write_row(
                out,
                iter::once(csv::escape_formula(protocol.to_string())).chain(cells),
            )?;
        }
        Ok(())
    }
}

fn values(protocol: &ProtocolChoice) -> Vec<String> {
    protocol.rules().settings().into_iter().map(|(_, value)| value.to_string()).collect()
}
