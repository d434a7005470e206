//! Real tools do what the lab's model says, at each step of every short client program.

use std::collections::BTreeSet;

use nestbox::{
    experiment::{
        lab::{
            model::LabModel,
            outcome::Outcome,
            search::search,
            state::ModelState,
            step::{ChildPlace, ClientStep},
        },
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::{files::Source, protocol::Rules},
};

use crate::{program::project_file, reference::Reference};

/// The most steps that a program has after the one that builds the boxes.
const MAX_STEPS: usize = 5;

/// A program, and what the model says of it, in the words of `app/reference/client.d`.
#[derive(Clone)]
struct Prediction {
    program: String,
    results: String,
    outcome: Outcome,
    state: ModelState,
}

impl Prediction {
    fn then(&self, step: ClientStep, model: LabModel) -> Self {
        let transition = model.apply(&self.state, step).expect("no tool rules a step out");
        let result = if transition.has_failed { "error" } else { "ok" };
        let validity = if transition.state.is_broken() { "broken" } else { "valid" };
        Self {
            program: format!("{}{} ", self.program, words(step)),
            results: format!("{}{result},{validity} ", self.results),
            outcome: self.outcome.max(transition.outcome),
            state: transition.state,
        }
    }

    /// Returns from every mutator that is still running, as a real program must before it ends.
    fn finished(&self, model: LabModel) -> Self {
        (0..self.state.nesting())
            .fold(self.clone(), |so_far, _| so_far.then(ClientStep::Return, model))
    }
}

fn words(step: ClientStep) -> String {
    let left = |place: ChildPlace| if place == ChildPlace::Inside { 50 } else { -42 };
    match step {
        ClientStep::Build { keeps_child } => format!("build {}", u8::from(keeps_child)),
        ClientStep::Expose => "expose 0".into(),
        ClientStep::Move(place) => format!("move {}", left(place)),
        ClientStep::SetCell(place) => format!("cell {}", left(place)),
        ClientStep::SetMargin { is_too_wide } => {
            format!("margin {}", if is_too_wide { 51 } else { 0 })
        }
        ClientStep::MoveChild(place) => format!("mutate {}", place.map_or(0, left)),
        ClientStep::SwingChild(place) => format!("swing {}", place.map_or(0, left)),
        ClientStep::Resume(place) => format!("resume {}", left(place)),
        ClientStep::Return => "return 0".into(),
        ClientStep::Read => "read 0".into(),
    }
}

fn every_program(model: LabModel) -> Vec<Prediction> {
    let mut all = Vec::new();
    let mut longest = vec![Prediction {
        program: String::new(),
        results: String::new(),
        outcome: Outcome::Prevented,
        state: ModelState::START,
    }];
    for _ in 0..=MAX_STEPS {
        let mut longer = Vec::new();
        for program in &longest {
            longer.extend(
                program.state.next_steps().into_iter().map(|step| program.then(step, model)),
            );
        }
        all.extend(longer.iter().map(|program| program.finished(model)));
        longest = longer;
    }
    all
}

fn assert_tool_agrees(file: &str, rules: Rules) {
    let programs = every_program(rules.into());
    let input: String = programs.iter().map(|program| format!("{}\n", program.program)).collect();
    let output = Reference::build(file).output(&input);
    println!("{file}: {} programs", programs.len());
    assert!(programs.len() > 100_000);
    assert_eq!(output.lines().count(), programs.len());

    let mut outcomes = BTreeSet::new();
    for (Prediction { program, results, outcome, .. }, real) in programs.iter().zip(output.lines())
    {
        assert_eq!(real, results, "{program}");
        assert_eq!(outcome_in_tool(program, real), *outcome, "{program}");
        outcomes.insert(*outcome);
    }
    assert_eq!(outcomes.last(), Some(&search(rules.into()).outcome));
}

fn outcome_in_tool(program: &str, results: &str) -> Outcome {
    let verbs = program.split_whitespace().step_by(2);
    let outcomes = verbs.zip(results.split_whitespace()).map(|step| match step {
        ("read", "ok,broken") => Outcome::Missed,
        ("read", "error,broken") => Outcome::Late,
        _ => Outcome::Prevented,
    });
    outcomes.max().unwrap()
}

fn bundled(name: &str) -> Rules {
    let text = project_file(&format!("assets/protocols/{name}.toml"));
    ProtocolChoice::parse(&Source::from_bytes(name, &text).unwrap(), 0).unwrap().rules()
}

#[test]
#[ignore = "needs ldc2"]
fn d_does_what_the_model_says() {
    assert_tool_agrees("client.d", BuiltIn::D.rules());
}

#[test]
#[ignore = "needs icontract"]
fn icontract_does_what_the_model_says() {
    assert_tool_agrees("client.py", bundled("icontract"));
}

#[test]
#[ignore = "needs Boost.Contract"]
fn boost_contract_does_what_the_model_says() {
    assert_tool_agrees("client.cpp", bundled("boost-contract"));
}
