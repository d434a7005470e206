//! Where a new box goes, and what it is called.

use std::collections::HashSet;

use capsule_widgets::{Drawn, Id, MIN_ARROW_BOX, Rect};

use crate::{experiment::session::Session, names};

/// Places tried along each side of the parent.
const TRIES: i64 = 32;

/// A free square in `parent`: a roomy one if there is one, or else the least that has buttons.
pub(super) fn free_place(parent: &Drawn) -> Option<Rect> {
    let Rect { width, height, .. } = parent.bounds();
    let roomy = (width.min(height) / 6).max(MIN_ARROW_BOX);
    [(roomy, roomy / 8), (MIN_ARROW_BOX, 0)].into_iter().find_map(|(side, margin)| {
        let outer = side + 2 * margin;
        let along = move |room: i32| {
            (0..=TRIES)
                .map(move |n| (i64::from(room - outer) * n / TRIES) as i32)
                .filter(move |_| room >= outer)
        };
        // From the bottom right, as the parent's label is at the top left.
        let mut spots = along(height)
            .rev()
            .flat_map(|top| along(width).rev().map(move |left| Rect::new(left, top, outer, outer)));
        let free =
            spots.find(|spot| !parent.children().any(|child| child.bounds().touches(*spot)))?;
        Some(Rect::new(free.left + margin, free.top + margin, side, side))
    })
}

/// The first of A to Z, A2 to Z2 and so on that no box has had.
pub(super) fn free_id(session: &Session) -> Option<Id> {
    let taken: HashSet<String> =
        session.known_boxes().map(|spec| names::key(spec.id.name())).collect();
    let round = |number: u32| {
        ('A'..='Z').map(
            move |letter| if number == 1 { letter.into() } else { format!("{letter}{number}") },
        )
    };
    (1..).flat_map(round).find(|name| !taken.contains(&names::key(name))).map(|name| Id::new(&name))
}
