//! Where a new box goes, and what it is called.

use std::collections::{HashSet, VecDeque};

use capsule_widgets::{DisplayList, Drawn, Id, MIN_ARROW_BOX, Rect};

use crate::{
    experiment::session::{Session, child_boxes},
    names,
};

/// Places tried along each side of the parent.
const TRIES: i64 = 32;

/// The boxes that are searched for room, when none is selected.
const MOST_SEARCHED: usize = 64;

/// The route to a parent, and a place in it. That is the selected box if it has room, or else the
/// nearest around it. With none selected, it is the outermost box with room to spare.
pub(super) fn find_room(display: &DisplayList, selected: Option<&[Id]>) -> Option<(Vec<Id>, Rect)> {
    let Some(selected) = selected else {
        let root = display.root();
        return outermost_roomy(root)
            .or_else(|| Some((vec![root.id().clone()], tight_place(root)?)));
    };
    (1..=selected.len()).rev().find_map(|length| {
        let (parent, _) = display.find(&selected[..length])?;
        Some((selected[..length].to_vec(), roomy_place(parent).or_else(|| tight_place(parent))?))
    })
}

fn outermost_roomy(root: &Drawn) -> Option<(Vec<Id>, Rect)> {
    let mut pending: VecDeque<(Vec<Id>, &Drawn)> = [(vec![root.id().clone()], root)].into();
    for _ in 0..MOST_SEARCHED {
        let (route, parent) = pending.pop_front()?;
        if let Some(place) = roomy_place(parent) {
            return Some((route, place));
        }
        for child in child_boxes(parent).take(MOST_SEARCHED) {
            pending.push_back(([&route[..], &[child.id().clone()]].concat(), child));
        }
    }
    None
}

fn roomy_place(parent: &Drawn) -> Option<Rect> {
    let Rect { width, height, .. } = parent.bounds();
    [3, 4, 6].into_iter().find_map(|divisor: i32| {
        let side = (width.min(height) / divisor).max(MIN_ARROW_BOX);
        free_square(parent, side, side / 8)
    })
}

/// For the least box that has buttons.
fn tight_place(parent: &Drawn) -> Option<Rect> {
    free_square(parent, MIN_ARROW_BOX, 0)
}

fn free_square(parent: &Drawn, side: i32, margin: i32) -> Option<Rect> {
    let Rect { width, height, .. } = parent.bounds();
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
    let free = spots.find(|spot| !parent.children().any(|child| child.bounds().touches(*spot)))?;
    Some(Rect::new(free.left + margin, free.top + margin, side, side))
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
