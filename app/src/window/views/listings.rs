//! Dialogs that show real code: the invariant, and a program that does not compile.

use capsule_widgets::{
    layout_rule,
    ui::{Theme, column, label, pick_list},
};

use super::parts::{View, note};
use crate::window::model::{Model, message::Message};

/// The text is not monospaced, so an indent takes twice the spaces.
pub(super) fn code(line: &str) -> View {
    let indent = line.len() - line.trim_start().len();
    label(format!("\u{200b}{}{}", "\u{a0}".repeat(2 * indent), line.trim_start()))
}

pub(super) fn invariant(model: &Model) -> View {
    let (mode, theme) = (model.document.mode, model.settings.theme());
    let lines = layout_rule::source(mode);
    let failed =
        model.refusal.as_ref().map(|it| layout_rule::failed_lines(mode, it)).unwrap_or_default();
    let about = match (&model.refusal, failed.len()) {
        (Some(refusal), 1) => format!("The marked line found that {refusal}."),
        (Some(refusal), 2..) => format!("One of the marked lines found that {refusal}."),
        _ => "This is the code that every check runs, under every protocol.".into(),
    };
    let (count, first) = (lines.len(), failed.first().copied());
    let line = move |place: usize| match failed.contains(&place) {
        true => code(lines[place]).bold().color(theme.danger),
        false => code(lines[place]),
    };
    let (width, height) = model.size_in_ems();
    let listing = pick_list(
        "Source",
        count,
        first,
        |_| Message::Nothing,
        move |place| line(place).padding(0.4, 0.05),
    );
    column([
        label(about),
        listing.width((width - 5.0).clamp(10.0, 52.0)).height((height - 14.0).clamp(8.0, 30.0)),
    ])
}

/// The program, with what the compiler says of each line under it.
pub(super) fn refused_program(program: &str, error: &str, theme: Theme) -> View {
    let remarks = remarks(error);
    let lines = program.lines().zip(1..).flat_map(|(line, number)| {
        let own = remarks.iter().filter(move |(about, _)| *about == number);
        [code(line)].into_iter().chain(
            own.map(|(_, remark)| code(&format!("    ▲ {remark}")).bold().color(theme.danger)),
        )
    });
    column([
        label(error.lines().next().unwrap_or_default()).bold().color(theme.danger),
        column(lines).gap(0.1).card().padding(0.7, 0.5),
        note(
            "These are the Rust compiler's own words. A test compiles this program, and fails if they change.",
        ),
    ])
}

/// Each label of rustc's main message, with its line's number.
fn remarks(error: &str) -> Vec<(usize, &str)> {
    let (mut remarks, mut number) = (Vec::new(), 0);
    for line in error.lines().skip(2).take_while(|it| !it.starts_with(char::is_alphabetic)) {
        let Some((margin, rest)) = line.split_once('|') else { continue };
        match (margin.trim().parse(), rest.trim_start_matches([' ', '|', '-', '^', '_', '/'])) {
            (Ok(next), _) => number = next,
            (_, "") => {}
            (_, remark) => remarks.push((number, remark)),
        }
    }
    remarks
}
