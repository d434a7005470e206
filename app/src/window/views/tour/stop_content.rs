//! The content of each stop of the tour, which shows only what the stop is about.

use capsule_widgets::ui::{Place, column, label, row, space};

use super::scene_picture::{self, SceneOverlay};
use crate::{
    experiment::{
        counting::ByPhase,
        lab::{cheat::Cheat, outcome::Outcome, trial::Trial},
        protocols::{BuiltIn, ProtocolChoice},
    },
    figures::grouped,
    window::{
        model::tour::{Tour, TourStop},
        views::{
            common::{PageViewport, WindowElement, note, outcome_color, protocol_name},
            explanation,
            listings::code,
            restrictions, safety_chart, two_boxes,
        },
    },
};

/// Below this height, in ems, a stop leaves out what it can do without.
const SHORT: f64 = 36.0;

pub(super) fn view(tour: &Tour, room: PageViewport) -> WindowElement {
    match tour.stop {
        TourStop::Refusal => refusal(tour, room),
        TourStop::Counts => counts(tour, room),
        TourStop::Cause => cause(tour, room),
        TourStop::Doubt => doubt(tour, room),
        TourStop::Cheat => cheat(room),
        TourStop::Verdict => verdict(room),
        TourStop::Restrictions => restriction_list(room),
    }
}

fn is_landscape(room: PageViewport) -> bool {
    room.width > room.height
}

/// Puts the scene beside or above the `figures`, in whatever room they leave.
fn beside_scene(
    tour: &Tour,
    overlay: SceneOverlay,
    figures: WindowElement,
    room: PageViewport,
) -> WindowElement {
    let scene = scene_picture::view(tour, overlay);
    if is_landscape(room) {
        let centred = column([space(), figures, space()]).gap(0.0);
        row([scene, centred.width((0.42 * room.width).max(19.0))]).gap(1.0)
    } else {
        column([scene, figures])
    }
}

fn refusal(tour: &Tour, room: PageViewport) -> WindowElement {
    let reason = tour.demonstration.refusal.as_ref().map(|refusal| {
        label(format!("Refused: {refusal}."))
            .bold()
            .color(room.theme.danger)
            .card()
            .padding(0.8, 0.6)
    });
    beside_scene(tour, SceneOverlay::Refusal, reason.unwrap_or_default(), room)
}

fn counts(tour: &Tour, room: PageViewport) -> WindowElement {
    let cards = tour.frame().cards.iter().map(|card| count(card.protocol, &card.checks, room));
    let progress = note(format!("Checks after {} of {} presses", tour.presses, tour.all_presses()));
    beside_scene(
        tour,
        SceneOverlay::None,
        column([progress].into_iter().chain(cards)).gap(0.4),
        room,
    )
}

fn cause(tour: &Tour, room: PageViewport) -> WindowElement {
    let explained = tour.demonstration.explanation(BuiltIn::D.into());
    let figures = column([
        count(BuiltIn::D.into(), &Trial::of_built_in(BuiltIn::D).cost.checks, room),
        explanation::product(explained),
        if room.height < SHORT {
            WindowElement::default()
        } else {
            note(explanation::path_in_words(explained))
        },
    ]);
    beside_scene(tour, SceneOverlay::Shading(explained.breakdown.clone()), figures.gap(0.4), room)
}

fn doubt(tour: &Tour, room: PageViewport) -> WindowElement {
    let breakdown = tour.demonstration.explanation(BuiltIn::Strict.into()).breakdown.clone();
    let cards = [BuiltIn::Strict, BuiltIn::CodeContracts]
        .map(|built_in| count(built_in.into(), &Trial::of_built_in(built_in).cost.checks, room));
    beside_scene(tour, SceneOverlay::Shading(breakdown), column(cards).gap(0.4), room)
}

fn count(protocol: ProtocolChoice, checks: &ByPhase, room: PageViewport) -> WindowElement {
    let total = label(grouped(checks.total())).bold().text_scale(1.3);
    let title = row([protocol_name(protocol).grow(), total]).align(Place::Center);
    let about = (room.height >= SHORT).then(|| note(format!("checks {}", protocol.summary())));
    let card = column([title, about.unwrap_or_default()]).gap(0.1).card().padding(0.7, 0.4);
    card.id(format!("count of {protocol}"))
}

fn cheat(room: PageViewport) -> WindowElement {
    let trials = [BuiltIn::CodeContracts, BuiltIn::D, BuiltIn::Strict].map(Trial::of_built_in);
    let cards = trials.map(|trial| outcome_card(trial, room));
    let cards = if is_landscape(room) { row(cards) } else { column(cards) };
    // Every protocol's story has the same code.
    let program = (room.height >= SHORT).then(|| {
        let lines = trials[0].story(Cheat::Alias).code().into_iter().map(code);
        column(lines).gap(0.1).card().padding(0.8, 0.5)
    });
    column([space(), program.unwrap_or_default(), cards.gap(0.4), space()]).gap(0.3)
}

fn outcome_card(trial: &Trial, room: PageViewport) -> WindowElement {
    let story = trial.story(Cheat::Alias);
    let boxes = story.lines.last().map(|line| line.boxes).unwrap_or_default();
    let sentence = match story.outcome {
        Outcome::Missed => "The client reads a broken box, with no error.",
        Outcome::Late => "The error comes only at the innocent read.",
        Outcome::Prevented => "The program does not even compile.",
    };
    let outcome = label(story.outcome.to_string()).bold().text_scale(1.2);
    let outcome = outcome.color(outcome_color(story.outcome, room.theme));
    let picture = two_boxes::view(boxes);
    let name = protocol_name(trial.protocol);
    let card = if is_landscape(room) {
        let picture = picture.height(if room.height < SHORT { 3.6 } else { 8.0 });
        column([name, picture, outcome, note(sentence)]).gap(0.2).width(9.0).grow()
    } else {
        let words = column([name, outcome, note(sentence)]).gap(0.1).grow();
        row([picture.width(7.5).height(4.5), words]).align(Place::Center)
    };
    card.card().padding(0.6, 0.4).id(format!("ending under {}", trial.protocol))
}

fn verdict(room: PageViewport) -> WindowElement {
    const SCOPE: &str = "Each band is the worst that any client program can do, in a model of two \
        boxes. Late is not missed: the paper calls D's and Eiffel's rule sound, but every read must \
        pay for it.";
    let scope = (room.height >= SHORT).then(|| note(SCOPE));
    column([safety_chart::view(None), scope.unwrap_or_default()])
}

fn restriction_list(room: PageViewport) -> WindowElement {
    let is_short = room.height < SHORT;
    let lines = restrictions::IN_ORDER.map(|cheat| {
        let title = label(restrictions::title(cheat)).bold();
        let danger = restrictions::danger(cheat);
        if is_short {
            return row([title.width(11.5), note(format!("or {danger}"))]).gap(0.3);
        }
        let without = note(format!("Without it, {danger}.")).color(room.theme.danger);
        let words = column([label(restrictions::rule(cheat)), without]).gap(0.0);
        if is_landscape(room) {
            row([title.width(14.0), words]).align(Place::Start).padding(0.0, 0.4)
        } else {
            column([title, words]).gap(0.0).padding(0.0, 0.3)
        }
    });
    let list = column(lines).gap(0.35).card().padding(0.9, 0.5);
    column([space(), list, space()]).gap(0.0)
}
