//! The words and widgets of each dialog but the file picker.

use std::time::Duration;

use capsule_widgets::{
    Button, Child, Color, Flow, Id, Label, Rect, Refusal, SendAction, TextStyle,
};

use super::{
    modal::Answer,
    parts::{Built, FAINT_INK, INK, WIDTH, button, dialog, field, message, paragraph, problem},
};
use crate::{
    figures::counted,
    formats::scene::NamedColor,
    window::{drafts::Orphan, gallery::EXHIBITS, scene_file::SceneFile},
};

const CANCEL: (&str, Answer) = ("Cancel", Answer::Cancel);

/// CSS names, so that a saved scene reads well.
pub(super) const SWATCHES: [&str; 10] = [
    "indianred",
    "coral",
    "goldenrod",
    "khaki",
    "seagreen",
    "teal",
    "steelblue",
    "slateblue",
    "orchid",
    "slategray",
];

pub(super) fn unsaved(file: &SceneFile) -> Built {
    let name: String = file.name().unwrap_or_else(|| "this scene".into());
    let text: String = format!("Your changes to {name} have not been saved.");
    let warning: Option<String> = file.holds_other_work().then(|| other_work(file));
    dialog(
        "Save your changes?",
        [message(&text)].into_iter().chain(problem(warning.as_deref())),
        &[("Discard", Answer::Discard), CANCEL, ("Save", Answer::Accept)],
    )
}

pub(super) fn other_work(file: &SceneFile) -> String {
    let name: String = file.name().unwrap_or_default();
    if file.is_source {
        format!("{name} has been changed outside this window.")
    } else {
        format!("{name} already holds other work.")
    }
}

/// Enter gives the answer that loses nothing.
pub(super) fn replace(why: &str) -> Built {
    dialog(
        "Replace the file?",
        [message(&format!("{why} If you replace it, what it holds now will be lost."))],
        &[("Replace", Answer::Replace), CANCEL, ("Save as", Answer::SaveAs)],
    )
}

pub(super) fn restore(orphan: &Orphan, trouble: Option<&str>) -> Built {
    let text: String = format!(
        "nestbox closed before your changes were saved. The last was made {}.",
        ago(orphan.age)
    );
    let place: String = match &orphan.file {
        Some(file) => format!("File: {}", file.display()),
        None => "The scene has no file yet.".into(),
    };
    dialog(
        "Restore your unsaved work?",
        [message(&text), paragraph("place", &place, FAINT_INK)].into_iter().chain(problem(trouble)),
        &[("Discard", Answer::Discard), ("Later", Answer::Cancel), ("Restore", Answer::Accept)],
    )
}

fn ago(age: Duration) -> String {
    const HOUR: u64 = 60;
    const DAY: u64 = 24 * HOUR;
    match age.as_secs() / 60 {
        0 => "just now".into(),
        minutes @ ..HOUR => format!("{} ago", counted(minutes, "minute", "minutes")),
        minutes @ ..DAY => format!("{} ago", counted(minutes / HOUR, "hour", "hours")),
        minutes => format!("{} ago", counted(minutes / DAY, "day", "days")),
    }
}

pub(super) fn gallery() -> Built {
    let rows = EXHIBITS.iter().enumerate().map(|(index, exhibit)| {
        let point = Label::new("point", Rect::new(0, 0, WIDTH - 110, 38), exhibit.point);
        let row = Flow::row(&*format!("exhibit {index}")).gap(14);
        let row = row.child(button(exhibit.name, Answer::Choose(index)));
        row.growing(point.styled(TextStyle::new(13.0, INK))).build().map(Child::new)
    });
    dialog("Gallery", rows.collect::<Result<Vec<Child>, Refusal>>()?, &[CANCEL])
}

pub(super) fn rename(id: &Id, text: &str, trouble: Option<&str>) -> Built {
    dialog(
        &format!("Rename {id}"),
        [field(text, trouble.is_some()).into()].into_iter().chain(problem(trouble)),
        &[CANCEL, ("Rename", Answer::Accept)],
    )
}

pub(super) fn recolor(id: &Id, text: &str, trouble: Option<&str>) -> Built {
    let swatches = SWATCHES.into_iter().enumerate().map(|(index, name)| {
        let color: Color = NamedColor::parse(name).map_or(Color::GRAY, |named| named.color());
        let swatch = Button::new(name, Rect::new(0, 0, 40, 40), SendAction(Answer::Choose(index)));
        swatch.text("").colored(color).into()
    });
    let body: [Child; 3] = [
        Flow::row("swatches").children(swatches).build()?.into(),
        paragraph("hint", "Or type a CSS name, or hex such as #1f6feb.", FAINT_INK),
        field(text, trouble.is_some()).placeholder("the default for its depth").into(),
    ];
    dialog(
        &format!("Colour of {id}"),
        body.into_iter().chain(problem(trouble)),
        &[CANCEL, ("Apply", Answer::Accept)],
    )
}
