//! Writes results as CSV, with one header, and one row for each total and each part of a breakdown.

use std::io::{self, Write};

use super::{
    RunReport, Totals, coverage,
    outline::{CascadeOutline, RowChildren, RowSubject},
    results::BreakdownItem,
    sweep::Sweep,
};
use crate::{
    error::note,
    experiment::counting::{ByPhase, Method},
    names::mode_name,
};

const COLUMNS: [&str; 8] =
    ["protocol", "method", "checks", "construct", "dispatch", "draw", "ratio_to_strict", "seconds"];

/// The columns that follow `COLUMNS` in a report. The last two are only for the rows of
/// `--by press`.
const ROW_COLUMNS: [&str; 5] = ["by", "item", "mode", "press", "refused"];

/// The columns that follow `ROW_COLUMNS` if a cascade was asked for.
const CASCADE_COLUMNS: [&str; 8] =
    ["row", "level", "before", "after", "each", "weight", "same_as", "omitted"];

pub(super) fn report(report: &RunReport, out: &mut dyn Write) -> io::Result<()> {
    // Refusals and resets do not fit the columns, so they are printed as notes.
    for refused in report.story.iter().flat_map(|(_, story)| &story.refusals) {
        note(&format!("refused on {}", super::table::refusal(refused)));
    }
    if let Some(since_reset) = report.story.as_ref().and_then(|(_, story)| story.since_reset) {
        note(&format!("the {}", coverage(since_reset)));
    }
    let mode: &str = report.story.as_ref().map_or("", |(mode, _)| mode_name(*mode));
    let has_cascade: bool = report.totals.iter().any(|totals| totals.cascade.is_some());
    let cascade_columns: &[&str] = if has_cascade { &CASCADE_COLUMNS } else { &[] };
    let blanks = || cascade_columns.iter().map(|_| String::new());
    let mut header = [&COLUMNS[..], &ROW_COLUMNS, cascade_columns].concat();
    header.extend(report.draws.map(|_| "draws"));
    let has_prediction = has_prediction(&report.totals);
    header.extend(has_prediction.then_some("seconds_of"));
    let last_cells = |timed_work: &str| {
        let draws = report.draws.map(|draws| draws.to_string());
        draws.into_iter().chain(has_prediction.then(|| timed_work.to_owned()))
    };
    write_row(out, header.iter())?;
    for totals in &report.totals {
        let cells =
            total_row(totals, &report.totals).chain(row_cells("total", String::new(), mode, None));
        write_row(out, cells.chain(blanks()).chain(last_cells(totals.timed_work())))?;
        for cells in breakdown_rows(totals, mode) {
            write_row(out, cells.chain(blanks()).chain(last_cells("")))?;
        }
        for cells in totals.cascade.iter().flat_map(|outline| cascade_rows(totals, outline, mode)) {
            write_row(out, cells.into_iter().chain(last_cells("")))?;
        }
    }
    Ok(())
}

fn has_prediction(all: &[Totals]) -> bool {
    all.iter().any(|totals| totals.method == Method::Predicted)
}

fn breakdown_rows(
    totals: &Totals,
    mode: &str,
) -> impl Iterator<Item = impl Iterator<Item = String>> {
    totals.breakdowns.iter().flat_map(move |(by, rows)| {
        rows.iter().map(move |(item, checks)| {
            let cells: [String; 5] = row_cells(by.name(), item.to_string(), mode, Some(item));
            counts(totals, checks).chain([String::new(), String::new()]).chain(cells)
        })
    })
}

/// Writes a row for each point, seed and protocol. The columns after `seed` are there only if they
/// are needed.
pub(super) fn sweep(sweep: &Sweep, out: &mut dyn Write) -> io::Result<()> {
    let changes_shape = sweep.shape_note().is_some();
    let mut header =
        [&["depth", "fan_out", "boxes", "presses"], &COLUMNS[..], &["mode", "seed"]].concat();
    header.extend(["median", "min", "max"].into_iter().filter(|_| sweep.has_spread()));
    header.extend(changes_shape.then_some("lacks_buttons"));
    header.extend(sweep.has_chosen_draws.then_some("draws"));
    let mut samples = sweep.points.iter().flat_map(|point| &point.samples);
    let has_prediction = samples.any(|sample| has_prediction(&sample.totals));
    header.extend(has_prediction.then_some("seconds_of"));
    write_row(out, header.iter())?;
    for point in &sweep.points {
        let shape =
            [point.shape.depth, point.shape.fan_out, point.boxes].map(|number| number.to_string());
        let spreads: Vec<_> =
            (0..sweep.protocols.len()).map(|place| point.spread(place).exact()).collect();
        for sample in &point.samples {
            let seed = sample.seed.map(|seed| seed.to_string()).unwrap_or_default();
            for (totals, spread) in sample.totals.iter().zip(&spreads) {
                let mut cells = [&shape[..], &[sample.presses.to_string()]].concat();
                cells.extend(total_row(totals, &sample.totals));
                cells.extend([mode_name(sweep.mode).into(), seed.clone()]);
                cells.extend(
                    spread.iter().filter(|_| sweep.has_spread()).map(|(_, figure)| figure.clone()),
                );
                cells.extend(changes_shape.then(|| point.shape.lacks_buttons().to_string()));
                cells.extend(sweep.has_chosen_draws.then(|| point.draws.to_string()));
                cells.extend(has_prediction.then(|| totals.timed_work().to_owned()));
                write_row(out, cells.iter())?;
            }
        }
    }
    Ok(())
}

fn cascade_rows(
    totals: &Totals,
    outline: &CascadeOutline,
    mode: &str,
) -> impl Iterator<Item = Vec<String>> {
    (1_usize..).zip(&outline.rows).map(move |(number, row)| {
        let mut before = String::new();
        let mut after = String::new();
        let mut each = String::new();
        let mut same_as = String::new();
        let mut omitted = String::new();
        if let RowSubject::Call { branch, children, .. } = &row.subject {
            before = branch.before.to_string();
            after = branch.after.to_string();
            each = branch.each().to_string();
            match children {
                RowChildren::SameAs(row) => same_as = row.to_string(),
                RowChildren::Omitted => omitted = true.to_string(),
                RowChildren::Nothing | RowChildren::Listed => {}
            }
        }
        let mut cells: Vec<String> =
            vec![escape_formula(totals.protocol.to_string()), outline.method.to_string()];
        cells.extend(row.checks.named().map(|(_, count)| count.to_string()));
        cells.extend([String::new(), String::new()]);
        cells.extend(row_cells("cascade", row.subject.to_string(), mode, None));
        cells.extend([number.to_string(), row.level.to_string(), before, after, each]);
        cells.extend([row.weight.to_string(), same_as, omitted]);
        cells
    })
}

/// Returns the cells under `ROW_COLUMNS`.
fn row_cells(by: &str, label: String, mode: &str, item: Option<&BreakdownItem>) -> [String; 5] {
    let [press, refused]: [String; 2] = match item {
        Some(BreakdownItem::Press(Some(press))) => {
            [press.number.to_string(), press.refused.to_string()]
        }
        Some(BreakdownItem::Press(None)) => ["0".into(), String::new()],
        Some(BreakdownItem::Box(_) | BreakdownItem::Cause(_)) | None => Default::default(),
    };
    [by.into(), escape_formula(label), mode.into(), press, refused]
}

fn counts(totals: &Totals, checks: &ByPhase) -> impl Iterator<Item = String> {
    let counts = checks.named().map(|(_, count)| count.to_string());
    [escape_formula(totals.protocol.to_string()), totals.method.to_string()]
        .into_iter()
        .chain(counts)
}

fn total_row(totals: &Totals, all: &[Totals]) -> impl Iterator<Item = String> {
    let seconds = format!("{:.6}", totals.time.as_secs_f64());
    counts(totals, &totals.checks).chain([totals.decimal_ratio(all).unwrap_or_default(), seconds])
}

/// Puts a `'` before a cell that starts like a formula, which a spreadsheet would otherwise run.
/// Where `;` is the spreadsheet's separator, the text after a `;` starts a cell too. A cell that
/// already looks escaped gains a `'` as well, so that two ids never come out alike.
pub(super) fn escape_formula(text: String) -> String {
    let sanitize = |cell: &str| match cell
        .trim_start_matches([' ', '"', '\''])
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    {
        true => format!("'{cell}"),
        false => cell.to_owned(),
    };
    text.split(';').map(sanitize).collect::<Vec<_>>().join(";")
}

/// Writes one row. The row is built in memory first, because the csv crate's errors would hide that
/// a pipe had closed.
pub(super) fn write_row(
    out: &mut dyn Write,
    cells: impl Iterator<Item: AsRef<[u8]>>,
) -> io::Result<()> {
    let mut writer = ::csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells)?;
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}
