//! The panel's widgets, built afresh from the state that they show.

use capsule_widgets::{Align, Child, Id, Rect, Stack};

use super::{
    controls::Control,
    counters,
    document::Document,
    filing::Command,
    form::{Built, button, column, label},
    theme::{CONTROL, HEADING, SMALL, STRONG},
    tile::Tile,
    why::Why,
};
use crate::{experiment::session::Session, figures::counted};

const GAP: i32 = 6;
const THIRD: i32 = 86;
pub(super) const WIDTH: i32 = 3 * THIRD + 2 * GAP;

pub(super) fn build(document: &Document, selected: Option<(&Id, Rect)>, why: &Why) -> Built {
    let actions: String = counted(document.actions(), "action", "actions");
    let heading: Tile = Tile::new("heading", WIDTH, 24)
        .text(Rect::new(0, 0, WIDTH, 24), "Checks so far", HEADING)
        .text(Rect::new(0, 4, WIDTH, 20), actions, SMALL.aligned(Align::Right));
    let sections: [Child; 4] = [
        heading.into(),
        counters::build(document.lineup(), why)?,
        selection(selected)?,
        buttons(document.shown(), selected.map(|(id, _)| id))?,
    ];
    column("panel", 10, sections)
}

fn selection(selected: Option<(&Id, Rect)>) -> Built {
    let (name, place) = match selected {
        Some((id, at)) => (
            format!("Selected: {id}"),
            format!("at {}, {}   size {} × {}", at.left, at.top, at.width, at.height),
        ),
        None => ("No box selected".into(), "Click one, or press Tab.".into()),
    };
    column(
        "selection",
        2,
        [label("name", (WIDTH, 18), name, STRONG), label("place", (WIDTH, 16), place, SMALL)],
    )
}

fn buttons(session: &Session, selected: Option<&Id>) -> Built {
    let is_inner = selected.is_some_and(|id| id != session.display().root().id());
    let has_box: bool = selected.is_some();
    let rows: [[(&str, Control, bool); 3]; 4] = [
        [
            ("Add", Control::Add, true),
            ("Delete", Control::Delete, is_inner),
            ("Rename", Control::File(Command::Rename), has_box),
        ],
        [
            ("Shrink", Control::SHRINK, has_box),
            ("Grow", Control::GROW, has_box),
            ("Colour", Control::File(Command::Recolor), has_box),
        ],
        [
            ("Undo", Control::Undo, session.can_undo()),
            ("Redo", Control::Redo, session.can_redo()),
            ("Reset", Control::Reset, true),
        ],
        [
            ("Fit", Control::Fit, true),
            ("Help", Control::Help, true),
            ("Save as", Control::File(Command::SaveAs), true),
        ],
    ];
    let mut lines = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        let row = row.map(|(text, control, enabled)| {
            button(text, THIRD, control, CONTROL).enabled(enabled).into()
        });
        lines.push(Stack::row(&*index.to_string(), GAP, row)?.into());
    }
    lines.push(file_buttons()?);
    column("buttons", GAP, lines)
}

fn file_buttons() -> Built {
    let commands: [(&str, Command); 4] = [
        ("New", Command::New),
        ("Open", Command::Open),
        ("Gallery", Command::Gallery),
        ("Save", Command::Save),
    ];
    let width: i32 = (WIDTH - 3 * GAP) / 4;
    let row = commands.map(|(text, it)| button(text, width, Control::File(it), CONTROL).into());
    Stack::row("files", GAP, row).map(Child::new)
}
