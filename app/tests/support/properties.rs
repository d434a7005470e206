//! The properties that the readers must have for any bytes. The property tests and the fuzzers
//! share them.

use nestbox::formats::{files::Source, scene::Scene, script::Script};

/// Asserts that the bytes give either a scene that can be saved and read back, or a clean
/// diagnostic. Returns whether they were a scene.
pub(crate) fn scene_or_diagnostic(bytes: &[u8]) -> bool {
    let read =
        |bytes: &[u8]| Source::from_bytes("scene", bytes).and_then(|source| Scene::parse(&source));
    let scene = read(bytes).map_err(|error| check(&error.render()));
    scene.inspect(|scene| assert_eq!(&read(scene.to_string().as_bytes()).unwrap(), scene)).is_ok()
}

/// Asserts that the bytes give either a script that can be written and read back, or a clean
/// diagnostic. Returns whether they were a script for the scene.
pub(crate) fn script_or_diagnostic(bytes: &[u8], scene: &Scene) -> bool {
    let read = |bytes: &[u8]| {
        Source::from_bytes("script", bytes).and_then(|source| Script::parse(source, scene))
    };
    let commands =
        |script: &Script| script.steps.iter().map(|step| step.command.clone()).collect::<Vec<_>>();
    let script = read(bytes).map_err(|error| check(&error.render()));
    script
        .inspect(|script| {
            assert_eq!(commands(&read(script.to_string().as_bytes()).unwrap()), commands(script))
        })
        .is_ok()
}

fn check(diagnostic: &str) {
    assert!(diagnostic.contains("error") && diagnostic.len() < 8_000, "{diagnostic}");
    assert!(!diagnostic.contains(['\x07', '\r', '\u{202e}']), "{diagnostic:?}");
}
