//! Writes each shaded box's id and checks on it, or beside it if it is too small.

use std::cmp::Ordering;

use capsule_widgets::{
    Id,
    ui::{Area, Color, Pen, Place},
};
use num_bigint::BigUint;

use super::notation::Notation;
use crate::names::isolated;

const PLATE: Color = Color::hex(0x1a202a);
const MARGIN: f64 = 3.0;
const MOST_TAGS: usize = 150;
/// With more boxes than this in view, a tag outside its box would hide another box.
const MOST_FOR_OUTSIDE: usize = 16;

/// A box that is in view.
pub(super) struct Shown<'a> {
    pub(super) id: &'a Id,
    pub(super) number: usize,
    pub(super) checks: BigUint,
    pub(super) area: Area,
    /// Where its children are.
    pub(super) holes: Vec<Area>,
}

/// The most checked boxes have the first choice of place, and the heaviest always has one.
pub(super) fn paint(pen: &mut Pen<'_>, mut boxes: Vec<Shown<'_>>, notation: Notation) {
    let heavier = |a: &Shown<'_>, b: &Shown<'_>| -> Ordering {
        b.checks.cmp(&a.checks).then(a.number.cmp(&b.number))
    };
    let Some(place) = (0..boxes.len()).min_by(|&a, &b| heavier(&boxes[a], &boxes[b])) else {
        return;
    };
    let (heaviest, visible, height) = (boxes.swap_remove(place), pen.area(), 1.45 * pen.em());
    boxes.retain(|it| it.area.width().min(it.area.height()) >= 12.0);
    let is_crowded = boxes.len() >= MOST_FOR_OUTSIDE;
    boxes.sort_by(|a, b| b.area.width().total_cmp(&a.area.width()));
    boxes.truncate(MOST_TAGS);
    boxes.sort_by(heavier);

    let mut taken: Vec<Area> = Vec::new();
    for shown in [heaviest].iter().chain(&boxes) {
        let is_named = !is_crowded || taken.is_empty();
        let name =
            if is_named { format!("\u{200e}{}: ", isolated(shown.id)) } else { String::new() };
        let text = name + &notation.write(&shown.checks);
        let size = Area::new(0.0, 0.0, pen.text_width(&text).ceil() + 10.0, height);
        let mut places = places_inside(shown, size, visible);
        if is_named {
            places.extend([shown.area.top - height - 1.0, shown.area.bottom + 1.0].map(|top| {
                let left = shown.area.left.min(visible.right - size.width()).max(0.0);
                Area::new(left, top.min(visible.bottom - height).max(0.0), size.width(), height)
            }));
        }
        if let Some(place) =
            places.into_iter().find(|it| taken.iter().all(|other| !other.intersects(*it)))
        {
            pen.fill(place, PLATE);
            pen.text(place, &text, Place::Center, Color::WHITE);
            taken.push(place);
        }
    }
}

/// The corners and the middle of its visible part, where those hide no child.
fn places_inside(shown: &Shown<'_>, size: Area, visible: Area) -> Vec<Area> {
    let Area { left, top, right, bottom } = shown.area;
    let (right, bottom) = (right.min(visible.right), bottom.min(visible.bottom));
    let room = Area { left: left.max(0.0), top: top.max(0.0), right, bottom }.inset(MARGIN);
    let (across, down) = (room.width() - size.width(), room.height() - size.height());
    [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (0.5, 0.5)]
        .into_iter()
        .filter(|_| across >= 0.0 && down >= 0.0)
        .map(|(x, y)| {
            Area::new(room.left + across * x, room.top + down * y, size.width(), size.height())
        })
        .filter(|place| shown.holes.iter().all(|hole| !hole.intersects(*place)))
        .collect()
}
