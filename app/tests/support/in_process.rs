//! Parses and replays in the test's own process, without starting the program.

use std::rc::Rc;

use capsule_widgets::Mode;
use nestbox::{
    experiment::{
        counting::Method,
        progress::Progress,
        protocols::ProtocolChoice,
        replay::{Replay, Run, Story},
        session::Setup,
    },
    formats::{files::Source, scene::Scene, script::Script},
};

pub(crate) fn parse_scene(text: &str) -> Rc<Scene> {
    let scene =
        Source::from_bytes("scene", text.as_bytes()).and_then(|source| Scene::parse(&source));
    Rc::new(scene.unwrap_or_else(|error| panic!("{}", error.render())))
}

pub(crate) fn replay(
    scene: &Rc<Scene>,
    script: &Script,
    protocol: impl Into<ProtocolChoice>,
    method: Method,
    mode: Mode,
) -> (Story, Run) {
    let replay = Replay { by_box: true, by_press: true, ..Replay::of(scene, script) };
    replay.run(Setup { protocol: protocol.into(), method, mode }, &Progress::Hidden).unwrap()
}
