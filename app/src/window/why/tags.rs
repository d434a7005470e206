//! Writes each shaded box's id and checks on it, or beside it if it is too small.

use std::cmp::Reverse;

use capsule_widgets::{Align, Area, Canvas, Id, TextStyle};
use num_bigint::BigUint;

use crate::window::{
    notation::Notation,
    theme::{PANEL, TEXT},
};

const STYLE: TextStyle = TextStyle::new(12.0, TEXT).bold().aligned(Align::Center);
const HEIGHT: f64 = 19.0;
const MARGIN: f64 = 3.0;
const MOST_TAGS: usize = 150;
/// With more boxes than this in view, a tag outside its box would hide another box.
const MOST_FOR_OUTSIDE: usize = 16;

pub(super) struct Tagged<'a> {
    pub(super) id: &'a Id,
    pub(super) checks: &'a BigUint,
    pub(super) area: Area,
    /// Where its children are.
    pub(super) holes: Vec<Area>,
}

/// The most checked boxes have the first choice of place.
pub(super) fn paint(
    canvas: &mut Canvas,
    mut boxes: Vec<Tagged<'_>>,
    notation: Notation,
    visible: Area,
) {
    let is_crowded: bool = boxes.len() > MOST_FOR_OUTSIDE;
    if boxes.len() > MOST_TAGS {
        boxes.sort_by(|a, b| b.area.width().total_cmp(&a.area.width()));
        boxes.truncate(MOST_TAGS);
    }
    boxes.sort_by_key(|it| Reverse(it.checks));
    let mut taken: Vec<Area> = Vec::new();
    for tagged in boxes {
        let number: String = notation.write(tagged.checks);
        let named: String = format!("{}: {number}", tagged.id);
        let text: &str = if is_crowded { &number } else { &named };
        let width: f64 = canvas.text_width(text, STYLE).ceil() + 10.0;
        let mut places: Vec<Area> = places_inside(&tagged, width);
        if !is_crowded {
            let Area { left, top, bottom, .. } = tagged.area;
            let outside: [f64; 2] = [top - HEIGHT - 1.0, bottom + 1.0];
            let in_view = outside.into_iter().filter(|&top| top >= visible.top);
            places.extend(in_view.map(|top| Area::new(left, top, width, HEIGHT)));
        }
        let is_free = |place: &Area| taken.iter().all(|other| !other.intersects(*place));
        if let Some(place) = places.into_iter().find(is_free) {
            canvas.tint(place, PANEL, 230);
            canvas.text(place, text, STYLE);
            taken.push(place);
        }
    }
}

/// The corners and the middle, where those hide no child.
fn places_inside(tagged: &Tagged<'_>, width: f64) -> Vec<Area> {
    let room: Area = tagged.area.inset(MARGIN);
    let (across, down): (f64, f64) = (room.width() - width, room.height() - HEIGHT);
    if across < 0.0 || down < 0.0 {
        return Vec::new();
    }
    [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (0.5, 0.5)]
        .into_iter()
        .map(|(x, y)| Area::new(room.left + across * x, room.top + down * y, width, HEIGHT))
        .filter(|place| tagged.holes.iter().all(|hole| !hole.intersects(*place)))
        .collect()
}
