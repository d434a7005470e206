//! A switch for each key of a protocol, with a line that explains it.

use capsule_protocol::Checks;
use capsule_widgets::ui::{
    Element, Place, Theme, checkbox, column, drop_down, heading, label, row,
};

use crate::{
    experiment::lab::{cheat::Cheat, outcome::Outcome},
    formats::protocol::{OnError, Rules, TIMINGS, timing_word},
    window::{
        model::lab::{Lab, LabMessage},
        views::{
            common::{note, outcome_color},
            restrictions,
        },
    },
};

type LabElement = Element<LabMessage>;

pub(super) fn when_to_check(lab: &Lab) -> LabElement {
    let rules = lab.rules();
    let timing = |name, chosen, set: fn(Rules, Checks) -> Rules| {
        one_of(name, &TIMINGS, timing_word, chosen, |checks| set(rules, checks))
    };
    let flag = |name, is_on, set: fn(Rules, bool) -> Rules| {
        checkbox(name, is_on, |is_on| LabMessage::SetRules(set(rules, is_on))).bold()
    };
    let switches = [
        explained(
            timing("Mutators", rules.mutator, |rules, mutator| Rules { mutator, ..rules }),
            "These methods may change a box. The paper checks after each, and after construction.",
        ),
        explained(
            timing("Computed accessors", rules.computed, |rules, computed| Rules {
                computed,
                ..rules
            }),
            "These only read, as children() does. D and Eiffel check around each: before it and after.",
        ),
        explained(
            timing("Getters", rules.getter, |rules, getter| Rules { getter, ..rules }),
            "These just return a field. D checks around these too.",
        ),
        explained(
            flag("Nested", rules.nested, |rules, nested| Rules { nested, ..rules }),
            "A check reads the children, and those reads are checked in turn. This is what makes 52 million.",
        ),
        explained(
            flag("Reentrant", rules.reentrant, |rules, reentrant| Rules { reentrant, ..rules }),
            "A call is checked even within a method of the same box.",
        ),
        explained(
            flag("Cached", rules.cached, |rules, cached| Rules { cached, ..rules }),
            "A check is skipped unless a mutator has changed the box. This goes beyond the paper.",
        ),
    ];
    group("When to check the invariant", switches)
}

pub(super) fn ruled_out(lab: &Lab, theme: Theme) -> LabElement {
    let switches = restrictions::IN_ORDER.map(|cheat| {
        let (switch, meaning) = switch_against(cheat, lab.rules());
        let line =
            row([row([switch]).grow(), outcome(lab, cheat, theme)]).gap(0.4).align(Place::Center);
        explained(line, &meaning)
    });
    group("What the language rules out", switches)
}

/// Returns the switch that stops a cheat, and the line that explains it.
fn switch_against(cheat: Cheat, rules: Rules) -> (LabElement, String) {
    let danger = restrictions::danger(cheat);
    let Some(restriction) = cheat.restriction() else {
        let set = |on_error| Rules { on_error, ..rules };
        let switch = one_of("On error", &OnError::ALL, OnError::word, rules.on_error, set);
        return (
            switch,
            format!("The paper discards a box whose check fails. If it is kept, {danger}."),
        );
    };
    let set = |is_on| {
        LabMessage::SetRules(Rules {
            restrictions: rules.restrictions.with(restriction, is_on),
            ..rules
        })
    };
    let switch = checkbox(restrictions::title(cheat), rules.restrictions.has(restriction), set);
    (switch.bold(), format!("{} Without it, {danger}.", restrictions::rule(cheat)))
}

/// Shows how a cheat ends under the user's protocol. Pressing the label opens that cheat's story.
fn outcome(lab: &Lab, cheat: Cheat, theme: Theme) -> LabElement {
    let outcome = lab.trial.story(cheat).outcome;
    let sign = if outcome == Outcome::Prevented { "✓" } else { "✕" };
    label(format!("{sign} {}: {outcome}", cheat.name()))
        .color(outcome_color(outcome, theme))
        .text_scale(0.9)
        .card()
        .padding(0.5, 0.15)
        .tooltip("Show this cheat")
        .on_press(LabMessage::ShowCheat(Some(cheat)))
        .id(format!("cheat {}", cheat.name()))
}

/// Makes a drop-down of a key's values, named as they are in a protocol file.
fn one_of<T: Copy>(
    name: &str,
    values: &[T],
    word: fn(T) -> &'static str,
    chosen: T,
    set: impl Fn(T) -> Rules,
) -> LabElement {
    let choose = |typed: &str| {
        let value = values.iter().copied().find(|&value| word(value) == typed);
        LabMessage::SetRules(set(value.unwrap_or(chosen)))
    };
    let words = values.iter().copied().map(word);
    let list = drop_down(name, words, word(chosen), choose).without_caption().text_scale(0.9);
    row([label(name).bold().grow(), list]).align(Place::Center)
}

fn explained(switch: LabElement, meaning: &str) -> LabElement {
    column([switch, note(meaning)]).gap(0.0)
}

fn group(title: &str, switches: impl IntoIterator<Item = LabElement>) -> LabElement {
    column([heading(title).text_scale(1.1)].into_iter().chain(switches)).gap(0.3)
}
