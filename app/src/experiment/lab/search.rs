//! A breadth-first search of all that a client can do, for the worst outcome.

use std::{collections::HashSet, iter};

use super::{model::LabModel, outcome::Outcome, state::ModelState, step::ClientStep};

/// How many mutators may run at once, each called by the client from within the last. With no
/// limit, there would be infinitely many states. A test finds that one more changes no protocol's
/// result.
pub const MOST_NESTING: usize = 2;

/// A note for the user on what a search shows, and what it does not.
pub(crate) const SCOPE: &str = "\
Each outcome is a fact about a model: an outer box that holds one child, and a client that catches
every error. The worst is found by trying every step in every state, with up to two mutators
running at once. It is not a proof of the library, or of any tool.";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SearchResult {
    pub outcome: Outcome,
    /// A shortest program that has this outcome. It is empty if the outcome is `Prevented`.
    pub program: Vec<ClientStep>,
    /// How many states a client can reach. The search has tried every step in each.
    pub states: usize,
}

/// A state, and a shortest way to it.
struct SearchNode {
    state: ModelState,
    /// The index of the previous node, and the step that leads from there to this one.
    origin: Option<(usize, ClientStep)>,
}

pub fn search(model: LabModel) -> SearchResult {
    search_with_nesting(model, MOST_NESTING)
}

pub fn search_with_nesting(model: LabModel, most_nesting: usize) -> SearchResult {
    // The list is also the queue, so the states are tried in order of their distance.
    let mut nodes = vec![SearchNode { state: ModelState::START, origin: None }];
    let mut seen = HashSet::from([ModelState::START]);
    let mut outcome = Outcome::Prevented;
    let mut last_step: Option<(usize, ClientStep)> = None;
    let mut index = 0;
    while index < nodes.len() {
        for step in nodes[index].state.next_steps() {
            let Ok(transition) = model.apply(&nodes[index].state, step) else { continue };
            if transition.outcome > outcome {
                outcome = transition.outcome;
                last_step = Some((index, step));
            }
            let state = transition.state;
            if state.nesting() <= most_nesting && !seen.contains(&state) {
                seen.insert(state.clone());
                nodes.push(SearchNode { state, origin: Some((index, step)) });
            }
        }
        index += 1;
    }
    let way_back = iter::successors(last_step, |&(index, _)| nodes[index].origin);
    let mut program: Vec<ClientStep> = way_back.map(|(_, step)| step).collect();
    program.reverse();
    drop_unused_reference(&mut program);
    SearchResult { outcome, program, states: nodes.len() }
}

/// Stops a program from keeping a reference that it never uses. Keeping the child takes no further
/// step, so a shortest program may do so needlessly, and the wrong restriction would then be
/// blamed.
fn drop_unused_reference(program: &mut [ClientStep]) {
    let uses_reference = program.iter().any(|step| matches!(step, ClientStep::Move(_)));
    if let Some(ClientStep::Build { keeps_child }) = program.first_mut() {
        *keeps_child &= uses_reference;
    }
}
