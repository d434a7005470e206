//! Listings of real code: the invariant, and a cheat as a Rust program.

use capsule_widgets::{
    Mode, Refusal,
    forms::monospaced,
    layout_rule,
    ui::{Element, Theme, column, heading, label, row},
};

use super::common::note;
use crate::{experiment::lab::evidence::Evidence, names::mode_name};

/// The width of a monospaced letter, in ems.
const LETTER_WIDTH: f64 = 0.6;

/// The invariant as pseudocode, in the shape that the paper gives it.
const RULE: [&str; 6] = [
    "invariant():",
    "  for a in children:",
    "    if not inside(a): return false",
    "    for b in children:",
    "      if a != b and overlap(a, b): return false",
    "  return true",
];
const INSIDE_LINE: usize = 2;
const OVERLAP_LINE: usize = 4;

/// Shows one line of code. A line that is too long wraps at its own indent.
pub(super) fn code<M: Clone + 'static>(line: &str) -> Element<M> {
    let text = line.trim_start();
    let indent = Element::default().width(LETTER_WIDTH * (line.len() - text.len()) as f64);
    // A no-break space keeps a blank line one line high.
    let text = label(if text.is_empty() { "\u{a0}" } else { text });
    monospaced(row([indent, text.grow()]).gap(0.0).text_scale(0.9))
}

/// Shows the invariant's source, and marks the line that gave the last `refusal`.
pub(super) fn invariant<M: Clone + 'static>(
    mode: Mode,
    refusal: Option<&Refusal>,
    theme: Theme,
) -> Element<M> {
    let in_rule = match refusal {
        Some(Refusal::Outside { .. }) => vec![INSIDE_LINE],
        Some(Refusal::Overlap(..)) => vec![OVERLAP_LINE],
        _ => Vec::new(),
    };
    let in_source = refusal.map(|refusal| layout_rule::failed_lines(mode, refusal));
    let in_source = in_source.unwrap_or_default();
    let about = match refusal {
        Some(refusal) if !in_source.is_empty() => format!("The marked line found that {refusal}."),
        _ => "Each box keeps this rule: its children are inside it, and apart.".into(),
    };
    let source = format!("This is the code that every check runs in {} mode.", mode_name(mode));
    column([
        label(about),
        listing(&RULE, &in_rule, theme).id("The rule"),
        heading("In Rust").text_scale(1.1),
        note(source),
        listing(&layout_rule::source(mode), &in_source, theme).id("Source"),
    ])
}

fn listing<M: Clone + 'static>(lines: &[&str], marked: &[usize], theme: Theme) -> Element<M> {
    let lines = lines.iter().enumerate().map(|(number, line)| {
        if marked.contains(&number) {
            row([code(line).grow(), label("◀ failed")]).color(theme.danger).bold()
        } else {
            code(line)
        }
    });
    column(lines).gap(0.0).card().padding(0.7, 0.5)
}

/// Returns a dialog's title and its body, which is the program with the compiler's labels under
/// their lines.
pub(super) fn rust_program<M: Clone + 'static>(
    evidence: Evidence,
    theme: Theme,
) -> (&'static str, Element<M>) {
    let danger = theme.danger;
    let (program, error) = match evidence {
        Evidence::Compiler { program, error } => (program, error),
        Evidence::Library { program } => (program, ""),
        Evidence::Model | Evidence::Reported => ("", ""),
    };
    let error_labels = error_labels(error);
    let mut lines = Vec::new();
    for (line, number) in program.lines().zip(1..) {
        lines.push(code(line));
        for (_, error_label) in error_labels.iter().filter(|(about, _)| *about == number) {
            lines.push(code(&format!("    ▲ {error_label}")).bold().color(danger));
        }
    }
    let (title, headline, footnote) = match error.lines().next() {
        Some(headline) => (
            "It does not compile",
            label(headline).bold().color(danger),
            "These are the Rust compiler's own words. A test compiles this program, and fails if they change.",
        ),
        None => (
            "It is rolled back",
            label("The move is refused, and the child is where it was.").bold(),
            "A test runs this program on the real library.",
        ),
    };
    let body = column([headline, column(lines).gap(0.0).card().padding(0.7, 0.5), note(footnote)]);
    (title, body)
}

/// Returns each label of rustc's main message, with the number of the line that it is about.
fn error_labels(error: &str) -> Vec<(usize, &str)> {
    let mut error_labels = Vec::new();
    let mut number = 0;
    for line in error.lines().skip(2).take_while(|line| !line.starts_with(char::is_alphabetic)) {
        let Some((margin, rest)) = line.split_once('|') else { continue };
        match (margin.trim().parse(), rest.trim_start_matches([' ', '|', '-', '^', '_', '/'])) {
            (Ok(next), _) => number = next,
            (_, "") => {}
            (_, error_label) => error_labels.push((number, error_label)),
        }
    }
    error_labels
}
