//! Tests what `#[pure]` accepts and rejects. The programs are compiled in a package of their own.

#[path = "../support/package.rs"]
mod package;
mod programs;

use package::Package;
use programs::{PRELUDE, as_modules, programs};

const WARNED: &str = include_str!("warned.txt");

/// Programs with a typo. Each row holds a name, the code, and the start of the error that the code
/// gets with no `#[pure]`. With `#[pure]`, that error must still come first.
const TYPOS: [(&str, &str, &str); 4] = [
    ("variable", "fn f(items: &[u8]) -> bool { itmes.len() > 1 }", "cannot find value `itmes`"),
    ("function", "fn f() -> bool { impuer() }", "cannot find function `impuer`"),
    ("in_a_module", "fn f() -> u8 { std::cmp::mxa(1, 2) }", "cannot find function `mxa`"),
    ("method", "fn f(items: &[u8]) -> usize { items.lne() }", "no method named `lne` "),
];

/// The line limit of the error for a program named `short_…`.
const MAX_SHORT_ERROR_LINES: usize = 40;

/// The source of a second crate, which the programs use.
const LIBRARY: &str = "
    use capsule_protocol::{Encapsulated, pure};

    #[pure] pub trait Text: Encapsulated { fn is_empty(&self) -> bool; }
    #[pure] pub fn is_named(name: &dyn Text) -> bool { !name.is_empty() }

    #[pure] pub fn is_short(text: &str) -> bool { text.len() < 9 }

    pub mod control { pub trait Text { fn is_empty(&self) -> bool; } }
";

#[test]
fn ordinary_rules_compile_and_impure_ones_do_not() {
    let accepted = programs(include_str!("accepted.txt"));
    let rejected = programs(include_str!("rejected.txt"));
    let mut sources = vec![
        ("accepted".into(), as_modules(&accepted)),
        ("holes".into(), as_modules(&programs(include_str!("holes.txt")))),
        ("warned".into(), as_modules(&programs(WARNED))),
        (
            "controls".into(),
            as_modules(&rejected).replace("#[pure]", "").replace("library::", "library::control::"),
        ),
    ];
    sources.extend(TYPOS.map(|(name, code, _)| (name.into(), format!("{PRELUDE}#[pure] {code}"))));
    sources.extend(
        rejected.iter().map(|program| (program.name.into(), format!("{PRELUDE}{}", program.code))),
    );
    sources.iter_mut().for_each(|(_, source)| *source += "\nfn main() {}");
    let dependencies = "capsule-protocol.path = PROTOCOL";
    let built = Package { name: "purity", dependencies, library: LIBRARY }.build(&sources);

    built["accepted"].assert_runs();
    let warnings = built["warned"].diagnostics.concat();
    for field in WARNED.split_whitespace().filter(|word| word.starts_with("warned_")) {
        assert!(warnings.contains(field), "none at {field}\n{warnings}");
    }
    assert!(warnings.contains("is not proved pure") && !warnings.contains("quiet"), "{warnings}");
    for name in ["warned", "holes", "controls"] {
        assert!(built[name].executable.is_some(), "{}", built[name].diagnostics.concat());
    }
    for (name, _, error) in TYPOS {
        let first = built[name].diagnostics[0].lines().next().unwrap();
        assert!(first.contains(error), "{first}");
    }
    for program in rejected {
        let name = program.name;
        program.assert_is_rejected(&built[name]);
        let diagnostics = built[name].diagnostics.concat();
        if name.starts_with("once_") {
            assert_eq!(
                diagnostics.matches("\nerror").count(),
                0,
                "{name} has a second error:\n{diagnostics}"
            );
        }
        if name.starts_with("short_") {
            assert!(
                diagnostics.lines().count() <= MAX_SHORT_ERROR_LINES,
                "{name} has a long error:\n{diagnostics}"
            );
            for list in ["candidate #", "consider adding one", "other types implement"] {
                assert!(!diagnostics.contains(list), "{name} lists hidden items:\n{diagnostics}");
            }
        }
    }
}
