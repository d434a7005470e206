//! In each crate, a folder of `src` uses only those listed after it. The modules that all of them
//! share come last.

use std::{
    fs,
    path::{Path, PathBuf},
};

const PROTOCOL: &[&str] = &[
    "macro_support",
    "pure",
    "capsule",
    "protocol",
    "collections",
    "parts",
    "traits",
    "walk",
    "violation",
    "checking",
    "capture_key",
    "condition",
    "identity",
    "id_hasher",
    "scoped",
];

const TOOLKIT: &[&str] = &[
    "gui",
    "documents",
    "forms",
    "ui",
    "screen",
    "render",
    "layout_rule",
    "stepwise",
    "widgets",
    "text",
    "tree",
    "geometry",
    "browser",
];

const PROGRAM: &[&str] = &[
    "cli",
    "web",
    "window",
    "report",
    "experiment",
    "formats",
    "platform",
    "slicing",
    "cost",
    "error",
    "figures",
    "limits",
    "names",
];

#[test]
fn in_the_protocol() {
    assert_layered("protocol/src", PROTOCOL, &[]);
}

#[test]
fn in_the_toolkit() {
    // An exported macro has no path but the one at the root.
    let layers = [TOOLKIT, &["checked_children"]].concat();
    // `ui::run` is only a name for what `gui` has.
    assert_layered("widgetlib/src", &layers, &["pub use crate::gui::run;"]);
}

#[test]
fn in_the_program() {
    assert_layered("app/src", PROGRAM, &[]);
}

fn assert_layered(src: &str, layers: &[&str], exempt_lines: &[&str]) {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join(src);
    for file in files_in(&src) {
        let inside = file.strip_prefix(&src).unwrap();
        let top = inside.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        if matches!(top, "lib" | "main") {
            continue;
        }
        let layer = layers.iter().position(|layer| *layer == top);
        let layer = layer.unwrap_or_else(|| panic!("{} is in no layer", file.display()));
        let mut source = fs::read_to_string(&file).unwrap();
        for line in exempt_lines {
            source = source.replace(line, "");
        }
        for name in taken_from_the_root(&source, inside.iter().count()) {
            let is_allowed = layers[layer..].contains(&name.as_str());
            assert!(is_allowed, "{} must not use `crate::{name}`", file.display());
        }
    }
}

pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] });
    files.filter(|file| file.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// Returns the first name of each path from the crate's root, in a module `depth` levels below it.
fn taken_from_the_root(source: &str, depth: usize) -> Vec<String> {
    // Links in comments and the paths in a macro may name public items.
    let lines = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<String>().replace("$crate::", "");
    // A module of unit tests is one level further down, and takes everything from its parent.
    let code = code.replace("use super::*;", "").replace(&"super::".repeat(depth), "crate::");
    code.split("crate::").skip(1).flat_map(first_names).collect()
}

/// Returns `a` for `a::b`, and `a` and `d` for `{a::{b, c}, d}`.
fn first_names(path: &str) -> Vec<String> {
    let name = |text: &str| -> String {
        text.trim_start()
            .chars()
            .take_while(|&letter| letter.is_alphanumeric() || letter == '_')
            .collect()
    };
    if !path.starts_with('{') {
        return vec![name(path)];
    }
    let mut names = Vec::new();
    let mut open = 0;
    for (at, letter) in path.char_indices() {
        open += i32::from(letter == '{') - i32::from(letter == '}');
        match (open, letter) {
            (0, _) => break,
            (1, '{' | ',') => names.push(name(&path[at + 1..])),
            _ => {}
        }
    }
    names.retain(|name| !name.is_empty());
    names
}
