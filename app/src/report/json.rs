//! Writes results as JSON. Counts are decimal strings, because they outgrow every number type.

mod object;

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{
    ReportInput, RunReport, Totals,
    invocation::VERSION,
    labels::BoxLabel,
    outline::{CascadeOutline, OutlineRow, RowChildren, RowSubject},
    results::BreakdownItem,
    sweep::{Sample, Sweep, SweepPoint},
};
use crate::{
    experiment::{
        counting::ByPhase,
        protocols::ProtocolChoice,
        replay::{SinceReset, Story},
    },
    formats::protocol::{Rules, SettingValue},
    names::mode_name,
};
use object::Object;

pub(super) fn report(report: &RunReport, out: &mut dyn Write) -> io::Result<()> {
    let protocols = protocols(&report.totals);
    let (Some((mode, story)), Some(inputs)) = (&report.story, &report.inputs) else {
        let mut whole = Object::from(json!({ "version": VERSION }));
        whole.add_object("protocols", protocols);
        return write(&whole, out);
    };
    let mut whole = Object::from(json!({
        "version": VERSION,
        "scene": input(&inputs.scene),
        "script": input(&inputs.script),
        "mode": mode_name(*mode),
        "draws": report.draws.unwrap_or(1),
        "presses": story.presses,
        "edits": story.edits,
        "refused": story.refused(),
        "since_reset": story.since_reset.map(since_reset),
    }));
    whole.add_object("protocols", protocols);
    whole.add_list("refusals", refusals(story));
    whole.add_list("unmet", unmet(story));
    let boxes = || story.end.boxes().iter().map(|spec| (spec.id.name(), spec.bounds));
    whole.add_map("positions", boxes().map(|(id, at)| (id, json!([at.left, at.top]))));
    whole.add_map("sizes", boxes().map(|(id, at)| (id, json!([at.width, at.height]))));
    write(&whole, out)
}

pub(super) fn sweep(sweep: &Sweep, out: &mut dyn Write) -> io::Result<()> {
    let mut whole = Object::from(json!({
        "version": VERSION,
        "mode": mode_name(sweep.mode),
        "seed": sweep.seeds().first().filter(|_| !sweep.has_spread()),
        "seeds": sweep.seeds(),
        "notes": Vec::from_iter(sweep.shape_note()),
    }));
    whole.add_list("points", sweep.points.iter().map(|point| point_object(sweep, point)));
    write(&whole, out)
}

fn point_object<'a>(sweep: &Sweep, point: &'a SweepPoint) -> Object<'a> {
    let about = json!({
        "depth": point.shape.depth,
        "fan_out": point.shape.fan_out,
        "draws": point.draws,
        "scene": input(&point.scene),
        "boxes": point.boxes,
        "lacks_buttons": point.shape.lacks_buttons(),
    });
    if let [only] = &point.samples[..] {
        return with_sample(about, only);
    }
    let spread = |(place, protocol): (usize, &ProtocolChoice)| {
        let spread = point.spread(place);
        let entry: Value =
            [("method", spread.method.to_string())].into_iter().chain(spread.exact()).collect();
        (protocol.to_string(), entry)
    };
    let spreads: Value = sweep.protocols.iter().enumerate().map(spread).collect();
    let mut object = Object::from(about);
    object.add_object("protocols", spreads.into());
    object.add_list(
        "runs",
        point.samples.iter().map(|sample| with_sample(json!({ "seed": sample.seed }), sample)),
    );
    object
}

fn with_sample(mut about: Value, sample: &Sample) -> Object<'_> {
    about["script"] = input(&sample.script);
    about["presses"] = sample.presses.into();
    let mut object = Object::from(about);
    object.add_object("protocols", protocols(&sample.totals));
    object
}

fn write(whole: &Object<'_>, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, whole)?;
    writeln!(out)
}

fn input(input: &ReportInput) -> Value {
    json!({ "name": input.name, "digest": input.digest.to_string() })
}

fn since_reset(SinceReset { line, presses, edits }: SinceReset) -> Value {
    json!({ "line": line, "presses": presses, "edits": edits })
}

fn refusals(story: &Story) -> impl Iterator<Item = Value> {
    story.refusals.iter().map(|refused| {
        json!({ "line": refused.line, "command": refused.action.to_string(), "times": refused.times, "reason": refused.reason.to_string() })
    })
}

fn unmet(story: &Story) -> impl Iterator<Item = Value> {
    story.unmet.iter().map(|(line, reason)| json!({ "line": line, "reason": reason }))
}

fn protocols(all: &[Totals]) -> Object<'_> {
    let mut protocols = Object::default();
    for totals in all {
        let mut entry = with_counts(json!({ "method": totals.method.to_string() }), &totals.checks);
        if let Some(ratio) = totals.decimal_ratio(all) {
            entry["ratio_to_strict"] = ratio.into();
        }
        entry["rules"] = rules(totals.protocol.rules());
        entry["seconds"] = totals.time.as_secs_f64().into();
        entry["seconds_of"] = totals.timed_work().into();
        let mut entry = Object::from(entry);
        for (by, rows) in &totals.breakdowns {
            let rows = rows.iter().map(|(item, checks)| with_counts(item_object(item), checks));
            entry.add_list(&format!("by_{}", by.name()), rows);
        }
        if let Some(outline) = &totals.cascade {
            entry.add_object("by_cascade", cascade(outline).into());
        }
        protocols.add_object(&totals.protocol.to_string(), entry);
    }
    protocols
}

pub(super) fn rules(rules: Rules) -> Value {
    rules.settings().into_iter().map(|(key, value)| (key, setting(value))).collect()
}

pub(super) fn setting(setting: SettingValue) -> Value {
    match setting {
        SettingValue::Word(word) => word.into(),
        SettingValue::Flag(flag) => flag.into(),
    }
}

fn item_object(item: &BreakdownItem) -> Value {
    match item {
        BreakdownItem::Box(label) => with_box(json!({}), label),
        BreakdownItem::Press(None) => json!({ "press": 0 }),
        BreakdownItem::Press(Some(press)) => {
            json!({ "press": press.number, "line": press.line, "command": press.action.to_string(), "refused": press.refused })
        }
        BreakdownItem::Cause(cause) => json!({ "cause": cause.name(), "nested": cause.nested }),
    }
}

fn cascade(outline: &CascadeOutline) -> Value {
    let rows: Value =
        (1..).zip(&outline.rows).map(|(number, row)| cascade_row(number, row)).collect();
    json!({ "method": outline.method.to_string(), "rows": rows })
}

fn cascade_row(number: usize, row: &OutlineRow) -> Value {
    let mut object: Value = json!({ "row": number, "level": row.level });
    match &row.subject {
        RowSubject::Others(count) => object["others"] = (*count).into(),
        RowSubject::Call { label, branch, children } => {
            object = with_box(object, label);
            object["call"] = branch.call_name().into();
            object["before"] = branch.before.to_string().into();
            object["after"] = branch.after.to_string().into();
            object["each"] = branch.each().to_string().into();
            match *children {
                RowChildren::SameAs(row) => object["same_as"] = row.into(),
                RowChildren::Omitted => object["omitted"] = true.into(),
                RowChildren::Nothing | RowChildren::Listed => {}
            }
        }
    }
    object["weight"] = row.weight.to_string().into();
    with_counts(object, &row.checks)
}

fn with_box(mut object: Value, label: &BoxLabel) -> Value {
    object["box"] = label.id.name().into();
    if let Some(instance) = label.instance {
        object["instance"] = instance.into();
    }
    object
}

fn with_counts(mut object: Value, checks: &ByPhase) -> Value {
    checks.named().for_each(|(name, count)| object[name] = count.to_string().into());
    object
}
