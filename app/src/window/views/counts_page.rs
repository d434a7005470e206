//! Lays out the scene, its counts and their explanation in a window of any size.

use capsule_widgets::ui::{column, row, scroll, tabs};

use super::{common::WindowElement, counters, explanation, player, scene, terms};
use crate::window::model::{
    Model, SIDE,
    message::{Message, Pane},
};

/// The window's least width for three columns, in ems.
const WIDE: f64 = 86.0;

pub(super) fn view(model: &Model) -> WindowElement {
    let (width, height) = model.size_in_ems();
    let scene = scene::view(model);
    let counts = counters::view(model, width >= WIDE);
    if model.is_narrow() {
        let scene = scene.height((width + 2.0).min(0.55 * height).max(14.0));
        let panes = column([scene, player::view(model), counts, why(model)]).gap(1.0);
        return column([counters::compact_line(model), scroll(panes).id(SIDE)]).gap(0.4);
    }
    let scene = column([scene, player::view(model)]).grow();
    let side = |content, ems| scroll(content).width(ems).id(SIDE);
    if width >= WIDE {
        return row([scene, scroll(counts).width(22.0).id("counts"), side(why(model), 29.0)])
            .gap(1.0);
    }
    let side_width = (0.43 * width).max(22.0).min(0.55 * width);
    row([scene, side(column([counts, why(model)]).gap(1.0), side_width)]).gap(1.0)
}

fn why(model: &Model) -> WindowElement {
    let pane = match (model.pane, &model.explanation) {
        (Pane::Why, Some(explanation)) => explanation::view(model, explanation),
        (Pane::Why, None) => WindowElement::default(),
        (Pane::Terms, _) => terms::view(),
    };
    column([tabs("Panes", [Pane::Why, Pane::Terms], model.pane, Message::ShowPane), pane])
}
