//! Compiles programs as a user would, in a package of their own.

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// The result of compiling one program.
#[derive(Default)]
pub(crate) struct BuildResult {
    /// The compiler's errors and warnings.
    pub(crate) diagnostics: Vec<String>,
    pub(crate) executable: Option<PathBuf>,
}

pub(crate) struct Package<'a> {
    pub(crate) name: &'a str,
    /// The lines for `[dependencies]`, in which `PROTOCOL` stands for the path of this crate.
    pub(crate) dependencies: &'a str,
    pub(crate) library: &'a str,
}

impl Package<'_> {
    /// Builds each source as a program of the given name.
    pub(crate) fn build(&self, sources: &[(String, String)]) -> HashMap<String, BuildResult> {
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let package = scratch.join(self.name);
        let protocol = Path::new(env!("CARGO_MANIFEST_DIR"));
        let _ = fs::remove_dir_all(package.join("src"));
        fs::create_dir_all(package.join("src/bin")).unwrap();
        let manifest = format!(
            "[package]\nname = '{}'\nedition = '2024'\n[lib]\nname = 'library'\n[workspace]\n\
             [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n{}\n",
            self.name,
            self.dependencies.replace("PROTOCOL", &format!("{protocol:?}")),
        );
        fs::write(package.join("Cargo.toml"), manifest).unwrap();
        fs::write(package.join("src/lib.rs"), self.library).unwrap();
        for (name, source) in sources {
            fs::write(package.join(format!("src/bin/{name}.rs")), source).unwrap();
        }
        // The workspace's lock file is copied, because its versions are the ones that have been
        // downloaded.
        let _ = fs::copy(protocol.join("../Cargo.lock"), package.join("Cargo.lock"));

        let output = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--bins", "--keep-going", "--message-format=json"])
            .arg("--target-dir")
            .arg(scratch.join("programs"))
            .current_dir(&package)
            .output()
            .unwrap();
        let mut all: HashMap<String, BuildResult> = HashMap::new();
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let event: serde_json::Value = serde_json::from_str(line).unwrap();
            let Some(name) = event["target"]["name"].as_str() else { continue };
            let built = all.entry(name.into()).or_default();
            let message = &event["message"];
            built.executable = event["executable"].as_str().map(PathBuf::from);
            if message["spans"].as_array().is_some_and(|spans| !spans.is_empty()) {
                built.diagnostics.extend(message["rendered"].as_str().map(String::from));
            }
        }
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(sources.iter().all(|(name, _)| all.contains_key(name)), "{errors}");
        all
    }
}

impl BuildResult {
    /// Runs the program, which must have compiled with no warning, and must succeed.
    pub(crate) fn assert_runs(&self) {
        assert!(self.diagnostics.is_empty(), "{}", self.diagnostics.concat());
        let output = Command::new(self.executable.as_ref().unwrap()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
