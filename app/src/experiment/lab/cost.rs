//! What a protocol costs on the paper's script.

use std::rc::Rc;

use capsule_protocol::Encapsulated;
use capsule_widgets::Mode;

use crate::{
    error::Result,
    experiment::{
        counting::{ByPhase, Method},
        progress::Progress,
        protocols::ProtocolChoice,
        replay::Replay,
        session::Setup,
    },
    formats::{scene::Scene, script::Script},
};

#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct Cost {
    pub(crate) checks: ByPhase,
    pub(crate) method: Method,
}

/// The paper's scene and script, read once for many protocols.
pub(super) struct CaseStudy {
    scene: Rc<Scene>,
    script: Script,
}

impl CaseStudy {
    pub(super) fn new() -> Result<Self> {
        let scene = Rc::new(Scene::paper()?);
        let script = Script::paper(&scene)?;
        Ok(Self { scene, script })
    }

    pub(super) fn cost(&self, protocol: ProtocolChoice) -> Result<Cost> {
        let method = protocol.quick_method();
        let setup = Setup { protocol, method, mode: Mode::Paper };
        let (_, run) = Replay::of(&self.scene, &self.script).run(setup, &Progress::Hidden)?;
        Ok(Cost { checks: run.counts.by_phase(), method })
    }
}
