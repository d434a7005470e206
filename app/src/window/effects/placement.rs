//! Chooses the place and the id of a new box.

use std::{
    collections::{HashSet, VecDeque},
    ops::Range,
};

use capsule_widgets::{DisplayList, Drawn, Id, MIN_ARROW_BOX, Rect};

use crate::{
    cost::VISIT,
    experiment::session::{Session, child_boxes},
    names,
    slicing::Pacer,
};

/// Each side of the parent is divided into this many steps, to give the places that are tried.
const STEPS_PER_SIDE: i64 = 32;

/// How many boxes are searched for room, when none is selected.
const MAX_SEARCHED: usize = 64;

/// Finds room for a new box, and returns the route to its parent and its bounds.
///
/// The parent is the selected box if that has room, or else the nearest ancestor that has. With no
/// selection, it is the outermost box with room to spare.
pub(super) fn find_room(display: &DisplayList, selected: Option<&[Id]>) -> Option<(Vec<Id>, Rect)> {
    let Some(selected) = selected else {
        let root = display.root();
        return outermost_with_room(root)
            .or_else(|| Some((vec![root.id().clone()], smallest_place(root)?)));
    };
    (1..=selected.len()).rev().find_map(|length| {
        let (parent, _) = display.find(&selected[..length])?;
        Some((
            selected[..length].to_vec(),
            place_with_margin(parent).or_else(|| smallest_place(parent))?,
        ))
    })
}

fn outermost_with_room(root: &Drawn) -> Option<(Vec<Id>, Rect)> {
    let mut pending: VecDeque<(Vec<Id>, &Drawn)> = [(vec![root.id().clone()], root)].into();
    for _ in 0..MAX_SEARCHED {
        let (route, parent) = pending.pop_front()?;
        if let Some(place) = place_with_margin(parent) {
            return Some((route, place));
        }
        for child in child_boxes(parent).take(MAX_SEARCHED) {
            pending.push_back(([&route[..], &[child.id().clone()]].concat(), child));
        }
    }
    None
}

fn place_with_margin(parent: &Drawn) -> Option<Rect> {
    let Rect { width, height, .. } = parent.bounds();
    [3, 4, 6].into_iter().find_map(|divisor: i32| {
        let side = (width.min(height) / divisor).max(MIN_ARROW_BOX);
        free_square(parent, side, side / 8)
    })
}

/// Finds a place for the smallest box that can have buttons, with no margin.
fn smallest_place(parent: &Drawn) -> Option<Rect> {
    free_square(parent, MIN_ARROW_BOX, 0)
}

fn free_square(parent: &Drawn, side: i32, margin: i32) -> Option<Rect> {
    let Rect { width, height, .. } = parent.bounds();
    let outer = side + 2 * margin;
    let along = |room: i32| -> Vec<i32> {
        let starts =
            (0..=STEPS_PER_SIDE).map(|n| (i64::from(room - outer) * n / STEPS_PER_SIDE) as i32);
        starts.filter(|_| room >= outer).collect()
    };
    let lefts = along(width);
    let tops = along(height);
    // Each row has a bit for each of its places that a child touches.
    let mut taken = vec![0_u64; tops.len()];
    for child in parent.children().map(Drawn::bounds) {
        let columns = touching(&lefts, outer, child.left, child.width);
        for row in &mut taken[touching(&tops, outer, child.top, child.height)] {
            *row |= (1 << columns.end) - (1 << columns.start);
        }
    }
    // The search starts at the bottom right, because the parent's label is at the top left.
    let free = tops.iter().zip(taken).rev().find_map(|(&top, row)| {
        let column = (0..lefts.len()).rfind(|column| row >> column & 1 == 0)?;
        Some(Rect::new(lefts[column], top, outer, outer))
    })?;
    Some(Rect::new(free.left + margin, free.top + margin, side, side))
}

/// Returns the indices of the `starts` from which a span of `length` touches a child, along one
/// axis. `starts` must be in order.
fn touching(starts: &[i32], length: i32, child_start: i32, child_length: i32) -> Range<usize> {
    let first = starts.partition_point(|&start| start + length < child_start);
    first..starts.partition_point(|&start| start <= child_start + child_length)
}

/// Returns the first id that no box has had, from A to Z, then A2 to Z2, and so on.
pub(super) async fn free_id(session: &Session, pacer: &Pacer) -> Option<Id> {
    let mut taken: HashSet<String> = HashSet::new();
    for spec in session.known_boxes() {
        pacer.spend(VISIT).await;
        taken.insert(names::key(spec.id.name()));
    }
    let round = |number: u32| {
        ('A'..='Z').map(
            move |letter| if number == 1 { letter.into() } else { format!("{letter}{number}") },
        )
    };
    (1..).flat_map(round).find(|name| !taken.contains(&names::key(name))).map(|name| Id::new(&name))
}
