//! The tour's page: a stop's text, its content, and the buttons that go on or back.

mod scene_picture;
mod stop_content;

use capsule_widgets::{
    forms::live_label,
    ui::{Place, button, column, heading, label, row, space},
};

use super::common::{PageViewport, WindowElement, banner, note};
use crate::window::model::{
    TOUR,
    message::{Message, Section},
    tour::{Tour, TourStop},
};

/// The page's greatest width, in ems. Longer lines are hard to read, so a wide window has margins.
const WIDEST: f64 = 66.0;

/// Returns a stop's title, and the text under it.
fn title_and_text(stop: TourStop) -> (&'static str, &'static str) {
    match stop {
        TourStop::Refusal => (
            "Each box has a rule",
            "A box's children must be inside it, and apart. That rule is its invariant. B tried to \
             leave A, so a check refused the move. When should such checks be made?",
        ),
        TourStop::Counts => (
            "A protocol says when to check",
            "Each arrow is pressed once, and the same rule is checked under three protocols. Watch \
             strict, from the paper, and d, from the D language.",
        ),
        TourStop::Cause => (
            "Why d makes 52 million checks",
            "The D language lets anyone change a box behind its parent's back, so even a read must check. A \
             check reads the children, which checks them, and so it multiplies.",
        ),
        TourStop::Doubt => (
            "Are 77 checks enough?",
            "strict checks only after a change, so reading is free. But does it just miss things? \
             code-contracts makes as few checks. To tell them apart, let a client cheat.",
        ),
        TourStop::Cheat => (
            "A client cheats",
            "The client, which is the code that uses the boxes, keeps a reference to B. It moves B \
             behind A's back, and then reads A.",
        ),
        TourStop::Verdict => (
            "Of these, only strict is cheap and safe",
            "Under strict, a box can change only through its own methods, so 77 checks are enough.",
        ),
        TourStop::Restrictions => (
            "What makes strict safe",
            "Its language has five restrictions, and a rule for errors. Try each in the lab. Can you beat 77?",
        ),
    }
}

/// Returns the message of the main button and its key: the next stop, or the lab after the last.
pub(super) fn next_message(tour: Option<&Tour>) -> Message {
    match tour.map_or(Some(TourStop::Refusal), |tour| tour.stop.next()) {
        Some(stop) => Message::Tour(stop),
        None => Message::GoTo(Section::Lab),
    }
}

/// Shows a stop. The buttons are at the bottom, so the second half of a double click on the
/// invitation at the top presses none of them.
pub(super) fn view(tour: &Tour, viewport: PageViewport) -> WindowElement {
    let is_roomy = viewport.width >= 80.0 && viewport.height >= 50.0;
    let scale = if is_roomy { 1.2 } else { 1.0 };
    let width = ((viewport.width - 1.8) / scale).min(WIDEST);
    let room = PageViewport { width, height: viewport.height / scale, ..viewport };

    let (title, text) = title_and_text(tour.stop);
    let previous = tour.stop.previous();
    let next_text = if tour.stop.next().is_some() { "Continue" } else { "Open the lab" };
    let buttons = row([
        button("Leave", Message::EndTour).tooltip("Esc"),
        note(format!("{} of {}", tour.stop.number(), TourStop::ALL.len())),
        space(),
        button("Back", Message::Tour(previous.unwrap_or(tour.stop)))
            .tooltip("B")
            .enabled(previous.is_some()),
        button(next_text, next_message(Some(tour))).primary().id(TOUR),
    ]);
    let page = column([
        column([heading(title), live_label(text)]).gap(0.2),
        stop_content::view(tour, room).id("Subject").grow(),
        buttons.gap(0.4).align(Place::Center),
    ]);
    row([space(), page.width(width), space()]).gap(0.0).text_scale(scale).grow()
}

/// Shows the banner that offers the tour to a newcomer.
pub(super) fn invitation(viewport: PageViewport) -> WindowElement {
    let text = label("New here? A short tour shows why 77 checks can do the work of 52 million.");
    let buttons = row([
        button("Start the tour", next_message(None)).bold(),
        button("Skip", Message::EndTour),
    ]);
    banner(text, buttons.gap(0.3), viewport)
}
