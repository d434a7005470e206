//! The panes, and how they share a window of any size.

mod cheats;
mod commands;
mod counters;
mod dialogs;
mod explanation;
pub(super) mod icon;
mod listings;
mod notation;
mod parts;
mod player;
mod scene;
mod shading;
mod tags;
mod terms;
mod tour;
mod verdict;

use capsule_widgets::ui::{Element, column, row, scroll, tabs};

use super::model::{
    Model, SIDE,
    message::{Message, Pane},
};

/// The window's least width for three columns, in ems.
const WIDE: f64 = 86.0;

pub(super) fn window(model: &Model) -> Element<Message> {
    let ((width, height), scene) = (model.size_in_ems(), scene::view(model));
    let cheats =
        model.slide.zip(model.trials.as_ref()).map(|(slide, it)| cheats::view(model, slide, it));
    let side = |content, ems| scroll(content).width(ems).id(SIDE);
    let panes = match (cheats, model.is_narrow()) {
        // Each card has its own picture of the boxes.
        (Some(cheats), true) => cheats,
        (Some(cheats), _) if width < 52.0 => scroll(cheats).id(SIDE),
        (Some(cheats), _) => row([scene, side(cheats, (0.55 * width).clamp(35.0, 52.0))]),
        (None, true) => {
            let scene = scene.height((width + 2.0).min(0.55 * height).max(14.0));
            column([scene, player::view(model), counters::view(model, false), why(model)])
        }
        (None, false) => {
            let (scene, counts) =
                (column([scene, player::view(model)]).grow(), counters::view(model, width >= WIDE));
            match width >= WIDE {
                true => {
                    row([scene, scroll(counts).width(22.0).id("counts"), side(why(model), 29.0)])
                }
                false => row([
                    scene,
                    side(
                        column([counts, why(model)]).gap(1.0),
                        (0.43 * width).max(22.0).min(0.55 * width),
                    ),
                ]),
            }
        }
    };
    let page =
        column([commands::toolbar(model), tour::view(model), panes.gap(1.0), dialogs::view(model)]);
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
