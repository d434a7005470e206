//! Finds the names that the crate being compiled gives to its dependencies.
//!
//! A procedural macro has no `$crate`, so this module reads `Cargo.toml`. It looks only for names,
//! and so needs no full TOML parser.

use std::{env, fs, path::Path};

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::tokens::with_contents;

const PACKAGE: &str = "capsule-protocol";
const CRATE: &str = "capsule_protocol";

/// Returns `output`, with this library under the name that the user has given it.
pub(crate) fn with_our_name(output: TokenStream) -> TokenStream {
    match our_name() {
        Some(name) => renamed(output, &name),
        None => output,
    }
}

/// Returns whether `name` could be the name of a crate.
pub(crate) fn is_crate(name: &str) -> bool {
    let is_named = |line: &ManifestLine| match line.dependency() {
        Some(dependency) => dependency == name,
        None => line.key == "name" && line.value.replace('-', "_") == name,
    };
    ["alloc", "core", "std"].contains(&name)
        || manifests().take(1).flatten().any(|line| is_named(&line))
}

fn our_name() -> Option<String> {
    let mut manifests = manifests();
    let own = manifests.next()?;
    let has = |name: &str| {
        own.iter().any(|line| line.dependency().is_some_and(|dependency| dependency == name))
    };
    if has(CRATE) {
        return None;
    }
    // A workspace may rename the library for its members.
    let inherited: Vec<ManifestLine> = manifests.flatten().collect();
    let renames = own.iter().chain(&inherited).filter(|line| line.names_our_package());
    renames.filter_map(ManifestLine::dependency).find(|name| has(name))
}

fn renamed(tokens: TokenStream, name: &str) -> TokenStream {
    let rename = |token| match token {
        TokenTree::Group(group) => with_contents(&group, renamed(group.stream(), name)),
        TokenTree::Ident(word) if word == CRATE => Ident::new(name, word.span()).into(),
        other => other,
    };
    tokens.into_iter().map(rename).collect()
}

/// One `key = value` of a manifest, without spaces or quotes.
struct ManifestLine {
    table: String,
    key: String,
    value: String,
}

impl ManifestLine {
    /// Returns the name of the dependency that this line describes, if it describes one.
    fn dependency(&self) -> Option<String> {
        let path = format!("{}.{}", self.table, self.key);
        let (_, rest) = path.split_once("dependencies.")?;
        rest.split('.').next().map(|name| name.replace('-', "_"))
    }

    fn names_our_package(&self) -> bool {
        let line = format!("{}={}", self.key, self.value);
        line.split([',', '.', '{', '}']).any(|part| part.strip_prefix("package=") == Some(PACKAGE))
    }
}

/// Returns the crate's own manifest, and then those of the folders above it.
fn manifests() -> impl Iterator<Item = Vec<ManifestLine>> {
    let folder = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let paths: Vec<_> =
        Path::new(&folder).ancestors().map(|ancestor| ancestor.join("Cargo.toml")).collect();
    paths
        .into_iter()
        .filter_map(|path| fs::read_to_string(path).ok())
        .map(|text| parse_lines(&text))
}

fn parse_lines(manifest: &str) -> Vec<ManifestLine> {
    let mut table = String::new();
    let mut lines = Vec::<ManifestLine>::new();
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default();
        let line = line
            .replace(|letter: char| letter.is_whitespace() || "\"'\u{feff}".contains(letter), "");
        let unclosed = lines
            .last_mut()
            .filter(|line| line.value.starts_with('{') && !line.value.ends_with('}'));
        if let Some(earlier) = unclosed {
            earlier.value += &line;
        } else if line.starts_with('[') {
            table = line.trim_matches(['[', ']']).into();
        } else if let Some((key, value)) = line.split_once('=') {
            lines.push(ManifestLine { table: table.clone(), key: key.into(), value: value.into() });
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rename_is_found_however_it_is_written() {
        let ways = [
            "[dependencies]\nmy-cp = { version = '1', package = \"capsule-protocol\" } # ours",
            "[dev-dependencies.my-cp]\r\npackage = 'capsule-protocol'\r\n",
            "[target.'cfg(unix)'.dependencies]\nmy-cp.package = 'capsule-protocol'",
            "[workspace.dependencies]\nmy-cp = { features = [\n'serde',\n], package = 'capsule-protocol' }",
        ];
        for manifest in ways {
            let other = "\n[dependencies]\nmacros = { package = 'capsule-protocol-macros' }";
            let lines = parse_lines(&format!("{manifest}{other}"));
            let ours = lines.iter().filter(|line| line.names_our_package());
            assert_eq!(
                Vec::from_iter(ours.filter_map(ManifestLine::dependency)),
                ["my_cp"],
                "{manifest}"
            );
        }
    }
}
