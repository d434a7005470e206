//! Shows the three challenges, and how the user's protocol does in each.

use capsule_widgets::ui::{Element, Place, Theme, button, column, heading, label, row};

use crate::{
    experiment::lab::{
        challenge::{Challenge, Shortfall},
        outcome::Outcome,
    },
    figures::grouped,
    window::{
        model::lab::{Lab, LabMessage},
        views::common::{note, outcome_color},
    },
};

pub(super) fn view(lab: &Lab, theme: Theme) -> Element<LabMessage> {
    let title = format!("Challenges: {} of {} solved", lab.solved.len(), Challenge::ALL.len());
    let each = Challenge::ALL.map(|challenge| challenge_row(challenge, lab, theme));
    let scope = note("The search judges each, in a model of two boxes.");
    let top = column([heading(title).text_scale(1.1), scope]).gap(0.0);
    column([top].into_iter().chain(each)).gap(0.35)
}

fn challenge_row(challenge: Challenge, lab: &Lab, theme: Theme) -> Element<LabMessage> {
    let number = challenge as usize + 1;
    let green = outcome_color(Outcome::Prevented, theme);
    let is_solved = lab.solved.contains(&challenge);
    let mark = if is_solved { label("✓").color(green) } else { label(format!("{number}.")) };
    let progress = match challenge.judge(&lab.trial) {
        Ok(()) => note(success_text(challenge, lab)).color(green),
        Err(_) if is_solved => note("You solved this earlier."),
        Err(shortfall) => note(advice(challenge, shortfall, lab)),
    };
    let is_hinted = lab.hinted == Some(challenge);
    let hint = is_hinted.then(|| note(hint(challenge)).color(theme.accent));
    let toggle = LabMessage::Hint((!is_hinted).then_some(challenge));
    let hint_button = button(format!("Hint {number}"), toggle).selected(is_hinted);
    let words = column([
        label(task(challenge)).bold().text_scale(0.95),
        progress.id(format!("challenge {number}")),
        hint.unwrap_or_default(),
    ]);
    let hint_button = hint_button.text_scale(0.85).padding(0.5, 0.3);
    row([mark.bold().width(1.3), words.gap(0.05).grow(), hint_button]).gap(0.3).align(Place::Start)
}

fn task(challenge: Challenge) -> &'static str {
    match challenge {
        Challenge::Unrestricted => "With no restrictions, miss nothing in the fewest checks",
        Challenge::PreventEverything => "Prevent every cheat",
        Challenge::BeatStrict => "Beat 77, and still prevent every cheat",
    }
}

fn hint(challenge: Challenge) -> &'static str {
    match challenge {
        Challenge::Unrestricted => {
            "Anything may change behind a box's back, so the read must be checked. Is any other check needed?"
        }
        Challenge::PreventEverything => {
            "Switch on what stops the shortest cheat, and see what comes next."
        }
        Challenge::BeatStrict => "Some boxes only pass a click on, and are checked all the same.",
    }
}

fn success_text(challenge: Challenge, lab: &Lab) -> String {
    let checks = grouped(lab.trial.cost.checks.total());
    match challenge {
        Challenge::Unrestricted => format!("Met: no such protocol makes fewer than {checks}."),
        Challenge::PreventEverything => "Met: the search finds no way in.".into(),
        Challenge::BeatStrict => format!("Met: {checks} checks, and no way in."),
    }
}

fn advice(challenge: Challenge, shortfall: Shortfall, lab: &Lab) -> String {
    let checks = grouped(lab.trial.cost.checks.total());
    match (shortfall, challenge) {
        (Shortfall::HasRestrictions, _) => {
            "Untick each restriction, and set On error to keep.".into()
        }
        (Shortfall::Unsafe, _) => match lab.trial.worst.cheat {
            Some(cheat) => format!("Not yet: {} is {}.", cheat.name(), lab.trial.safety.outcome()),
            None => format!("Not yet: the worst outcome is {}.", lab.trial.safety),
        },
        (Shortfall::TooManyChecks, Challenge::Unrestricted) => {
            format!("It misses nothing, but {checks} can be beaten.")
        }
        (Shortfall::TooManyChecks, _) => format!("It is safe, but makes {checks} checks."),
    }
}
