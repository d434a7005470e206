//! Reads a list of programs, each under a line `== name`, or `== name: words of its error`.

use crate::package::BuildResult;

pub(crate) const PRELUDE: &str = include_str!("prelude.txt");

pub(crate) struct Program {
    pub(crate) name: &'static str,
    /// The words that the program's error must contain.
    pub(crate) error: &'static str,
    pub(crate) code: &'static str,
}

impl Program {
    pub(crate) fn assert_is_rejected(&self, built: &BuildResult) {
        let Self { name, error, .. } = self;
        let diagnostics = built.diagnostics.concat();
        let is_rejected = built.executable.is_none() && diagnostics.contains(error);
        assert!(is_rejected, "{name} lacks {error:?}:\n{diagnostics}");
    }
}

pub(crate) fn programs(text: &'static str) -> Vec<Program> {
    let programs = text.split("\n== ").skip(1).map(|program| {
        let (heading, code) = program.split_once('\n').unwrap();
        let (name, error) = heading.split_once(": ").unwrap_or((heading, ""));
        Program { name, error, code }
    });
    programs.collect()
}

/// Returns one source that has each program as a module.
pub(crate) fn as_modules(programs: &[Program]) -> String {
    programs
        .iter()
        .map(|Program { name, code, .. }| format!("mod {name} {{\n{PRELUDE}{code}\n}}\n"))
        .collect()
}
