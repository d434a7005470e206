//! What `#[pure]` accepts and rejects. The programs are compiled in a package of their own.

use std::{collections::HashMap, fs, path::Path, process::Command};

const PRELUDE: &str = include_str!("prelude.txt");

/// Another crate, for the programs to use.
const LIBRARY: &str = "
    use capsule_protocol::{Encapsulated, pure};

    #[pure] pub trait Text: Encapsulated { fn is_empty(&self) -> bool; }
    #[pure] pub fn is_named(name: &dyn Text) -> bool { !name.is_empty() }

    pub mod control { pub trait Text { fn is_empty(&self) -> bool; } }
";

struct Program {
    name: &'static str,
    /// Words of the error that it must get.
    error: &'static str,
    code: &'static str,
}

fn programs(text: &'static str) -> Vec<Program> {
    let programs = text.split("\n== ").skip(1).map(|program| {
        let (heading, code) = program.split_once('\n').unwrap();
        let (name, error) = heading.split_once(": ").unwrap_or((heading, ""));
        Program { name, error, code }
    });
    programs.collect()
}

/// All the programs as modules of one.
fn together(programs: &[Program]) -> String {
    programs.iter().map(|it| format!("mod {} {{\n{PRELUDE}{}\n}}\n", it.name, it.code)).collect()
}

/// Checks each source as a program, and returns what the compiler said of each.
fn compile(sources: &[(String, String)]) -> HashMap<String, String> {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("purity");
    let protocol = Path::new(env!("CARGO_MANIFEST_DIR"));
    let _ = fs::remove_dir_all(package.join("src"));
    fs::create_dir_all(package.join("src/bin")).unwrap();
    let manifest = format!(
        "[package]\nname = 'library'\nedition = '2024'\n[workspace]\n\
         [dependencies]\ncapsule-protocol.path = {protocol:?}\n"
    );
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("src/lib.rs"), LIBRARY).unwrap();
    for (name, source) in sources {
        let source = format!("{source}\nfn main() {{}}");
        fs::write(package.join(format!("src/bin/{name}.rs")), source).unwrap();
    }
    // The workspace's versions are the ones that have been downloaded.
    let _ = fs::copy(protocol.join("../Cargo.lock"), package.join("Cargo.lock"));

    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--bins", "--keep-going", "--message-format=json"])
        .args(["--target-dir", "target"])
        .env("CARGO_INCREMENTAL", "0")
        .current_dir(&package)
        .output()
        .unwrap();
    let mut said: HashMap<String, String> = HashMap::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let event: serde_json::Value = serde_json::from_str(line).unwrap();
        if let Some(name) = event["target"]["name"].as_str() {
            *said.entry(name.into()).or_default() +=
                event["message"]["rendered"].as_str().unwrap_or("");
        }
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(sources.iter().all(|(name, _)| said.contains_key(name)), "{errors}");
    said
}

#[test]
fn ordinary_rules_compile_and_impure_ones_do_not() {
    let accepted = programs(include_str!("accepted.txt"));
    let rejected = programs(include_str!("rejected.txt"));
    let mut sources = vec![
        ("accepted".into(), together(&accepted)),
        ("holes".into(), together(&programs(include_str!("holes.txt")))),
        (
            "controls".into(),
            together(&rejected).replace("#[pure]", "").replace("library::", "library::control::"),
        ),
    ];
    sources.extend(rejected.iter().map(|it| (it.name.into(), format!("{PRELUDE}{}", it.code))));
    let said = compile(&sources);

    assert!(said["accepted"].is_empty(), "{}", said["accepted"]);
    assert!(!said["holes"].contains("error"), "{}", said["holes"]);
    assert!(!said["controls"].contains("error"), "{}", said["controls"]);
    for Program { name, error, .. } in rejected {
        let said = &said[name];
        assert!(said.contains("error") && said.contains(error), "{name} lacks {error:?}:\n{said}");
    }
}
