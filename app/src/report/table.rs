//! Writes results as tables, for people to read.

use std::{cmp::Reverse, io};

use num_traits::ToPrimitive;

use super::{
    Breakdown, RunReport, Totals,
    markup::MarkupWriter,
    outline::{CascadeOutline, OutlineRow, RowChildren, RowSubject},
    results::BreakdownItem,
    sweep::{Spread, Sweep, SweepPoint},
};
use crate::{
    experiment::{
        counting::{ByPhase, Method, Phase},
        replay::{RefusedAction, Story},
    },
    figures::{counted, grouped, is_short, share, short},
    names::{printable, sentence},
};

pub(super) fn report(report: &RunReport, writer: &mut MarkupWriter) -> io::Result<()> {
    writer.paragraph(&format!("{}: {}", printable(&report.subject), report.summary))?;
    let header =
        ["protocol", "method", "checks", "construct", "dispatch", "draw", "vs strict", "time"];
    let row = |totals: &Totals| {
        let names = [totals.protocol.to_string(), totals.method.to_string()];
        names
            .into_iter()
            .chain(counts(&totals.checks))
            .chain([ratio(totals, &report.totals), time(totals)])
            .collect()
    };
    writer.table(&header, 2, report.totals.iter().map(row))?;
    report.remark_on_eiffel().iter().try_for_each(|remark| writer.paragraph(remark))?;
    for totals in report.totals.iter().filter(|totals| !is_short(&totals.checks.total())) {
        writer.paragraph(&format!(
            "{}, exactly: {}",
            totals.protocol,
            grouped(totals.checks.total())
        ))?;
    }
    for totals in &report.totals {
        totals.breakdowns.iter().try_for_each(|(by, rows)| breakdown(totals, *by, rows, writer))?;
        if let Some(outline) = &totals.cascade {
            cascade(totals, outline, writer)?;
        }
    }
    report
        .story
        .iter()
        .try_for_each(|(_, story)| refusals_and_layout(story, report.lists_positions, writer))?;
    report.digests().iter().try_for_each(|digests| writer.paragraph(digests))
}

pub(super) fn sweep(sweep: &Sweep, writer: &mut MarkupWriter) -> io::Result<()> {
    writer.paragraph(&format!("Invariant checks on generated scenes, {}", sweep.conditions()))?;
    let mut key = "A count with * is predicted, and any other measured.".to_owned();
    let seeds = sweep.seeds().len();
    if !sweep.has_spread() {
        side_by_side(sweep, writer)?;
    } else if sweep.protocols.len() == 1 {
        spread_of_one(sweep, writer)?;
        key += &format!(" Each row is over {seeds} seeds.");
    } else {
        side_by_side(sweep, writer)?;
        key += &format!("\nEach is the median of {seeds} seeds, with their range if they differ.");
    }
    key.extend(sweep.remark_on_eiffel().map(|remark| format!("\n{remark}")));
    key.extend(sweep.shape_note().map(|note| format!("\n{}", sentence(&note))));
    writer.paragraph(&key)
}

fn side_by_side(sweep: &Sweep, writer: &mut MarkupWriter) -> io::Result<()> {
    let names = sweep.protocols.iter().map(|protocol| protocol.name());
    let header: Vec<_> = point_columns(sweep).into_iter().chain(names).collect();
    let row = |point: &SweepPoint| {
        let counts = (0..sweep.protocols.len()).map(|place| median_and_range(&point.spread(place)));
        point_cells(sweep, point).into_iter().chain(counts).collect()
    };
    writer.table(&header, 0, sweep.points.iter().map(row))
}

/// Formats a median and its range. The range has lines of its own, so that several protocols fit
/// across a page.
fn median_and_range(spread: &Spread) -> String {
    let median = marked(spread.short_median(), spread.method);
    if spread.least == spread.most {
        return median;
    }
    format!("{median}\n({}\nto {})", short(&spread.least), short(&spread.most))
}

/// Writes the table for a sweep of one protocol, which has room for a column each for the median,
/// the minimum and the maximum.
fn spread_of_one(sweep: &Sweep, writer: &mut MarkupWriter) -> io::Result<()> {
    let header = [&["protocol"], &point_columns(sweep)[..], &["median", "min", "max"]].concat();
    let row = |point: &SweepPoint| {
        let spread = point.spread(0);
        let counts = [spread.short_median(), short(&spread.least), short(&spread.most)];
        let counts = counts.map(|count| marked(count, spread.method));
        [&[sweep.protocols[0].to_string()], &point_cells(sweep, point)[..], &counts].concat()
    };
    writer.table(&header, 1, sweep.points.iter().map(row))
}

fn point_columns(sweep: &Sweep) -> Vec<&'static str> {
    let mut columns = vec!["depth", "fan-out", "boxes", "presses"];
    columns.extend(sweep.has_chosen_draws.then_some("draws"));
    columns
}

fn point_cells(sweep: &Sweep, point: &SweepPoint) -> Vec<String> {
    let mut cells = Vec::from([point.shape.depth, point.shape.fan_out, point.boxes].map(grouped));
    cells.push(grouped(point.samples[0].presses));
    cells.extend(sweep.has_chosen_draws.then(|| grouped(point.draws)));
    cells
}

fn marked(count: String, method: Method) -> String {
    count + if method == Method::Predicted { "*" } else { " " }
}

pub(super) fn refusal(RefusedAction { line, action, times, reason }: &RefusedAction) -> String {
    let repeats = if *times > 1 { format!(" ({} times)", grouped(times)) } else { String::new() };
    format!("line {line}: {action}{repeats}: {reason}")
}

fn breakdown(
    totals: &Totals,
    by: Breakdown,
    rows: &[(BreakdownItem, ByPhase)],
    writer: &mut MarkupWriter,
) -> io::Result<()> {
    let total = totals.checks.total();
    let mut rows: Vec<_> = rows.iter().collect();
    let phase = Phase::ALL
        .into_iter()
        .max_by_key(|&phase| &totals.checks.0[phase as usize])
        .unwrap_or(Phase::Draw);
    let source = ["construction", "dispatch", "drawing"][phase as usize];
    let part = share(&totals.checks.0[phase as usize], &total);
    let mut summary = format!(
        "{} by {} ({}): {part} of the checks come from {source}",
        totals.protocol,
        by.name(),
        totals.method
    );
    if by == Breakdown::Box {
        rows.sort_by_cached_key(|(_, checks)| Reverse(checks.total()));
        if let Some((heaviest, checks)) = rows.first() {
            summary += &format!(", and {heaviest} bears {} of all", share(&checks.total(), &total));
        }
    }
    writer.paragraph(&summary)?;
    let row = |(item, checks): &(BreakdownItem, ByPhase)| {
        [item.to_string(), share(&checks.total(), &total)]
            .into_iter()
            .chain(counts(checks))
            .collect()
    };
    writer.table(
        &[by.name(), "share", "checks", "construct", "dispatch", "draw"],
        1,
        rows.into_iter().map(row),
    )
}

fn cascade(totals: &Totals, outline: &CascadeOutline, writer: &mut MarkupWriter) -> io::Result<()> {
    let mut key = format!(
        "{} by cascade ({}): a call checks its box before it, after it or both.\n",
        totals.protocol, outline.method
    );
    if outline.rows.iter().any(|row| row.level > 1) {
        key += "Indented under a row are the calls that one such check makes.\n";
    }
    writer.paragraph(&(key + "weight = (before + after) x (1 + each sets off)"))?;
    let header =
        ["row", "call", "phase", "before", "after", "each sets off", "weight", "in the run"];
    let rows = (1..).zip(&outline.rows).map(|(number, row)| cascade_row(number, row));
    writer.table(&header, 3, rows)
}

fn cascade_row(number: usize, row: &OutlineRow) -> Vec<String> {
    let mut name: String = format!("{}{}", "  ".repeat(row.level - 1), row.subject);
    let details: [String; 4] = match &row.subject {
        RowSubject::Others(_) => Default::default(),
        RowSubject::Call { branch, children, .. } => {
            match children {
                RowChildren::SameAs(row) => name += &format!(" (as row {row})"),
                RowChildren::Omitted => name += " (not unfolded)",
                RowChildren::Nothing | RowChildren::Listed => {}
            }
            let phase: &str = if row.level == 1 { branch.phase.name() } else { "" };
            [phase.into(), grouped(branch.before), grouped(branch.after), short(&branch.each())]
        }
    };
    let sums: [String; 2] = [short(&row.weight), short(&row.checks.total())];
    [number.to_string(), name].into_iter().chain(details).chain(sums).collect()
}

fn refusals_and_layout(
    story: &Story,
    lists_positions: bool,
    writer: &mut MarkupWriter,
) -> io::Result<()> {
    if !story.refusals.is_empty() {
        let lead = format!("{} refused:", counted(story.refused(), "action was", "actions were"));
        writer.list(&lead, story.refusals.iter().map(refusal))?;
    }
    if !lists_positions {
        return Ok(());
    }
    writer.paragraph("Final layout:")?;
    let rows = story.end.boxes().iter().map(|spec| {
        let numbers = [spec.bounds.left, spec.bounds.top, spec.bounds.width, spec.bounds.height];
        [spec.id.to_string()].into_iter().chain(numbers.map(|number| number.to_string())).collect()
    });
    writer.table(&["box", "left", "top", "width", "height"], 1, rows)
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

/// Formats a run's time. A prediction's time says nothing about the protocol, so it is left out.
fn time(totals: &Totals) -> String {
    match totals.time.as_secs_f64() {
        _ if totals.method == Method::Predicted => "-".into(),
        seconds if seconds < 1.0 => format!("{:.2} ms", seconds * 1e3),
        seconds => format!("{seconds:.2} s"),
    }
}
