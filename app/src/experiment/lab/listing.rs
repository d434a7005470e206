//! Writes a client's program as code, in a language whose objects can be aliased.

use super::{
    step::{Place, Step},
    victims::Victims,
};

const INDENT: &str = "    ";

/// Returns the lines of code for each step. They are the same under every protocol.
pub(super) fn listing(program: &[Step], victims: &Victims) -> Vec<Vec<String>> {
    let mut listing: Vec<Vec<String>> = Vec::new();
    let mut open_callbacks: usize = 0;
    for &step in program {
        if matches!(step, Step::Resume(_) | Step::Return) {
            open_callbacks -= 1;
        }
        let indent = INDENT.repeat(open_callbacks);
        listing.push(code(step, victims).iter().map(|line| format!("{indent}{line}")).collect());
        if matches!(step, Step::SwingChild(_) | Step::Resume(_)) {
            open_callbacks += 1;
        }
    }
    if let Some(last_line) = listing.iter_mut().flatten().next_back() {
        *last_line += &" })".repeat(open_callbacks);
    }
    listing
}

/// Returns how many lines `code` gives for this step.
pub(super) fn line_count(step: Step) -> usize {
    if matches!(step, Step::Build { keeps_child: true } | Step::MoveChild(_)) { 2 } else { 1 }
}

/// Returns the text that joins a step's lines when they are written as one.
pub(super) fn separator(step: Step) -> &'static str {
    if matches!(step, Step::MoveChild(_)) { " " } else { "; " }
}

fn code(step: Step, victims: &Victims) -> Vec<String> {
    let [outer, child] = victims.names();
    let left = |place: Place| victims.child_at(place).left;
    let line = match step {
        Step::Build { keeps_child: true } => {
            return vec![
                format!("child = SafeMovable({child})"),
                format!("outer = SafeMovable({outer}, [child])"),
            ];
        }
        Step::MoveChild(place) => {
            let argument = place.map(|place| left(place).to_string()).unwrap_or_default();
            return vec![
                format!("try {{ outer.move_child({argument}) }}"),
                "catch (error) { /* carry on */ }".into(),
            ];
        }
        Step::Build { keeps_child: false } => {
            format!("outer = SafeMovable({outer}, [SafeMovable({child})])")
        }
        Step::Expose => "child = outer.expose()".into(),
        Step::Move(place) => format!("child.move({})", left(place)),
        Step::SetCell(place) => format!("read_only(outer).child.cell.set({})", left(place)),
        Step::SetMargin { is_too_wide } => {
            let margin = if is_too_wide { left(Place::Inside) + 1 } else { 0 };
            format!("global.margin = {margin}")
        }
        Step::SwingChild(Some(place)) => format!("outer.swing_child({}, midway: {{", left(place)),
        Step::SwingChild(None) => "outer.swing_child(midway: {".into(),
        Step::Resume(place) => format!("}}, {}, midway: {{", left(place)),
        Step::Return => "})".into(),
        Step::Read => "outer.children()".into(),
    };
    vec![line]
}
