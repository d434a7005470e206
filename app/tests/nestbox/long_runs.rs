//! A long run is announced or declined first, and keeps no more than it needs.

use capsule_widgets::Mode;
use fastrand::Rng;
use nestbox::{
    experiment::{
        counting::Method,
        protocols::BuiltIn,
        session::{Session, Setup},
    },
    formats::{
        files::Source,
        script::{Command, Script},
    },
};

use crate::{
    in_process::{parse_scene, replay},
    program::TOUCHING,
};

#[test]
fn a_replay_undoes_as_if_it_kept_every_step() {
    const LINES: [&str; 8] =
        ["press P down", "press P left 3", "move P 900 0", "undo", "undo", "undo", "redo", "reset"];
    let scene = parse_scene(TOUCHING);
    let (protocol, method, mode) = (BuiltIn::Strict, Method::Measured, Mode::Fast);
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let lines: Vec<&str> = (0..30).map(|_| LINES[rng.usize(..LINES.len())]).collect();
        let source = Source::from_bytes("script", lines.join("\n").as_bytes()).unwrap();
        let script = Script::parse(source, &scene).unwrap();
        let mut session =
            Session::open(&scene, Setup { protocol: protocol.into(), method, mode }, 200).unwrap();
        for step in &script.steps {
            let Command::Do(action, times) = &step.command else { continue };
            for _ in 0..*times {
                session.apply(action).unwrap();
            }
        }
        let (story, _) = replay(&scene, &script, protocol, method, mode);
        assert_eq!(story.end, session.to_scene(), "{lines:?}");
    }
}
