//! Colours each box by how often it was checked.

use capsule_widgets::{Area, Canvas, Color, DisplayList, Drawn, Point, View};
use num_bigint::BigUint;
use num_traits::Zero;

use super::tags::{self, Tagged};
use crate::{
    experiment::{
        counting::{ByPhase, Span},
        session::Session,
    },
    figures::log10,
    window::notation::Notation,
};

const UNCHECKED: Color = Color::hex(0xf8f9fb);
/// From one check to the most. It darkens all the way, so that it needs no colour vision.
const RAMP: [Color; 5] = [
    Color::hex(0xfff6e0),
    Color::hex(0xfde3b0),
    Color::hex(0xf9b572),
    Color::hex(0xe2683c),
    Color::hex(0x7f1533),
];
/// The ramp's least span, in powers of ten, so that a few checks never look like many.
const LEAST_DECADES: f64 = 3.0;
/// Sizes in logical pixels, below which a detail is left out.
const LEAST_FOR_SHADE: f64 = 1.0;
const LEAST_FOR_BORDER: f64 = 5.0;
const LEAST_FOR_TAG: f64 = 12.0;

pub(super) struct Shading {
    /// For each box, by number.
    checks: Vec<BigUint>,
    decades: f64,
    notation: Notation,
}

impl Shading {
    /// `largest` is the highest total of any protocol, so that all are shaded on one scale.
    pub(super) fn new(session: &Session, span: Span, largest: &BigUint) -> Self {
        Self {
            checks: session.checks_by_box(span).iter().map(ByPhase::total).collect(),
            decades: log10(largest).max(LEAST_DECADES),
            notation: Notation::up_to(largest),
        }
    }

    pub(super) fn paint(
        &self,
        canvas: &mut Canvas,
        session: &Session,
        display: &DisplayList,
        view: View,
        visible: Area,
    ) {
        let shows = |area: Area| thickness(area) >= LEAST_FOR_SHADE && area.intersects(visible);
        let mut tagged: Vec<Tagged<'_>> = Vec::new();
        let mut pending: Vec<(&Drawn, Area)> =
            vec![(display.root(), display.root().bounds().into())];
        while let Some((drawn, in_scene)) = pending.pop() {
            let number: Option<usize> = session.number_of(drawn.id());
            let Some(checks) = number.and_then(|number| self.checks.get(number)) else { continue };
            let corner: Point = in_scene.corner();
            let mut holes: Vec<Area> = Vec::new();
            for child in drawn.children() {
                let place: Area = Area::from(child.bounds()).shifted(corner);
                if shows(view.to_screen(place)) {
                    holes.push(view.to_screen(place));
                    pending
                        .extend(child.id().arrow_direction().is_none().then_some((child, place)));
                }
            }
            let (area, color): (Area, Color) = (view.to_screen(in_scene), self.color(checks));
            fill_around(canvas, area, &mut holes, color);
            if thickness(area) >= LEAST_FOR_BORDER {
                canvas.outline(area, 1.0, color.mix(Color::BLACK, 110));
            }
            let area: Area = part_in(visible, area);
            if thickness(area) >= LEAST_FOR_TAG {
                tagged.push(Tagged { id: drawn.id(), checks, area, holes });
            }
        }
        tags::paint(canvas, tagged, self.notation, visible);
    }

    fn color(&self, checks: &BigUint) -> Color {
        if checks.is_zero() {
            return UNCHECKED;
        }
        let along: f64 = (log10(checks) / self.decades).min(1.0) * (RAMP.len() - 1) as f64;
        let stop: usize = (along as usize).min(RAMP.len() - 2);
        RAMP[stop].mix(RAMP[stop + 1], ((along - stop as f64) * 255.0) as u8)
    }
}

fn part_in(visible: Area, area: Area) -> Area {
    Area {
        left: area.left.max(visible.left),
        top: area.top.max(visible.top),
        right: area.right.min(visible.right),
        bottom: area.bottom.min(visible.bottom),
    }
}

fn thickness(area: Area) -> f64 {
    area.width().min(area.height())
}

/// Fills `area` but for the `holes`, in level bands, so that the buttons in them still show.
fn fill_around(canvas: &mut Canvas, area: Area, holes: &mut [Area], color: Color) {
    holes.sort_by(|a, b| a.left.total_cmp(&b.left));
    let mut edges: Vec<f64> = holes.iter().flat_map(|hole| [hole.top, hole.bottom]).collect();
    edges.retain(|&edge| area.top < edge && edge < area.bottom);
    edges.sort_by(f64::total_cmp);
    // However many holes there are, the bands are then no more than a few to a pixel.
    edges.dedup_by(|later, kept| *later - *kept < 0.25);
    let mut top: f64 = area.top;
    for bottom in edges.into_iter().chain([area.bottom]) {
        let middle: f64 = top.midpoint(bottom);
        let mut left: f64 = area.left;
        for hole in holes.iter().filter(|hole| hole.top <= middle && middle < hole.bottom) {
            canvas.fill(Area { left, top, right: hole.left.max(left), bottom }, color);
            left = left.max(hole.right);
        }
        canvas.fill(Area { left, top, right: area.right.max(left), bottom }, color);
        top = bottom;
    }
}
