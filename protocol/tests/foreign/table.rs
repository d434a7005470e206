//! Tests what `#[pure]` accepts and rejects of other crates. The programs are compiled in a package
//! of their own.

use crate::{
    package::Package,
    programs::{PRELUDE, as_modules, programs},
};

/// The crates that the programs name. Each has a feature of the same name.
const CRATES: [&str; 13] = [
    "anyhow",
    "bytes",
    "chrono",
    "indexmap",
    "itertools",
    "jiff",
    "regex",
    "rust_decimal",
    "serde_json",
    "smallvec",
    "time",
    "url",
    "uuid",
];

fn dependencies() -> String {
    let mut lines = format!("capsule-protocol = {{ path = PROTOCOL, features = {CRATES:?} }}\n");
    for name in CRATES.into_iter().chain(["serde", "thiserror"]) {
        let features = if name == "rust_decimal" { "['maths']" } else { "[]" };
        lines += &format!(
            "{name} = {{ version = '*', default-features = false, features = {features} }}\n"
        );
    }
    lines
}

#[test]
fn other_crates_pure_functions_compile_and_impure_ones_do_not() {
    let accepted = programs(include_str!("accepted.txt"));
    let rejected = programs(include_str!("rejected.txt"));
    let mut sources = vec![
        ("foreign_accepted".into(), as_modules(&accepted)),
        ("foreign_controls".into(), as_modules(&rejected).replace("#[pure]", "")),
    ];
    for program in &rejected {
        sources.push((program.name.into(), format!("{PRELUDE}{}", program.code)));
    }
    sources.iter_mut().for_each(|(_, source)| *source += "\nfn main() {}");
    let package = Package { name: "foreign", dependencies: &dependencies(), library: "" };
    let built = package.build(&sources);

    built["foreign_accepted"].assert_runs();
    let controls = &built["foreign_controls"];
    assert!(controls.executable.is_some(), "{}", controls.diagnostics.concat());
    for program in rejected {
        program.assert_is_rejected(&built[program.name]);
    }
}
