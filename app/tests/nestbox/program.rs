//! Runs the real binary in a scratch folder, with no display.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_nestbox");
pub(crate) const TOUCHING: &str = include_str!("../cases/touching.toml");

/// The variables that lead to a user's own folders. The program keeps its drafts and settings
/// under `XDG_STATE_HOME` on Linux, `HOME` on macOS and `APPDATA` on Windows. Its file dialogs, and
/// the tools that the tests start, read the others.
const USER_FOLDER_VARIABLES: [&str; 9] = [
    "HOME",
    "XDG_STATE_HOME",
    "XDG_CONFIG_HOME",
    "XDG_DATA_HOME",
    "XDG_CACHE_HOME",
    "XDG_RUNTIME_DIR",
    "USERPROFILE",
    "APPDATA",
    "LOCALAPPDATA",
];

/// The variables that lead to the user's display, or to their choice of theme and colours.
const DESKTOP_VARIABLES: [&str; 7] = [
    "DISPLAY",
    "WAYLAND_DISPLAY",
    "WAYLAND_SOCKET",
    "DBUS_SESSION_BUS_ADDRESS",
    "GTK_THEME",
    "CLICOLOR_FORCE",
    "NO_COLOR",
];

pub(crate) fn project_file(path: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

pub(crate) struct Folder(tempfile::TempDir);

pub(crate) struct ProcessOutput {
    pub(crate) status: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    /// Makes a folder that holds `s.toml` and `s.replay`.
    pub(crate) fn of(scene: impl AsRef<[u8]>, script: impl AsRef<[u8]>) -> Self {
        Self::new().with("s.toml", scene).with("s.replay", script)
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }

    /// Prepares a program to run in this folder, cut off from the user's drafts, settings and
    /// desktop. Every test that starts nestbox, even through a shell, must use this function.
    pub(crate) fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        for name in DESKTOP_VARIABLES {
            command.env_remove(name);
        }
        for name in USER_FOLDER_VARIABLES {
            command.env(name, self.path("state"));
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> ProcessOutput {
        ProcessOutput::capture(&mut self.command(BINARY, arguments), b"")
    }

    /// Replays `s.replay` on `s.toml`.
    pub(crate) fn replay(&self, options: &str) -> ProcessOutput {
        self.run(&format!("replay s.replay --scene s.toml {options}"))
    }
}

impl ProcessOutput {
    pub(crate) fn capture(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        // Lines of progress are left out, as whether there are any depends on the machine's speed.
        let err =
            err.split_inclusive('\n').filter(|line| !line.starts_with("progress: ")).collect();
        Self { status: output.status.code(), out, err }
    }

    #[track_caller]
    pub(crate) fn text(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.err);
        self.out
    }

    /// Parses the JSON report, and removes its timings.
    #[track_caller]
    pub(crate) fn json(self) -> Value {
        let mut report: Value = serde_json::from_str(&self.text()).unwrap();
        for totals in
            report["protocols"].as_object_mut().into_iter().flat_map(|all| all.values_mut())
        {
            totals.as_object_mut().unwrap().remove("seconds");
        }
        report
    }

    #[track_caller]
    pub(crate) fn assert_fails(&self, status: i32, mentions: &[&str]) {
        assert_eq!(self.status, Some(status), "wanted {mentions:?}, got: {}", self.err);
        assert!(
            mentions.iter().all(|words| self.err.contains(words)),
            "wanted {mentions:?}, got: {}",
            self.err
        );
    }

    #[track_caller]
    pub(crate) fn assert_bad_input(&self, mentions: &[&str]) {
        self.assert_fails(2, mentions);
        assert_eq!(self.out, "");
    }
}

pub(crate) fn nestbox(arguments: &str) -> ProcessOutput {
    Folder::new().run(arguments)
}
