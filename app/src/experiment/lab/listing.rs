//! Writes a client's program as code, in a language whose objects can be aliased.

use super::{
    example_boxes::ExampleBoxes,
    step::{ChildPlace, ClientStep},
};

const INDENT: &str = "    ";

/// Returns the lines of code for each step. They are the same under every protocol.
pub(super) fn listing(program: &[ClientStep], example_boxes: &ExampleBoxes) -> Vec<Vec<String>> {
    let mut listing: Vec<Vec<String>> = Vec::new();
    let mut open_callbacks: usize = 0;
    for &step in program {
        if matches!(step, ClientStep::Resume(_) | ClientStep::Return) {
            open_callbacks -= 1;
        }
        let indent = INDENT.repeat(open_callbacks);
        listing
            .push(code(step, example_boxes).iter().map(|line| format!("{indent}{line}")).collect());
        if matches!(step, ClientStep::SwingChild(_) | ClientStep::Resume(_)) {
            open_callbacks += 1;
        }
    }
    if let Some(last_line) = listing.iter_mut().flatten().next_back() {
        *last_line += &" })".repeat(open_callbacks);
    }
    listing
}

/// Returns how many lines `code` gives for this step.
pub(super) fn line_count(step: ClientStep) -> usize {
    if matches!(step, ClientStep::Build { keeps_child: true } | ClientStep::MoveChild(_)) {
        2
    } else {
        1
    }
}

/// Returns the text that joins a step's lines when they are written as one.
pub(super) fn separator(step: ClientStep) -> &'static str {
    if matches!(step, ClientStep::MoveChild(_)) { " " } else { "; " }
}

fn code(step: ClientStep, example_boxes: &ExampleBoxes) -> Vec<String> {
    let [outer, child] = example_boxes.names();
    let left = |place: ChildPlace| example_boxes.child_at(place).left;
    let line = match step {
        ClientStep::Build { keeps_child: true } => {
            return vec![
                format!("child = SafeMovable({child})"),
                format!("outer = SafeMovable({outer}, [child])"),
            ];
        }
        ClientStep::MoveChild(place) => {
            let argument = place.map(|place| left(place).to_string()).unwrap_or_default();
            return vec![
                format!("try {{ outer.move_child({argument}) }}"),
                "catch (error) { /* carry on */ }".into(),
            ];
        }
        ClientStep::Build { keeps_child: false } => {
            format!("outer = SafeMovable({outer}, [SafeMovable({child})])")
        }
        ClientStep::Expose => "child = outer.expose()".into(),
        ClientStep::Move(place) => format!("child.move({})", left(place)),
        ClientStep::SetCell(place) => format!("read_only(outer).child.cell.set({})", left(place)),
        ClientStep::SetMargin { is_too_wide } => {
            let margin = if is_too_wide { left(ChildPlace::Inside) + 1 } else { 0 };
            format!("global.margin = {margin}")
        }
        ClientStep::SwingChild(Some(place)) => {
            format!("outer.swing_child({}, midway: {{", left(place))
        }
        ClientStep::SwingChild(None) => "outer.swing_child(midway: {".into(),
        ClientStep::Resume(place) => format!("}}, {}, midway: {{", left(place)),
        ClientStep::Return => "})".into(),
        ClientStep::Read => "outer.children()".into(),
    };
    vec![line]
}
