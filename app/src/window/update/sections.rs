//! Switches between the counts, the lab and the tour.

use capsule_widgets::ui::Effects;

use crate::window::model::{
    HINT, Model, SCENE, TOUR,
    lab::LabMessage,
    message::{Message, Section, StatusLine},
    request::SessionRequest,
    tour::{TOUR_INTERVAL, Tour, TourStop},
};

const TIMER: &str = "tour";

pub(super) fn go_to(section: Section, model: &mut Model, effects: &mut Effects<Message>) {
    if model.tour.is_some() {
        end_tour(model, effects);
    }
    if section == model.section {
        return;
    }
    clear_status(model);
    model.section = section;
    if section == Section::Counts {
        effects.focus(SCENE);
        // A large scene is slow to count, so the lab's protocol is recounted only on leaving the
        // lab, and not at each change.
        if model.snapshot.is_own_counted() {
            recount_own(model, effects);
        }
    }
}

pub(super) fn update_lab(message: LabMessage, model: &mut Model, effects: &mut Effects<Message>) {
    let earlier = model.lab.protocol();
    if let Err(reason) = model.lab.update(message) {
        effects.refuse(reason);
    }
    // The status line may say that the protocol is saved, which a change makes untrue.
    if model.lab.protocol() != earlier && model.shows_lab() {
        clear_status(model);
    }
}

pub(super) fn count_own(model: &mut Model, effects: &mut Effects<Message>) {
    if !model.snapshot.is_own_counted() {
        recount_own(model, effects);
    }
    go_to(Section::Counts, model, effects);
}

fn recount_own(model: &Model, effects: &mut Effects<Message>) {
    let own = model.lab.protocol();
    if !model.snapshot.is_counted(own) {
        effects.request(SessionRequest::CountUnder(model.snapshot.protocols_with(own)));
    }
}

pub(super) fn show_stop(stop: TourStop, model: &mut Model, effects: &mut Effects<Message>) {
    if model.tour.is_none() {
        clear_status(model);
        effects.focus(TOUR);
    }
    model.is_tour_offered = false;
    let tour = model.tour.get_or_insert_with(|| Tour::at(stop));
    tour.go_to(stop);
    if tour.is_playing() {
        effects.every(TIMER, TOUR_INTERVAL, Message::TourTick);
    }
}

pub(super) fn tick(model: &mut Model, effects: &mut Effects<Message>) {
    match &mut model.tour {
        Some(tour) if tour.is_playing() => tour.tick(),
        _ => effects.cancel(TIMER),
    }
}

/// Ends the tour, and remembers not to offer it again.
pub(super) fn end_tour(model: &mut Model, effects: &mut Effects<Message>) {
    model.tour = None;
    model.is_tour_offered = false;
    effects.focus(SCENE);
    model.settings.has_toured = true;
}

/// Clears the status line. The lab and the tour show it too, and text about the scene would make no
/// sense there.
fn clear_status(model: &mut Model) {
    model.status = StatusLine::Info(HINT.into());
}
