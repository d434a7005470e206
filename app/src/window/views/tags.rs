//! Puts a tag with its id and checks on each shaded box, or else near it with a line to the box.

use std::cmp::Ordering;

use capsule_widgets::{
    Id,
    ui::{Area, Color, Pen, Place, Point},
};
use num_bigint::BigUint;

use super::notation::Notation;
use crate::names::isolated;

const TAG_COLOR: Color = Color::hex(0x1a202a);
const MARGIN: f64 = 3.0;
const MAX_TAGS: usize = 150;
/// With more boxes than this in view, the scene is crowded: only the most checked box has its name,
/// or a tag outside it.
const MAX_UNCROWDED_BOXES: usize = 16;
/// In a crowded scene, a box whose shorter side is under this many logical pixels has no tag.
const MIN_SIDE_WHEN_CROWDED: f64 = 12.0;
/// How many distances from its box are tried for a tag that does not fit inside.
const DISTANCES_TRIED: u32 = 12;

/// A box that is in view.
pub(super) struct VisibleBox<'a> {
    pub(super) id: &'a Id,
    pub(super) number: usize,
    pub(super) checks: BigUint,
    pub(super) area: Area,
    /// The areas of the box's children, on screen.
    pub(super) child_areas: Vec<Area>,
}

struct Tag {
    text: String,
    tag_area: Area,
    /// The point on the box that a line leads to, if the tag is not on the box.
    anchor: Option<Point>,
}

pub(super) fn paint(pen: &mut Pen<'_>, boxes: Vec<VisibleBox<'_>>, notation: Notation) {
    let visible = pen.area();
    let height = 1.45 * pen.em();
    let size_of = |text: &str| Area::new(0.0, 0.0, pen.text_width(text).ceil() + 10.0, height);
    let tags = arrange(boxes, notation, visible, size_of);
    for tag in &tags {
        let Some(anchor) = tag.anchor else { continue };
        pen.line(nearest(tag.tag_area, anchor), anchor, 3.5, Color::WHITE);
        pen.circle(anchor, 3.5, Color::WHITE);
        pen.line(nearest(tag.tag_area, anchor), anchor, 1.5, TAG_COLOR);
        pen.circle(anchor, 2.5, TAG_COLOR);
    }
    for tag in &tags {
        pen.fill(tag.tag_area, TAG_COLOR);
        pen.text(tag.tag_area, &tag.text, Place::Center, Color::WHITE);
    }
}

/// Places the tags. The most checked boxes have the first choice of place, and every box gets a tag
/// unless the scene is crowded.
fn arrange(
    mut boxes: Vec<VisibleBox<'_>>,
    notation: Notation,
    visible: Area,
    mut size_of: impl FnMut(&str) -> Area,
) -> Vec<Tag> {
    let is_crowded = boxes.len() > MAX_UNCROWDED_BOXES;
    if is_crowded {
        thin_out(&mut boxes);
    }
    boxes.sort_by(heavier_first);

    let mut tags: Vec<Tag> = Vec::new();
    for shown in &boxes {
        let is_named = !is_crowded || tags.is_empty();
        let mut text = notation.write(&shown.checks);
        if is_named {
            text = format!("\u{200e}{}: {text}", isolated(shown.id));
        }
        let size = size_of(&text);
        let is_free = |tag_area: &Area| {
            tags.iter().all(|tag| !tag.tag_area.inset(-1.0).intersects(*tag_area))
        };
        if let Some(tag_area) = places_inside(shown, size, visible).into_iter().find(is_free) {
            tags.push(Tag { text, tag_area, anchor: None });
        } else if is_named {
            // A tag may lie on an ancestor of its box, but should hide no other box.
            let hides_a_box = |tag_area: &Area| {
                let mut hidden = boxes.iter().filter(|other| other.area.intersects(*tag_area));
                hidden.any(|other| other.number == shown.number || !holds(other.area, shown.area))
            };
            let free: Vec<Area> =
                places_around(shown.area, size, visible).filter(is_free).collect();
            let best = free.iter().find(|tag_area| !hides_a_box(tag_area)).or(free.first());
            tags.extend(best.map(|&tag_area| Tag {
                text,
                tag_area,
                anchor: Some(anchor(shown, tag_area)),
            }));
        }
    }
    tags
}

fn heavier_first(a: &VisibleBox<'_>, b: &VisibleBox<'_>) -> Ordering {
    b.checks.cmp(&a.checks).then(a.number.cmp(&b.number))
}

/// Keeps the most checked box, and the largest of the others.
fn thin_out(boxes: &mut Vec<VisibleBox<'_>>) {
    let heaviest = boxes.iter().min_by(|a, b| heavier_first(a, b)).map(|shown| shown.number);
    let size = |shown: &VisibleBox<'_>| {
        let shorter_side = shown.area.width().min(shown.area.height());
        if Some(shown.number) == heaviest { f64::INFINITY } else { shorter_side }
    };
    boxes.retain(|shown| size(shown) >= MIN_SIDE_WHEN_CROWDED);
    boxes.sort_by(|a, b| size(b).total_cmp(&size(a)));
    boxes.truncate(MAX_TAGS);
}

/// Returns the places for a tag at the corners and the middle of a box's visible part, apart from
/// those that hide a child.
fn places_inside(shown: &VisibleBox<'_>, size: Area, visible: Area) -> Vec<Area> {
    let Area { left, top, right, bottom } = shown.area;
    let right = right.min(visible.right);
    let bottom = bottom.min(visible.bottom);
    let room = Area { left: left.max(0.0), top: top.max(0.0), right, bottom }.inset(MARGIN);
    let across = room.width() - size.width();
    let down = room.height() - size.height();
    [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (0.5, 0.5)]
        .into_iter()
        .filter(|_| across >= 0.0 && down >= 0.0)
        .map(|(x, y)| size.shifted(room.corner() + Point::new(across * x, down * y)))
        .filter(|place| shown.child_areas.iter().all(|child_area| !child_area.intersects(*place)))
        .collect()
}

/// Returns places above, below and beside a box, the nearest first. Each is moved into view.
fn places_around(area: Area, size: Area, visible: Area) -> impl Iterator<Item = Area> {
    let level = area.center().y - size.height() / 2.0;
    let corners = (0..DISTANCES_TRIED).flat_map(move |ring| {
        let gap = 2.0 * MARGIN + f64::from(ring) * 0.6 * size.height();
        [
            Point::new(area.left, area.top - gap - size.height()),
            Point::new(area.left, area.bottom + gap),
            Point::new(area.right + gap, level),
            Point::new(area.left - gap - size.width(), level),
        ]
    });
    let room = Area {
        right: visible.right - size.width(),
        bottom: visible.bottom - size.height(),
        ..visible
    };
    corners.map(move |corner| size.shifted(nearest(room, corner)))
}

/// Returns the end of a tag's line: a point just inside the box, on the tag's side, and if possible
/// on none of its children.
fn anchor(shown: &VisibleBox<'_>, tag_area: Area) -> Point {
    let depth = (shown.area.width().min(shown.area.height()) / 2.0).min(2.0 * MARGIN);
    let near_end = Point::new(tag_area.left + 2.0 * MARGIN, tag_area.center().y);
    let inside = shown.area.inset(depth);
    let point = nearest(inside, near_end);
    let offsets = (0..30).flat_map(|steps| [steps, -steps]).map(|steps| f64::from(steps) * MARGIN);
    let mut nearby = offsets.map(|offset| nearest(inside, point + Point::new(0.0, offset)));
    nearby
        .find(|&point| {
            shown.child_areas.iter().all(|child_area| !child_area.inset(-1.0).contains(point))
        })
        .unwrap_or(point)
}

fn nearest(area: Area, point: Point) -> Point {
    Point::new(point.x.min(area.right).max(area.left), point.y.min(area.bottom).max(area.top))
}

fn holds(outer: Area, inner: Area) -> bool {
    outer.contains(inner.center()) && outer.width() >= inner.width()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The paper's boxes, with `strict`'s checks of each.
    const PAPER: [(&str, [f64; 3], u32); 5] = [
        ("Green", [0.0, 0.0, 700.0], 17),
        ("A", [20.0, 40.0, 640.0], 17),
        ("B", [70.0, 90.0, 128.0], 13),
        ("C", [76.0, 96.0, 32.0], 13),
        ("D", [300.0, 320.0, 64.0], 17),
    ];

    #[test]
    fn each_of_a_few_boxes_has_a_tag_of_its_own_that_is_on_it_or_points_to_it() {
        let ids = PAPER.map(|(name, ..)| Id::new(name));
        for zoom in (10..=100).map(|percent| f64::from(percent) / 100.0) {
            let areas = PAPER.map(|(_, [left, top, side], _)| {
                Area::new(left * zoom, top * zoom, side * zoom, side * zoom)
            });
            let shown = |number: usize| {
                let area = areas[number];
                let inner = areas[number + 1..].iter().filter(|&&other| holds(area, other));
                let checks = PAPER[number].2.into();
                VisibleBox {
                    id: &ids[number],
                    number,
                    checks,
                    area,
                    child_areas: inner.copied().collect(),
                }
            };
            let visible = Area::new(0.0, 0.0, 200.0 + 500.0 * zoom, 200.0 + 500.0 * zoom);
            let size_of = |text: &str| Area::new(0.0, 0.0, 8.0 * text.len() as f64, 20.0);
            let tags = arrange((0..5).map(shown).collect(), Notation::Full, visible, size_of);

            for ((name, _, checks), area) in PAPER.into_iter().zip(areas) {
                let text = format!("{name}: {checks}");
                let tag = tags.iter().find(|tag| tag.text.ends_with(&text)).expect(&text);
                assert!(area.contains(tag.anchor.unwrap_or(tag.tag_area.center())), "{text}");
                let overlapping =
                    tags.iter().filter(|other| other.tag_area.intersects(tag.tag_area));
                assert_eq!(overlapping.count(), 1, "{text} at {zoom}");
            }
        }
    }
}
