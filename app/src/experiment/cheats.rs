//! Three ways for a client to get at a broken box, tried under a protocol.

mod aliased;
mod capsules;
pub(crate) mod story;

use std::rc::Rc;

use capsule_protocol::Encapsulated;
use capsule_widgets::Mode;

use crate::{
    error::Result,
    experiment::{
        counting::{ByPhase, Method},
        progress::Progress,
        protocols::{BuiltIn, ProtocolChoice},
        replay::Replay,
        session::Setup,
    },
    formats::{scene::Scene, script::Script},
};
use story::{Cheat, Evidence, Mark, Outcome, Story, Teller, Victims};

/// What one protocol costs on the paper's script, and what each cheat gets away with.
#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct Trial {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) checks: ByPhase,
    pub(crate) method: Method,
    /// In the order of `Cheat::ALL`.
    pub(crate) stories: [Story; 3],
}

impl Trial {
    pub(crate) fn run_each(protocols: &[ProtocolChoice], victims: &Victims) -> Result<Vec<Self>> {
        let scene = Rc::new(Scene::paper()?);
        let script = Script::paper(&scene)?;
        let replay = Replay::of(&scene, &script);
        let trial = |&protocol: &ProtocolChoice| {
            let method = protocol.quick_method();
            let (_, run) =
                replay.run(Setup { protocol, method, mode: Mode::Paper }, &Progress::Hidden)?;
            let stories = Cheat::ALL.map(|cheat| match protocol {
                ProtocolChoice::BuiltIn(BuiltIn::Strict) => capsules::run(cheat, victims),
                ProtocolChoice::BuiltIn(BuiltIn::SpecSharp) => {
                    reported_of_spec_sharp(cheat, victims)
                }
                _ => aliased::run(cheat, protocol.rules(), victims),
            });
            Ok(Self { protocol, checks: run.counts.by_phase(), method, stories })
        };
        protocols.iter().map(trial).collect()
    }

    pub(crate) fn worst(&self) -> Outcome {
        self.stories.iter().map(|story| story.outcome).fold(Outcome::Prevented, Ord::max)
    }
}

/// Its prover cannot be run. These are from the paper's introduction and its related work.
fn reported_of_spec_sharp(cheat: Cheat, victims: &Victims) -> Story {
    let (outcome, mark, report) = match cheat {
        Cheat::Alias => {
            (Outcome::Prevented, Mark::Stopped, "its prover verifies aliasing and ownership")
        }
        Cheat::Caught => (
            Outcome::Missed,
            Mark::Unchecked,
            "catching a failed check is unsound in Spec#, by design",
        ),
        Cheat::Callback => (
            Outcome::Prevented,
            Mark::Stopped,
            "its prover tracks which objects are open for a change",
        ),
    };
    let mut teller = Teller::new(victims);
    teller.note(mark, format!("Not run. The paper reports that {report}."));
    teller.finish(cheat, outcome, Evidence::Reported)
}
