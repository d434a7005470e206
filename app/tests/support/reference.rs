//! Builds and runs the programs in `app/reference`, for their tests and the benchmark.

use std::{
    fmt::Write as _,
    fs::{self, File},
    path::{Path, PathBuf},
    process::Command,
};

use nestbox::{
    experiment::replay::{Run, Story},
    formats::{
        scene::Scene,
        script::{self, Action, Script},
    },
};

pub(crate) struct Reference {
    source: PathBuf,
    folder: tempfile::TempDir,
}

impl Reference {
    pub(crate) fn build(file: &str) -> Self {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("app/reference").join(file);
        let folder = tempfile::tempdir().unwrap();
        let compiler: &[&str] = match file.rsplit_once('.').unwrap().1 {
            "d" => &["ldc2", "-O3", "-of=program"],
            "cpp" => &["c++", "-std=c++17", "-o", "program", "-lboost_contract"],
            _ => &[],
        };
        if let [compiler, options @ ..] = compiler {
            let mut command = Command::new(compiler);
            let status = command.arg(&source).args(options).current_dir(&folder).status();
            assert!(status.unwrap_or_else(|_| panic!("this needs {compiler}")).success());
        }
        Self { source, folder }
    }

    pub(crate) fn output(&self, input: &str) -> String {
        let mut command = Command::new(self.folder.path().join("program"));
        if self.source.extension().is_some_and(|extension| extension == "py") {
            command = Command::new("python3");
            command.arg(&self.source);
        }
        // The input goes through a file, as a pipe would fill up before anything read the output.
        let input_file = self.folder.path().join("input");
        fs::write(&input_file, input).unwrap();
        let output = command.stdin(File::open(input_file).unwrap()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Runs a case study. The script must have one press to a line.
    pub(crate) fn run(&self, scene: &Scene, script: &Script) -> String {
        let mut input = String::new();
        for spec in scene.boxes() {
            let parent = spec.parent.map_or(-1, |parent| parent as i64);
            let at = spec.bounds;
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
        self.output(&input)
    }
}

/// Writes our results as the reference programs print theirs.
pub(crate) fn as_printed((story, run): &(Story, Run)) -> String {
    let refusals = story.refusals.iter().map(|refused| format!("refused {}\n", refused.line - 1));
    let [construct, dispatch, draw] = run.counts.by_phase().0;
    let places = story
        .end
        .boxes()
        .iter()
        .map(|spec| format!("at {} {}\n", spec.bounds.left, spec.bounds.top));
    refusals.chain([format!("checks {construct} {dispatch} {draw}\n")]).chain(places).collect()
}
