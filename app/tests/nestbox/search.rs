//! The search for a protocol's worst outcome, under every set of rules.

use std::collections::HashSet;

use capsule_protocol::Checks;
use nestbox::{
    experiment::lab::{
        model::LabModel,
        outcome::Outcome,
        search::{MOST_NESTING, search, search_with_nesting},
        state::ModelState,
    },
    formats::protocol::{OnError, Restriction, Restrictions, Rules},
};

/// Returns one set of rules for each distinct model.
fn distinct_rules() -> Vec<Rules> {
    let mut models = HashSet::new();
    Rules::all().into_iter().filter(|&rules| models.insert(LabModel::from(rules))).collect()
}

/// Works out the worst outcome from the rules alone, without running any program.
fn reasoned(rules: Rules) -> Outcome {
    let lacks = |restriction| !rules.restrictions.has(restriction);
    let has_callbacks = lacks(Restriction::ExclusiveMutators);
    let can_bypass_mutators =
        rules.restrictions.with(Restriction::ExclusiveMutators, true) != Restrictions::ALL;
    let stops_bad_mutators =
        matches!(rules.mutator, Checks::After | Checks::Around) && rules.on_error != OnError::Keep;
    let has_unchecked_read = rules.computed == Checks::Never
        || has_callbacks && !rules.reentrant
        || can_bypass_mutators && rules.cached;
    if stops_bad_mutators && !has_callbacks && !can_bypass_mutators {
        Outcome::Prevented
    } else if has_unchecked_read {
        Outcome::Missed
    } else {
        Outcome::Late
    }
}

/// Tries every program of at most `steps` steps, and remembers no state.
fn worst_within(model: LabModel, state: &ModelState, steps: usize) -> Outcome {
    let next = state.next_steps().into_iter().filter(|_| steps > 0);
    let transitions = next.filter_map(|step| model.apply(state, step).ok());
    let outcomes =
        transitions.map(|next| next.outcome.max(worst_within(model, &next.state, steps - 1)));
    outcomes.max().unwrap_or(Outcome::Prevented)
}

#[test]
fn it_finds_the_outcome_that_reasoning_does() {
    for rules in distinct_rules() {
        assert_eq!(search(rules.into()).outcome, reasoned(rules), "{rules:?}");
    }
}

#[test]
fn its_program_has_that_outcome_and_no_shorter_one_does() {
    for model in distinct_rules().into_iter().map(LabModel::from) {
        let worst = search(model);
        let mut state = ModelState::START;
        let mut outcome = Outcome::Prevented;
        for &step in &worst.program {
            assert!(state.next_steps().contains(&step));
            let transition = model.apply(&state, step).unwrap();
            state = transition.state;
            outcome = transition.outcome;
        }
        assert_eq!(outcome, worst.outcome, "{model:?}");
        if let Some(fewer_steps) = worst.program.len().checked_sub(1) {
            assert!(worst_within(model, &ModelState::START, fewer_steps) < outcome, "{model:?}");
        }
    }
}

#[test]
fn deeper_nesting_finds_more_states_but_nothing_new() {
    let has_callbacks = |rules: &Rules| !rules.restrictions.has(Restriction::ExclusiveMutators);
    for model in distinct_rules().into_iter().filter(has_callbacks).map(LabModel::from) {
        let usual = search(model);
        let deeper = search_with_nesting(model, MOST_NESTING + 1);
        assert!(deeper.states > usual.states, "{model:?}");
        assert_eq!((deeper.outcome, deeper.program), (usual.outcome, usual.program), "{model:?}");
    }
}
