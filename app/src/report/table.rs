//! Tables, for people.

use std::{
    cmp::Reverse,
    io::{self, Write},
    iter,
    time::Duration,
};

use comfy_table::{CellAlignment, ColumnConstraint, Table, Width, presets};
use num_traits::ToPrimitive;

use super::{
    By, Item, Report, Sweep, Totals, mode_name,
    outline::{Below, Outline, Row, Subject},
};
use crate::{
    experiment::{
        counting::{ByPhase, Method, Phase},
        replay::{Refused, Story},
    },
    figures::{counted, grouped, is_short, share, short},
    names::printable,
};

pub(super) fn report(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n", printable(&report.title))?;
    let header =
        ["protocol", "method", "checks", "construct", "dispatch", "draw", "vs strict", "time"];
    let row = |totals: &Totals| {
        let names = [totals.protocol.to_string(), totals.method.to_string()];
        names
            .into_iter()
            .chain(counts(&totals.checks))
            .chain([ratio(totals, &report.totals), time(totals.time)])
            .collect()
    };
    write_table(out, &header, 2, report.totals.iter().map(row))?;
    for totals in report.totals.iter().filter(|totals| !is_short(&totals.checks.total())) {
        writeln!(out, "\n{}, exactly: {}", totals.protocol, grouped(totals.checks.total()))?;
    }
    for totals in &report.totals {
        totals.breakdowns.iter().try_for_each(|(by, rows)| breakdown(totals, *by, rows, out))?;
        if let Some(outline) = &totals.cascade {
            cascade(totals, outline, out)?;
        }
    }
    report.story.iter().try_for_each(|(_, it)| story(it, report.lists_positions, out))
}

pub(super) fn sweep(sweep: &Sweep, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Invariant checks on generated scenes, {} mode\n", mode_name(sweep.mode))?;
    let protocols: Vec<String> = sweep
        .points
        .iter()
        .take(1)
        .flat_map(|it| &it.totals)
        .map(|it| it.protocol.to_string())
        .collect();
    let header: Vec<&str> = ["depth", "fan-out", "boxes", "presses"]
        .into_iter()
        .chain(protocols.iter().map(String::as_str))
        .collect();
    let rows = sweep.points.iter().map(|point| {
        let shape = [
            grouped(point.shape.depth),
            grouped(point.shape.fan_out),
            grouped(point.boxes),
            grouped(point.presses),
        ];
        let counts = point.totals.iter().map(|it| {
            format!(
                "{}{}",
                short(&it.checks.total()),
                if it.method == Method::Predicted { "*" } else { " " }
            )
        });
        shape.into_iter().chain(counts).collect()
    });
    write_table(out, &header, 0, rows)?;
    writeln!(out, "\nA count with * is predicted, and any other measured.")
}

pub(super) fn refusal(Refused { line, action, times, reason }: &Refused) -> String {
    let repeats = if *times > 1 { format!(" ({} times)", grouped(times)) } else { String::new() };
    format!("line {line}: {action}{repeats}: {reason}")
}

fn breakdown(
    totals: &Totals,
    by: By,
    rows: &[(Item, ByPhase)],
    out: &mut dyn Write,
) -> io::Result<()> {
    let total = totals.checks.total();
    let mut rows: Vec<_> = rows.iter().collect();
    let phase = Phase::ALL
        .into_iter()
        .max_by_key(|&phase| &totals.checks.0[phase as usize])
        .unwrap_or(Phase::Draw);
    let source = ["construction", "dispatch", "drawing"][phase as usize];
    let part = share(&totals.checks.0[phase as usize], &total);
    write!(
        out,
        "\n{} by {} ({}): {part} of the checks come from {source}",
        totals.protocol,
        by.name(),
        totals.method
    )?;
    if by == By::Box {
        rows.sort_by_cached_key(|(_, checks)| Reverse(checks.total()));
        if let Some((heaviest, checks)) = rows.first() {
            write!(out, ", and {heaviest} bears {} of all", share(&checks.total(), &total))?;
        }
    }
    writeln!(out, "\n")?;
    let row = |(item, checks): &(Item, ByPhase)| {
        [item.to_string(), share(&checks.total(), &total)]
            .into_iter()
            .chain(counts(checks))
            .collect()
    };
    write_table(
        out,
        &[by.name(), "share", "checks", "construct", "dispatch", "draw"],
        1,
        rows.into_iter().map(row),
    )
}

fn cascade(totals: &Totals, outline: &Outline, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "\n{} by cascade ({}): a call checks its box before it, after it or both.",
        totals.protocol, outline.method
    )?;
    if outline.rows.iter().any(|row| row.level > 1) {
        writeln!(out, "Indented under a row are the calls that one such check makes.")?;
    }
    writeln!(out, "weight = (before + after) x (1 + each sets off)\n")?;
    let header =
        ["row", "call", "phase", "before", "after", "each sets off", "weight", "in the run"];
    let rows = (1..).zip(&outline.rows).map(|(number, row)| cascade_row(number, row));
    write_table(out, &header, 3, rows)
}

fn cascade_row(number: usize, row: &Row) -> Vec<String> {
    let mut name: String = format!("{}{}", "  ".repeat(row.level - 1), row.subject);
    let details: [String; 4] = match &row.subject {
        Subject::Others(_) => Default::default(),
        Subject::Call { branch, below, .. } => {
            match below {
                Below::SameAs(row) => name += &format!(" (as row {row})"),
                Below::Omitted => name += " (not unfolded)",
                Below::Nothing | Below::Listed => {}
            }
            let phase: &str = if row.level == 1 { branch.phase.name() } else { "" };
            [phase.into(), grouped(branch.before), grouped(branch.after), short(&branch.each())]
        }
    };
    let sums: [String; 2] = [short(&row.weight), short(&row.checks.total())];
    [number.to_string(), name].into_iter().chain(details).chain(sums).collect()
}

fn story(story: &Story, lists_positions: bool, out: &mut dyn Write) -> io::Result<()> {
    if !story.refusals.is_empty() {
        writeln!(out, "\n{} refused:", counted(story.refused(), "action was", "actions were"))?;
        story.refusals.iter().try_for_each(|refused| writeln!(out, "  {}", refusal(refused)))?;
    }
    if !lists_positions {
        return Ok(());
    }
    writeln!(out, "\nFinal layout:\n")?;
    let rows = story.end.boxes().iter().map(|spec| {
        let numbers = [spec.bounds.left, spec.bounds.top, spec.bounds.width, spec.bounds.height];
        [spec.id.to_string()].into_iter().chain(numbers.map(|number| number.to_string())).collect()
    });
    write_table(out, &["box", "left", "top", "width", "height"], 1, rows)
}

fn counts(checks: &ByPhase) -> impl Iterator<Item = String> {
    checks.named().map(|(_, count)| short(&count))
}

fn ratio(totals: &Totals, all: &[Totals]) -> String {
    let Some(hundredths) = totals.ratio(all) else { return "-".into() };
    match hundredths.to_u32() {
        Some(small) if small < 10_000 => format!("{}x", f64::from(small) / 100.0),
        _ => format!("{}x", short(&((hundredths + 50_u32) / 100_u32))),
    }
}

fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds < 1.0 => format!("{:.2} ms", seconds * 1e3),
        seconds => format!("{seconds:.2} s"),
    }
}

/// The first `words` columns are set left, and the numbers after them right. The rows are made
/// twice, to measure and to write them, so that a long table is never all in memory.
pub(super) fn write_table(
    out: &mut dyn Write,
    header: &[&str],
    words: usize,
    rows: impl Iterator<Item = Vec<String>> + Clone,
) -> io::Result<()> {
    let rows = iter::once(header.iter().map(|&name| name.to_owned()).collect()).chain(rows);
    let mut widths: Vec<u16> = vec![0; header.len()];
    for part in parts(rows.clone()) {
        for (widest, width) in widths.iter_mut().zip(part.column_max_content_widths()) {
            *widest = width.max(*widest);
        }
    }
    for mut part in parts(rows) {
        for (column, width) in part.column_iter_mut().zip(&widths) {
            let padded = Width::Fixed(width.saturating_add(column.padding_width()));
            column.set_constraint(ColumnConstraint::LowerBoundary(padded));
            if column.index >= words {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        part.lines().try_for_each(|line| writeln!(out, "{}", line.trim_end()))?;
    }
    Ok(())
}

fn parts(mut rows: impl Iterator<Item = Vec<String>>) -> impl Iterator<Item = Table> {
    const ROWS: usize = 256;
    iter::from_fn(move || {
        let mut part = Table::new();
        part.load_style(presets::NOTHING).add_rows(rows.by_ref().take(ROWS));
        (!part.is_empty()).then_some(part)
    })
}
