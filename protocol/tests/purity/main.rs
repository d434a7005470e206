//! What `#[pure]` accepts and rejects. The programs are compiled in a package of their own.

#[path = "../support/package.rs"]
mod package;

use package::Package;

const PRELUDE: &str = include_str!("prelude.txt");

const WARNED: &str = include_str!("warned.txt");

/// Another crate, for the programs to use.
const LIBRARY: &str = "
    use capsule_protocol::{Encapsulated, pure};

    #[pure] pub trait Text: Encapsulated { fn is_empty(&self) -> bool; }
    #[pure] pub fn is_named(name: &dyn Text) -> bool { !name.is_empty() }

    #[pure] pub fn is_short(text: &str) -> bool { text.len() < 9 }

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

#[test]
fn ordinary_rules_compile_and_impure_ones_do_not() {
    let accepted = programs(include_str!("accepted.txt"));
    let rejected = programs(include_str!("rejected.txt"));
    let mut sources = vec![
        ("accepted".into(), together(&accepted)),
        ("holes".into(), together(&programs(include_str!("holes.txt")))),
        ("warned".into(), together(&programs(WARNED))),
        (
            "controls".into(),
            together(&rejected).replace("#[pure]", "").replace("library::", "library::control::"),
        ),
    ];
    sources.extend(rejected.iter().map(|it| (it.name.into(), format!("{PRELUDE}{}", it.code))));
    sources.iter_mut().for_each(|(_, source)| *source += "\nfn main() {}");
    let dependencies = "capsule-protocol.path = PROTOCOL";
    let built = Package { name: "purity", dependencies, library: LIBRARY }.build(&sources);

    built["accepted"].assert_runs();
    let warnings = built["warned"].said.concat();
    for field in WARNED.split_whitespace().filter(|word| word.starts_with("warned_")) {
        assert!(warnings.contains(field), "none at {field}\n{warnings}");
    }
    assert!(warnings.contains("is not proved pure") && !warnings.contains("quiet"), "{warnings}");
    for name in ["warned", "holes", "controls"] {
        assert!(built[name].executable.is_some(), "{}", built[name].said.concat());
    }
    for Program { name, error, .. } in rejected {
        let said = built[name].said.concat();
        let is_rejected = built[name].executable.is_none() && said.contains(error);
        assert!(is_rejected, "{name} lacks {error:?}:\n{said}");
    }
}
