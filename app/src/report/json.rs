//! JSON. Counts are decimal strings, as they outgrow every number type.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{
    Item, Report, Sweep, Totals, mode_name,
    outline::{Below, Outline, Row, Subject},
};
use crate::experiment::{counting::ByPhase, replay::Story};

pub(super) fn report(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let protocols = protocols(&report.totals);
    let Some((mode, story)) = &report.story else {
        return write(&json!({ "protocols": protocols }), out);
    };
    let mut whole = json!({
        "mode": mode_name(*mode),
        "presses": story.presses,
        "edits": story.edits,
        "refused": story.refused(),
    });
    // Moved in, as `json!` would copy them, and they can be large.
    whole["protocols"] = protocols;
    whole["refusals"] = refusals(story);
    let boxes = || story.end.boxes().iter().map(|spec| (spec.id.name(), spec.bounds));
    whole["positions"] = boxes().map(|(id, at)| (id, json!([at.left, at.top]))).collect();
    whole["sizes"] = boxes().map(|(id, at)| (id, json!([at.width, at.height]))).collect();
    write(&whole, out)
}

pub(super) fn sweep(sweep: &Sweep, out: &mut dyn Write) -> io::Result<()> {
    let points = sweep.points.iter().map(|point| {
        json!({
            "depth": point.shape.depth,
            "fan_out": point.shape.fan_out,
            "boxes": point.boxes,
            "presses": point.presses,
            "protocols": protocols(&point.totals),
        })
    });
    write(&json!({ "mode": mode_name(sweep.mode), "points": Value::from_iter(points) }), out)
}

fn write(value: &Value, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

fn refusals(story: &Story) -> Value {
    let refusals = story.refusals.iter().map(|it| {
        json!({ "line": it.line, "command": it.action.to_string(), "times": it.times, "reason": it.reason.to_string() })
    });
    refusals.collect()
}

fn protocols(all: &[Totals]) -> Value {
    let one = |totals: &Totals| {
        let mut entry = with_counts(json!({ "method": totals.method.to_string() }), &totals.checks);
        if let Some(ratio) = totals.decimal_ratio(all) {
            entry["ratio_to_strict"] = ratio.into();
        }
        entry["seconds"] = totals.time.as_secs_f64().into();
        for (by, rows) in &totals.breakdowns {
            entry[format!("by_{}", by.name())] =
                rows.iter().map(|(it, checks)| with_counts(item(it), checks)).collect();
        }
        if let Some(outline) = &totals.cascade {
            entry["by_cascade"] = cascade(outline);
        }
        (totals.protocol.to_string(), entry)
    };
    all.iter().map(one).collect::<Map<_, _>>().into()
}

fn item(item: &Item) -> Value {
    match item {
        Item::Box(id) => json!({ "box": id.name() }),
        Item::Press(None) => json!({ "press": 0 }),
        Item::Press(Some(it)) => {
            json!({ "press": it.number, "line": it.line, "command": it.action.to_string(), "refused": it.refused })
        }
        Item::Cause(cause) => json!({ "cause": cause.name(), "nested": cause.nested }),
    }
}

fn cascade(outline: &Outline) -> Value {
    let rows: Value =
        (1..).zip(&outline.rows).map(|(number, row)| cascade_row(number, row)).collect();
    json!({ "method": outline.method.to_string(), "rows": rows })
}

fn cascade_row(number: usize, row: &Row) -> Value {
    let mut object: Value = json!({ "row": number, "level": row.level });
    match &row.subject {
        Subject::Others(count) => object["others"] = (*count).into(),
        Subject::Call { id, branch, below } => {
            object["box"] = id.name().into();
            object["call"] = branch.call_name().into();
            object["before"] = branch.before.to_string().into();
            object["after"] = branch.after.to_string().into();
            object["each"] = branch.each().to_string().into();
            match *below {
                Below::SameAs(row) => object["same_as"] = row.into(),
                Below::Omitted => object["omitted"] = true.into(),
                Below::Nothing | Below::Listed => {}
            }
        }
    }
    object["weight"] = row.weight.to_string().into();
    with_counts(object, &row.checks)
}

fn with_counts(mut object: Value, checks: &ByPhase) -> Value {
    checks.named().for_each(|(name, count)| object[name] = count.to_string().into());
    object
}
