//! What the pane says before anything has been done, and whenever it is asked.

use capsule_widgets::ui::{column, heading, label};

use super::parts::View;

const WHAT_TO_TRY: &str = "Click an arrow to move a box, or run the experiment, and watch the numbers grow. \
    Each is how many times one protocol has checked that a box's children are still inside it and apart.";
const TERMS: [(&str, &str); 3] = [
    ("Invariant", "A rule that must always hold. A move that would break it is refused."),
    (
        "Protocol",
        "When to check it. The languages D and Eiffel check before and after a call; strict, only after a change.",
    ),
    ("Why so many?", "Click a protocol's count, to see which boxes it checks and what for."),
];

pub(super) fn view() -> View {
    let terms =
        TERMS.map(|(term, meaning)| column([label(term).bold(), label(meaning)]).gap(0.2).card());
    column([heading("What does checking cost?"), label(WHAT_TO_TRY)].into_iter().chain(terms))
}
