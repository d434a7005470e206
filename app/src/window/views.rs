//! The window's views: the menus, and under them the counts, the lab or the tour.

mod commands;
mod common;
mod counters;
mod counts_page;
mod dialogs;
mod explanation;
pub(super) mod icon;
mod lab;
mod listings;
mod notation;
mod player;
mod restrictions;
mod safety_chart;
mod scene;
mod shading;
mod shortcuts;
mod tags;
mod terms;
mod tour;
mod two_boxes;

use capsule_widgets::{
    forms::live_label,
    ui::{Element, column},
};

use super::model::{
    HINT, Model,
    message::{Message, Section, StatusLine},
};
use common::PageViewport;

pub(super) fn window(model: &Model) -> Element<Message> {
    let viewport = PageViewport::of(model);
    let content = match (&model.tour, model.section) {
        (Some(tour), _) => tour::view(tour, viewport),
        (None, Section::Counts) => counts_page::view(model),
        (None, Section::Lab) => {
            let buttons = commands::for_own_protocol(model);
            lab::view(&model.lab, &model.catalogue, viewport, buttons, Message::Lab)
        }
    };
    let has_say_text = model.playback.as_ref().is_some_and(|playback| playback.say_text.is_some());
    let say_banner = model.tour.is_none().then(|| player::say_banner(model));
    let is_inviting = model.is_tour_offered && model.shows_scene() && !has_say_text;
    let invitation = is_inviting.then(|| tour::invitation(viewport));
    let page = column([
        commands::toolbar(model),
        invitation.unwrap_or_default(),
        say_banner.unwrap_or_default(),
        status(model),
        content,
        dialogs::view(model),
    ]);
    let model = model.clone();
    page.padding(0.8, 0.6).on_key(move |shortcut| shortcuts::message_for(shortcut, &model))
}

/// Shows the status line while the scene, which has one of its own, is hidden.
fn status(model: &Model) -> Element<Message> {
    let text = match &model.status {
        _ if model.shows_scene() => return Element::default(),
        StatusLine::Info(info) if info == HINT => return Element::default(),
        StatusLine::Info(info) => live_label(info),
        StatusLine::Problem(problem) => live_label(problem).color(model.settings.theme().danger),
    };
    text.card().padding(0.8, 0.4).id("Status")
}
