//! Shows what the user's protocol costs, and the worst that a client can do under it.

use capsule_widgets::{
    forms::live_label,
    ui::{Element, Place, Theme, column, row, space},
};

use crate::{
    experiment::lab::outcome::Safety,
    figures::grouped,
    names::isolated,
    window::{
        model::{
            catalogue::OfferedProtocol,
            lab::{Lab, LabMessage},
        },
        views::{
            common::{note, protocol_name, safety_color},
            restrictions,
            safety_chart::{self, OwnTrials},
        },
    },
};

pub(super) fn verdict(lab: &Lab, offers: &[OfferedProtocol], theme: Theme) -> Element<LabMessage> {
    let trial = &lab.trial;
    let basis = note(format!("on the paper's script, {}", trial.cost.method));
    let title = row([protocol_name(trial.protocol), basis]).gap(0.4).align(Place::Center).wrap();
    let checks = live_label(format!("{} checks", grouped(trial.cost.checks.total()))).id("Checks");
    let worst =
        live_label(format!("worst: {}", trial.safety)).color(safety_color(trial.safety, theme));
    let figures = row([checks, space(), worst.id("Worst")]).gap(0.2).bold().text_scale(1.2).wrap();
    let summary = [cause(lab), rebuilt_protocol_note(lab, offers)].join(" ");
    // The summary's height is fixed, so that the switches under it do not move.
    let summary =
        column([live_label(summary.trim_end()).quiet().text_scale(0.9).id("Verdict")]).height(2.4);
    column([title, figures, summary]).gap(0.1)
}

pub(super) fn chart(lab: &Lab) -> Element<LabMessage> {
    safety_chart::view(Some(OwnTrials { trial: lab.trial.clone(), earlier: lab.earlier.clone() }))
}

fn cause(lab: &Lab) -> String {
    let end = match lab.trial.safety {
        Safety::Prevented => return "No client can get at a broken box.".into(),
        Safety::Late => "makes a later read fail",
        Safety::MissedIfCaught | Safety::Missed => "reads a broken box",
    };
    match lab.trial.worst.cheat {
        Some(cheat) => {
            let example = restrictions::example(cheat);
            format!("The cheat {}, the paper's {example}, {end}.", cheat.name())
        }
        None => format!("A client that only calls its methods {end}."),
    }
}

/// Returns a note if the user's changes have led to the rules of a known protocol, or else an empty
/// string.
fn rebuilt_protocol_note(lab: &Lab, offers: &[OfferedProtocol]) -> String {
    let known =
        offers.iter().map(|offer| offer.protocol).find(|known| known.rules() == lab.rules());
    let is_unchanged = lab.origin.rules() == lab.rules();
    match known {
        Some(known) if !is_unchanged => format!("You have rebuilt {}.", isolated(known)),
        _ => String::new(),
    }
}
