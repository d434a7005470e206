//! The panes, and how they share a window of any size.

mod commands;
mod counters;
mod dialogs;
mod explanation;
pub(super) mod icon;
mod notation;
mod parts;
mod picker;
mod player;
mod scene;
mod shading;
mod tags;
mod terms;

use capsule_widgets::ui::{Element, column, row, scroll, tabs};

use super::model::{
    Model, SIDE,
    message::{Message, Pane},
};

/// The window's least widths for three columns and for two, in ems.
const WIDE: f64 = 86.0;
const MEDIUM: f64 = 46.0;

pub(super) fn window(model: &Model) -> Element<Message> {
    let em = model.settings.theme().em();
    let (width, height) = (model.size.0 / em, model.size.1 / em);
    let (scene, player) = (scene::view(model), player::view(model));
    let (counts, why) = (counters::view(model, width >= WIDE), why(model));
    let panes = if width >= WIDE {
        let counts = scroll(counts).width(22.0).id("counts");
        row([column([scene, player]).grow(), counts, scroll(why).width(29.0).id(SIDE)]).gap(1.0)
    } else if width >= MEDIUM {
        let side = scroll(column([counts, why]).gap(1.0)).width((0.43 * width).max(22.0));
        row([column([scene, player]).grow(), side.id(SIDE)]).gap(1.0)
    } else {
        let scene = scene.height((width + 2.0).min(0.55 * height).max(14.0));
        column([scene, player, counts, why]).gap(1.0)
    };
    let page = column([commands::toolbar(model), panes, dialogs::view(model)]);
    page.padding(0.8, 0.6).on_key(commands::shortcuts(model))
}

fn why(model: &Model) -> Element<Message> {
    let pane = match (model.pane, &model.explanation) {
        (Pane::Why, Some(explanation)) => explanation::view(model, explanation),
        (Pane::Why, None) => Element::default(),
        (Pane::Terms, _) => terms::view(),
    };
    column([tabs("Panes", [Pane::Why, Pane::Terms], model.pane, Message::Show), pane])
}
