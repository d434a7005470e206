//! Builds and runs the case study in D, for its test and its benchmark.

use std::{
    fmt::Write as _,
    io::Write as _,
    process::{Command, Stdio},
};

use nestbox::{
    experiment::replay::{Run, Story},
    formats::{
        scene::Scene,
        script::{self, Action, Script},
    },
};

pub(crate) struct NativeD(tempfile::TempDir);

impl NativeD {
    pub(crate) fn compile() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/app/reference/case_study.d");
        let status = Command::new("ldc2").args(["-O3", source]).current_dir(&folder).status();
        assert!(status.expect("this needs ldc2").success());
        Self(folder)
    }

    /// The script must have one press to a line.
    pub(crate) fn run(&self, scene: &Scene, script: &Script) -> String {
        let mut input = String::new();
        for spec in scene.boxes() {
            let (parent, at) = (spec.parent.map_or(-1, |parent| parent as i64), spec.bounds);
            let buttons = u8::from(spec.buttons);
            writeln!(
                input,
                "box {parent} {} {} {} {} {buttons}",
                at.left, at.top, at.width, at.height
            )
            .unwrap();
        }
        for step in &script.steps {
            let script::Command::Do(Action::Press(id, direction), 1) = &step.command else {
                panic!("{step:?}")
            };
            let number = scene.boxes().iter().position(|spec| spec.id == *id).unwrap();
            writeln!(input, "press {number} {}", *direction as u8).unwrap();
        }
        let mut command = Command::new(self.0.path().join("case_study"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    }
}

/// Our results, in the D program's words.
pub(crate) fn as_d_prints((story, run): &(Story, Run)) -> String {
    let refusals = story.refusals.iter().map(|refused| format!("refused {}\n", refused.line - 1));
    let [construct, dispatch, draw] = run.counts.by_phase().0;
    let places = story
        .end
        .boxes()
        .iter()
        .map(|spec| format!("at {} {}\n", spec.bounds.left, spec.bounds.top));
    refusals.chain([format!("checks {construct} {dispatch} {draw}\n")]).chain(places).collect()
}
