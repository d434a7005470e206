//! CSV: one header, and one row for each total and each part of a breakdown.

use std::io::{self, Write};

use super::{Report, Sweep, Totals};
use crate::{error::note, experiment::counting::ByPhase};

const COLUMNS: [&str; 8] =
    ["protocol", "method", "checks", "construct", "dispatch", "draw", "ratio_to_strict", "seconds"];

pub(super) fn report(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    // They do not fit the columns, but must not go unsaid.
    for refused in report.story.iter().flat_map(|(_, story)| &story.refusals) {
        note(&format!("refused on {}", super::table::refusal(refused)));
    }
    write_row(out, COLUMNS.into_iter().chain(["by", "item"]))?;
    for totals in &report.totals {
        write_row(out, total_row(totals, &report.totals).chain(["total".into(), String::new()]))?;
        for (by, rows) in &totals.breakdowns {
            for (item, checks) in rows {
                let rest =
                    [String::new(), String::new(), by.name().into(), inert(item.to_string())];
                write_row(out, counts(totals, checks).chain(rest))?;
            }
        }
    }
    Ok(())
}

pub(super) fn sweep(sweep: &Sweep, out: &mut dyn Write) -> io::Result<()> {
    write_row(out, ["depth", "fan_out", "boxes", "presses"].into_iter().chain(COLUMNS))?;
    for point in &sweep.points {
        let shape = [
            point.shape.depth as u64,
            point.shape.fan_out as u64,
            point.boxes as u64,
            point.presses,
        ];
        for totals in &point.totals {
            write_row(
                out,
                shape.iter().map(u64::to_string).chain(total_row(totals, &point.totals)),
            )?;
        }
    }
    Ok(())
}

fn counts(totals: &Totals, checks: &ByPhase) -> impl Iterator<Item = String> {
    let counts = checks.named().map(|(_, count)| count.to_string());
    [totals.protocol.to_string(), totals.method.to_string()].into_iter().chain(counts)
}

fn total_row(totals: &Totals, all: &[Totals]) -> impl Iterator<Item = String> {
    let seconds = format!("{:.6}", totals.time.as_secs_f64());
    counts(totals, &totals.checks).chain([totals.decimal_ratio(all).unwrap_or_default(), seconds])
}

/// A spreadsheet would run a cell that starts like a formula. Where `;` is its separator, what
/// follows one starts a cell too.
fn inert(text: String) -> String {
    let defuse = |cell: &str| match cell
        .trim_start_matches([' ', '"'])
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    {
        true => format!("'{cell}"),
        false => cell.to_owned(),
    };
    text.split(';').map(defuse).collect::<Vec<_>>().join(";")
}

/// By way of memory, as the csv crate's errors would hide that a pipe had closed.
fn write_row(out: &mut dyn Write, cells: impl Iterator<Item: AsRef<[u8]>>) -> io::Result<()> {
    let mut writer = ::csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells)?;
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}
