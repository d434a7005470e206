//! The glossary for newcomers, which is shown in a pane of its own and wherever a term is used.

use capsule_widgets::ui::{Theme, button, column, heading, label, row};

use super::common::{WindowElement, note};
use crate::window::model::{dialog::WindowDialog, message::Message};

const WHAT_TO_TRY: &str = "Click an arrow to move a box, or run the experiment, and watch the counts grow. \
    Click a protocol's count to see which boxes it checks, and what for.";
const PAPER: &str = "This is the case study of the paper “Sound Invariant Checking Using Type Modifiers and \
    Object Capabilities”, by Isaac Oscar Gariano, Marco Servetto and Alex Potanin. Its protocol is called strict here.";

const TERMS: [(&str, &str); 11] = [
    (
        "Invariant",
        "A rule that must always hold. Here, a box's children are inside it and apart. A move that would break it is refused.",
    ),
    (
        "Protocol",
        "When to check the invariant. The languages D and Eiffel check before and after a call; strict, only after a change.",
    ),
    ("Client", "The code that uses the boxes. In the lab, it tries to get at a broken one."),
    ("Mutator", "A method that may change its box. The invariant may be false until it ends."),
    (
        "Accessor",
        "A method that only reads, such as left or children. It is field-backed if it just returns a field.",
    ),
    ("Construct", "Making the boxes. Each is checked once it is whole."),
    (
        "Dispatch",
        "Handing a click down through the boxes to its button. That may change each box on the way.",
    ),
    ("Draw", "Reading every box's place, size and colour, to show it. It changes nothing."),
    ("Measured", "The invariant was really evaluated that many times."),
    (
        "Predicted",
        "Worked out exactly from one real check of each box, so that you need not wait for the rest.",
    ),
    (
        "Mode",
        "Which code the boxes run. Paper mode tests every pair of children and draws every box, as the paper does. Fast mode makes the same decisions in fewer calls, so a protocol that checks each call makes far fewer checks.",
    ),
];

pub(super) fn view() -> WindowElement {
    let source = button("Show the invariant's source", Message::OpenDialog(WindowDialog::Source));
    let opening = [heading("What does checking cost?"), label(WHAT_TO_TRY), note(PAPER), source];
    column(opening.into_iter().chain([glossary()]))
}

pub(super) fn glossary() -> WindowElement {
    column(TERMS.map(|(term, meaning)| column([label(term).bold(), label(meaning)]).gap(0.1)))
}

/// Shows one word. If the word is a term, pointing at it or pressing it gives its meaning.
pub(super) fn term_link(text: &str, theme: Theme) -> WindowElement {
    let bare = text.trim_end_matches(['s', '.', ',']);
    match TERMS.into_iter().find(|(term, _)| term.eq_ignore_ascii_case(bare)) {
        Some((term, meaning)) => label(text)
            .color(theme.accent)
            .tooltip(meaning)
            .on_press(Message::OpenDialog(WindowDialog::Notice(term, meaning.into()))),
        None => label(text),
    }
}

/// Shows quiet text in which each term links to its meaning.
pub(super) fn with_term_links(text: &str, theme: Theme) -> WindowElement {
    row(text.split(' ').map(|typed| term_link(typed, theme)))
        .gap(0.15)
        .wrap()
        .quiet()
        .text_scale(0.9)
}
