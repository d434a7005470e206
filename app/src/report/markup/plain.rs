//! Writes plain text, for a terminal.

use std::{
    io::{self, Write},
    iter,
};

use comfy_table::{CellAlignment, ColumnConstraint, Table, Width, presets};

pub(super) fn list(out: &mut dyn Write, mut items: impl Iterator<Item = String>) -> io::Result<()> {
    items.try_for_each(|item| writeln!(out, "  {item}"))
}

pub(super) fn code(out: &mut dyn Write, text: &str) -> io::Result<()> {
    text.lines().try_for_each(|line| writeln!(out, "{}", format!("    {line}").trim_end()))
}

/// Writes a table. The rows are made twice, first to measure them and then to write them, so that a
/// long table is never all in memory.
pub(super) fn table(
    out: &mut dyn Write,
    header: &[&str],
    text_columns: usize,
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
            if column.index >= text_columns {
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
