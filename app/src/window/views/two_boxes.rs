//! A picture of the two boxes that a cheat is played on.

use capsule_widgets::ui::{Area, Color, Element, Pen, Place, picture};

use crate::experiment::lab::{story::BoxesState, trial::EXAMPLE_BOXES};

pub(super) const BROKEN: Color = Color::hex(0xd1242f);

/// Shows the boxes. The picture's accessible name says all that it shows.
pub(super) fn view<M: Clone + 'static>(boxes: BoxesState) -> Element<M> {
    picture(caption(boxes), move |pen| paint(pen, boxes)).bold()
}

pub(super) fn caption(boxes: BoxesState) -> String {
    let [outer, child] = EXAMPLE_BOXES.names();
    match boxes {
        BoxesState { is_discarded: true, .. } => format!("{outer} is gone: no client can use it"),
        BoxesState { is_child_outside: true, .. } => format!("Broken: {child} is outside {outer}"),
        BoxesState { is_margin_too_wide: true, .. } => format!("Broken: {child} is in the margin"),
        _ => format!("Valid: {child} is inside {outer}"),
    }
}

/// Draws the boxes. They are not to scale, so that the child shows however small the picture is.
fn paint(pen: &mut Pen<'_>, boxes: BoxesState) {
    let room = pen.area();
    let height = room.height().min(0.7 * room.width());
    let side = 0.5 * height;
    let width = (room.width() - 0.6 * side).min(1.6 * height);
    let left = (room.width() - width + 0.6 * side) / 2.0;
    let outer = Area::new(left, room.center().y - height / 2.0, width, height);
    let inset = if boxes.is_child_outside { -0.5 * side } else { 0.3 * side };
    let child = Area::new(outer.left + inset, outer.center().y - side / 2.0, side, side);

    let paper = pen.theme().paper;
    let shown = |color: Color| if boxes.is_discarded { color.mix(paper, 170) } else { color };
    let [outer_name, child_name] = EXAMPLE_BOXES.names();
    let outer_color = shown(EXAMPLE_BOXES.outer.color);
    pen.fill(outer, outer_color);
    if boxes.is_margin_too_wide {
        pen.fill(Area { right: outer.left + 0.7 * side, ..outer }, outer_color.mix(BROKEN, 170));
    }
    let name_area = Area { left: outer.left + 1.3 * side, ..outer };
    pen.text(name_area, &outer_name, Place::Center, outer_color.ink());
    let child_color = shown(EXAMPLE_BOXES.child.color);
    pen.fill(child, child_color);
    pen.text(child, &child_name, Place::Center, child_color.ink());
    if boxes.is_broken() && !boxes.is_discarded {
        pen.outline(child.inset(-2.0), 5.0, Color::WHITE);
        pen.outline(child.inset(-1.0), 3.0, BROKEN);
    } else {
        pen.outline(child, 1.0, child_color.mix(Color::BLACK, 110));
    }
}
