//! Colours each box by how often it was checked.

use capsule_widgets::{
    DisplayList, Drawn, View,
    ui::{Area, Color, Pen},
};
use num_bigint::BigUint;
use num_traits::Zero;

use super::{
    notation::Notation,
    tags::{self, VisibleBox},
};
use crate::{figures::log10, window::model::snapshot::CheckBreakdown};

const UNCHECKED: Color = Color::hex(0xf8f9fb);
/// The colours from one check to the most checks. They darken all the way, so reading them needs no
/// colour vision.
const RAMP: [u32; 5] = [0xfff6e0, 0xfde3b0, 0xf9b572, 0xe2683c, 0x7f1533];
/// The ramp spans at least this many powers of ten, so that a few checks never look like many.
const MIN_DECADES: f64 = 3.0;
/// A box is shaded, and has a border, only if its shorter side reaches these sizes in logical
/// pixels.
const MIN_SIDE_TO_SHADE: f64 = 1.0;
const MIN_SIDE_FOR_BORDER: f64 = 5.0;
/// In a scene of at most this many boxes, even a box that is too small to see is kept, as it may be
/// the most checked and need a tag.
const FEW_BOXES: usize = 500;

pub(super) fn paint(
    pen: &mut Pen<'_>,
    breakdown: &CheckBreakdown,
    drawing: &DisplayList,
    view: View,
) {
    let mut boxes = in_view(breakdown, drawing, view, pen.area());
    let mut checks = breakdown.summary.checks_of(boxes.iter().map(|shown| shown.number));
    let decades = log10(&breakdown.largest).max(MIN_DECADES);
    for shown in &mut boxes {
        shown.checks = checks.remove(&shown.number).unwrap_or_default();
        let color = color(&shown.checks, decades);
        fill_around(pen, shown.area, &mut shown.child_areas, color);
        if shorter_side(shown.area) >= MIN_SIDE_FOR_BORDER {
            pen.outline(shown.area, 1.0, color.mix(Color::BLACK, 110));
        }
    }
    tags::paint(pen, boxes, Notation::up_to(&breakdown.largest));
}

/// Returns the boxes that are in view, with parents before their children.
fn in_view<'a>(
    breakdown: &CheckBreakdown,
    drawing: &'a DisplayList,
    view: View,
    visible: Area,
) -> Vec<VisibleBox<'a>> {
    let min_side = if breakdown.names.len() > FEW_BOXES { MIN_SIDE_TO_SHADE } else { 0.0 };
    let mut boxes = Vec::new();
    let mut pending: Vec<(&Drawn, Area)> = vec![(drawing.root(), drawing.root().bounds().into())];
    while let Some((drawn, in_scene)) = pending.pop() {
        let Some(number) = breakdown.names.number_of(drawn.id()) else { continue };
        let mut child_areas = Vec::new();
        for child in drawn.children() {
            let place = Area::from(child.bounds()).shifted(in_scene.corner());
            let on_screen = view.to_screen(place);
            if shorter_side(on_screen) >= min_side && on_screen.intersects(visible) {
                child_areas.push(on_screen);
                pending.extend(child.id().arrow_direction().is_none().then_some((child, place)));
            }
        }
        boxes.push(VisibleBox {
            id: drawn.id(),
            number,
            checks: BigUint::ZERO,
            area: view.to_screen(in_scene),
            child_areas,
        });
    }
    boxes
}

fn color(checks: &BigUint, decades: f64) -> Color {
    if checks.is_zero() {
        return UNCHECKED;
    }
    let along = (log10(checks) / decades).min(1.0) * (RAMP.len() - 1) as f64;
    let stop = (along as usize).min(RAMP.len() - 2);
    Color::hex(RAMP[stop]).mix(Color::hex(RAMP[stop + 1]), ((along - stop as f64) * 255.0) as u8)
}

fn shorter_side(area: Area) -> f64 {
    area.width().min(area.height())
}

/// Fills `area` around the `child_areas`, in horizontal bands, so that the buttons still show.
fn fill_around(pen: &mut Pen<'_>, area: Area, child_areas: &mut [Area], color: Color) {
    child_areas.sort_by(|a, b| a.left.total_cmp(&b.left));
    let mut edges: Vec<f64> =
        child_areas.iter().flat_map(|child_area| [child_area.top, child_area.bottom]).collect();
    edges.retain(|&edge| area.top < edge && edge < area.bottom);
    edges.sort_by(f64::total_cmp);
    // Merging close edges leaves only a few bands to a pixel, however many children there are.
    edges.dedup_by(|later, kept| *later - *kept < 0.25);
    let mut top = area.top;
    for bottom in edges.into_iter().chain([area.bottom]) {
        let middle = top.midpoint(bottom);
        let mut left = area.left;
        for child_area in child_areas
            .iter()
            .filter(|child_area| child_area.top <= middle && middle < child_area.bottom)
        {
            pen.fill(Area { left, top, right: child_area.left.max(left), bottom }, color);
            left = left.max(child_area.right);
        }
        pen.fill(Area { left, top, right: area.right.max(left), bottom }, color);
        top = bottom;
    }
}
