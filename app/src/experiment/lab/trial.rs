//! One protocol in the lab: its cost, each cheat's story, and the worst that the search finds.

use std::sync::LazyLock;

use capsule_protocol::Encapsulated;

use super::{
    cheat::Cheat,
    cost::{CaseStudy, Cost},
    evidence::Evidence,
    example_boxes::ExampleBoxes,
    narration::{narrate, narrate_by_step},
    outcome::Safety,
    search::search,
    story::{NoteKind, ProgramStory},
};
use crate::{
    error::Result,
    experiment::protocols::{BuiltIn, ProtocolChoice},
    formats::protocol::Rules,
};

/// The two boxes that every story in the window is about.
pub(crate) static EXAMPLE_BOXES: LazyLock<ExampleBoxes> =
    LazyLock::new(|| ExampleBoxes::in_papers_scene().expect("the paper's scene is valid"));

#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct Trial {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) cost: Cost,
    /// The story of each cheat, in the order of `Cheat::ALL`.
    pub(crate) stories: [ProgramStory; Cheat::ALL.len()],
    pub(crate) safety: Safety,
    pub(crate) worst: WorstProgram,
}

#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct WorstProgram {
    /// The program's story, which has no lines if every program is prevented.
    pub(crate) story: ProgramStory,
    /// The cheat that works in the same way, if one does.
    pub(crate) cheat: Option<Cheat>,
    /// How many states the search went through.
    pub(crate) states: usize,
}

impl Trial {
    pub(crate) fn of(protocol: ProtocolChoice) -> Self {
        let trial = CaseStudy::new().and_then(|study| Self::run(protocol, &study, &EXAMPLE_BOXES));
        trial.expect("the paper's script runs under every protocol")
    }

    pub(crate) fn of_built_in(built_in: BuiltIn) -> &'static Self {
        static TRIALS: LazyLock<[Trial; BuiltIn::ALL.len()]> =
            LazyLock::new(|| BuiltIn::ALL.map(|built_in| Trial::of(built_in.into())));
        &TRIALS[built_in as usize]
    }

    pub(crate) fn run_each(
        protocols: &[ProtocolChoice],
        example_boxes: &ExampleBoxes,
    ) -> Result<Vec<Self>> {
        let case_study = CaseStudy::new()?;
        protocols.iter().map(|&protocol| Self::run(protocol, &case_study, example_boxes)).collect()
    }

    fn run(
        protocol: ProtocolChoice,
        case_study: &CaseStudy,
        example_boxes: &ExampleBoxes,
    ) -> Result<Self> {
        let rules = protocol.rules();
        let is_reported = protocol == BuiltIn::SpecSharp.into();
        let evidence = if is_reported { Evidence::Reported } else { Evidence::Model };
        let story = |cheat: Cheat| {
            let has_library_rules = rules == BuiltIn::Strict.rules();
            let evidence = if has_library_rules { Evidence::in_rust(cheat) } else { evidence };
            narrate(rules.into(), &cheat.program(), example_boxes, evidence)
        };
        Ok(Self {
            protocol,
            cost: case_study.cost(protocol)?,
            stories: Cheat::ALL.map(story),
            safety: Safety::of(rules, |rules| search(rules.into()).outcome),
            worst: WorstProgram::find(rules, example_boxes, evidence),
        })
    }

    pub(crate) fn story(&self, cheat: Cheat) -> &ProgramStory {
        &self.stories[cheat as usize]
    }

    pub(crate) fn is_reported(&self) -> bool {
        self.worst.story.evidence == Evidence::Reported
    }
}

impl WorstProgram {
    fn find(rules: Rules, example_boxes: &ExampleBoxes, evidence: Evidence) -> Self {
        let worst = search(rules.into());
        let story = narrate_by_step(rules.into(), &worst.program, example_boxes, evidence);
        let lacking = worst.program.iter().find_map(|step| step.restriction());
        // If no restriction would stop the program, it is like `Caught` only if it catches an
        // error.
        let cheat = Cheat::ALL.into_iter().find(|cheat| cheat.restriction() == lacking);
        let cheat = cheat.filter(|_| lacking.is_some() || goes_on_after_an_error(&story));
        Self { story, cheat, states: worst.states }
    }
}

/// Groups the trials for which `story_of` gives equal stories.
pub(crate) fn grouped_by_story<'a>(
    trials: impl IntoIterator<Item = &'a Trial>,
    story_of: impl Fn(&Trial) -> &ProgramStory,
) -> Vec<Vec<&'a Trial>> {
    let mut groups: Vec<Vec<&Trial>> = Vec::new();
    for trial in trials {
        match groups.iter_mut().find(|alike| story_of(alike[0]) == story_of(trial)) {
            Some(alike) => alike.push(trial),
            None => groups.push(vec![trial]),
        }
    }
    groups
}

fn goes_on_after_an_error(story: &ProgramStory) -> bool {
    let before_the_read = story.lines.iter().rev().skip(1);
    before_the_read.flat_map(|line| &line.notes).any(|(mark, _)| *mark == NoteKind::Failed)
}
