//! Shows one cheat line by line, with the boxes, the code and the checks side by side.

use capsule_widgets::ui::{Element, Place, Theme, button, column, heading, label, row, space};

use crate::{
    experiment::lab::{
        cheat::Cheat,
        evidence::Evidence,
        story::{NoteKind, StoryLine},
    },
    window::{
        model::lab::{Lab, LabDialog, LabMessage},
        views::{
            common::{PageViewport, note, outcome_color},
            listings::code,
            two_boxes,
        },
    },
};

type LabElement = Element<LabMessage>;

/// The least width for the boxes, the code and the checks in one row, in ems.
const SIDE_BY_SIDE: f64 = 52.0;

pub(super) fn view(lab: &Lab, viewport: PageViewport) -> LabElement {
    let boxes = lab.story().lines[lab.line].boxes;
    let picture = two_boxes::view(boxes).id("The boxes");
    let caption = note(two_boxes::caption(boxes));
    let ending = outcome_label(lab, viewport.theme);
    let program = program(lab, viewport);
    let body = if viewport.width >= SIDE_BY_SIDE {
        let words = [caption, ending].map(|words| words.align(Place::Center));
        let figure = column([picture.height(5.5), column(words).gap(0.2)]);
        row([figure.gap(0.2).width(11.8), program.grow()]).align(Place::Start)
    } else {
        let words = column([caption, ending]).gap(0.1).grow();
        let figure = row([picture.width(7.0).height(3.8), words]).align(Place::Center);
        column([figure, program]).gap(0.3)
    };

    let cheat = lab.cheat.or(lab.trial.worst.cheat);
    let summary = cheat.map_or("The client calls only the box's own methods.", Cheat::summary);
    let in_the_paper = cheat.map(|cheat| note(cheat.in_the_paper().join(" ")));
    let top = row([heading(title(lab)).text_scale(1.1), space(), controls(lab)]);
    column([
        top.gap(0.3).wrap().align(Place::Center),
        label(summary).text_scale(0.95),
        body,
        in_the_paper.unwrap_or_default(),
    ])
    .gap(0.3)
}

/// Shows every line of code, and the checks of the lines that have run so far.
fn program(lab: &Lab, viewport: PageViewport) -> LabElement {
    let story = lab.story();
    let lines = story.lines.iter().enumerate().map(|(number, line)| {
        let has_run = number <= lab.line;
        let statements = column(line.code.split_inclusive("; ").map(code)).gap(0.0);
        let text = if has_run { statements } else { statements.quiet() };
        let checks = if has_run { checks(line, viewport.theme) } else { LabElement::default() };
        let both = if viewport.width >= SIDE_BY_SIDE {
            row([text.width(0.36 * viewport.width), checks.grow()]).align(Place::Start)
        } else {
            column([text, checks.padding(0.6, 0.0)]).gap(0.1)
        };
        both.padding(0.4, 0.15)
            .selected(number == lab.line)
            .on_press(LabMessage::GoToLine(number))
            .enabled(number <= story.last_line())
            .id(format!("line {}", number + 1))
    });
    column(lines).gap(0.05)
}

fn title(lab: &Lab) -> String {
    match (lab.cheat, lab.trial.worst.cheat) {
        (Some(chosen), _) => format!("The cheat {}", chosen.name()),
        (None, Some(like)) => format!("The shortest cheat: {}", like.name()),
        (None, None) => "The shortest cheat".into(),
    }
}

fn controls(lab: &Lab) -> LabElement {
    let control = |text: &str, message| button(text, message).text_scale(0.9);
    let step = |text, keys: &str, line: Option<usize>| {
        let message = LabMessage::GoToLine(line.unwrap_or(lab.line));
        control(text, message).tooltip(keys).enabled(line.is_some())
    };
    let mut buttons = Vec::new();
    if matches!(lab.story().evidence, Evidence::Compiler { .. } | Evidence::Library { .. }) {
        let show = LabMessage::Dialog(Some(LabDialog::Rust));
        buttons.push(control("Show the real Rust", show).selected(true));
    }
    if lab.cheat.is_some() && !lab.trial.worst.story.lines.is_empty() {
        buttons.push(control("Shortest cheat", LabMessage::ShowCheat(None)));
    }
    buttons.extend([
        step("First line", "Home", (lab.line > 0).then_some(0)),
        step("Back", "B", lab.line.checked_sub(1)),
        step("Next line", "N", lab.next_line()),
    ]);
    row(buttons).gap(0.3).wrap()
}

fn checks(line: &StoryLine, theme: Theme) -> LabElement {
    let notes = line.notes.iter().map(|(mark, text)| {
        let (sign, color) = match mark {
            NoteKind::Held => ("✓ ", theme.ink),
            NoteKind::Failed => ("✕ ", theme.danger),
            NoteKind::Unchecked => ("○ ", theme.danger),
            NoteKind::Stopped => ("■ ", theme.accent),
            NoteKind::Plain => ("", theme.ink),
        };
        label(format!("{sign}{text}")).color(color)
    });
    column(notes).gap(0.0).text_scale(0.9)
}

/// Shows the outcome, once the last line has run.
fn outcome_label(lab: &Lab, theme: Theme) -> LabElement {
    if lab.next_line().is_some() {
        return LabElement::default();
    }
    let outcome = lab.story().outcome;
    let word = label(outcome.to_string()).bold().color(outcome_color(outcome, theme));
    word.tooltip(outcome.meaning()).id("Outcome")
}
