//! What the pane says before anything has been done.

use capsule_widgets::{Rect, TextStyle};

use super::WIDTH;
use crate::window::{
    theme::{CARD, HEADING, QUIET_TEXT, STRONG, TEXT},
    tile::Tile,
};

const WHAT_TO_TRY: &str =
    "Click an arrow to move a box, or run the experiment below, and watch the numbers grow.";
const WHAT_THEY_MEAN: &str = "Each number on the right is how many times one protocol has checked that a \
    box's children are still inside it and apart.";
const TERMS: [(&str, &str); 3] = [
    ("Invariant", "A rule that must always hold. A move that would break it is refused."),
    (
        "Protocol",
        "When to check it. The languages D and Eiffel check before and after a call; strict, only after a change.",
    ),
    ("Why so many?", "Click a protocol on the right, to see which boxes it checks and what for."),
];

pub(super) fn build(height: i32) -> Tile {
    let lead: TextStyle = TextStyle::new(15.0, TEXT);
    let mut tile: Tile = Tile::new("introduction", WIDTH, height)
        .text(Rect::new(0, 0, WIDTH, 24), "What does checking cost?", HEADING)
        .text(Rect::new(0, 38, WIDTH, 42), WHAT_TO_TRY, lead)
        .text(Rect::new(0, 90, WIDTH, 60), WHAT_THEY_MEAN, lead);
    for ((term, meaning), top) in TERMS.into_iter().zip((172..).step_by(78)) {
        tile = tile
            .fill(Rect::new(0, top, WIDTH, 72), CARD)
            .text(Rect::new(12, top + 8, WIDTH - 24, 19), term, STRONG)
            .text(
                Rect::new(12, top + 28, WIDTH - 24, 36),
                meaning,
                TextStyle::new(13.0, QUIET_TEXT),
            );
    }
    tile
}
