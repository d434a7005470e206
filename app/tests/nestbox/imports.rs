//! No files of `src` import each other, directly or through others.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use syn::{Item, UseTree, Visibility};

use crate::layers::files_in;

type Module = Vec<String>;

/// The paths that one file takes, each from the crate's root.
#[derive(Default)]
struct Uses {
    imported: Vec<Module>,
    /// Those that it only passes on, which are imports of whoever takes them from it.
    passed_on: Vec<Module>,
}

fn paths_in(tree: &UseTree) -> Vec<Module> {
    match tree {
        UseTree::Path(path) => {
            let rests = paths_in(&path.tree).into_iter();
            rests.map(|rest| [vec![path.ident.to_string()], rest].concat()).collect()
        }
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        UseTree::Rename(name) => vec![vec![name.ident.to_string()]],
        UseTree::Glob(_) => vec![vec!["*".into()]],
        UseTree::Group(group) => group.items.iter().flat_map(paths_in).collect(),
    }
}

fn uses_of(module: &Module, source: &str) -> Uses {
    let (items, mut uses) = (syn::parse_file(source).unwrap().items, Uses::default());
    let declares =
        |name: &str| items.iter().any(|it| matches!(it, Item::Mod(it) if it.ident == name));
    for item in &items {
        let Item::Use(item) = item else { continue };
        for path in paths_in(&item.tree) {
            let ups = path.iter().take_while(|name| *name == "super").count();
            let whole = match &*path[0] {
                "crate" => path[1..].to_vec(),
                first if ups > 0 || declares(first) => {
                    [&module[..module.len() - ups], &path[ups..]].concat()
                }
                _ => continue,
            };
            match item.vis {
                Visibility::Inherited => uses.imported.push(whole),
                _ => uses.passed_on.push(whole),
            }
        }
    }
    uses
}

fn defining<'a>(path: &[String], files: &'a BTreeMap<Module, Uses>) -> &'a Module {
    let mut prefixes = (0..=path.len()).rev().map(|length| &path[..length]);
    let (module, uses) = prefixes.find_map(|prefix| files.get_key_value(prefix)).unwrap();
    let origin = uses.passed_on.iter().find(|it| it.last() == path.get(module.len()));
    origin.map_or(module, |origin| defining(origin, files))
}

/// The files whose imports lead back to themselves.
fn tangled(files: &BTreeMap<Module, Uses>) -> Vec<String> {
    let imports = |module: &Module| -> Vec<&Module> {
        let targets = files[module].imported.iter().map(|path| defining(path, files));
        targets.filter(|target| *target != module).collect()
    };
    let leads_back = |start: &&Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), imports(start));
        while let Some(module) = pending.pop() {
            if seen.insert(module) {
                pending.extend(imports(module));
            }
        }
        seen.contains(start)
    };
    files.keys().filter(leads_back).map(|module| module.join("::")).collect()
}

fn files_of(sources: impl IntoIterator<Item = (String, String)>) -> BTreeMap<Module, Uses> {
    let read = |(path, source): (String, String)| {
        let names = path.trim_end_matches(".rs").split(['/', '\\']).filter(|it| *it != "lib");
        let module: Module = names.map(String::from).collect();
        let uses = uses_of(&module, &source);
        (module, uses)
    };
    sources.into_iter().map(read).collect()
}

#[test]
fn no_files_import_each_other() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("app/src");
    let sources = files_in(&src).into_iter().map(|file| {
        let name = file.strip_prefix(&src).unwrap().display().to_string();
        (name, fs::read_to_string(file).unwrap())
    });
    assert_eq!(tangled(&files_of(sources)), [""; 0]);
}

#[test]
fn a_cycle_is_found_through_a_parent_that_passes_a_name_on() {
    let sources = [
        ("lib.rs", ""),
        ("a.rs", "mod b; mod c; pub use b::B;"),
        ("a/b.rs", "use crate::a::c::{self, C};"),
        ("a/c.rs", "use super::B;"),
    ];
    let files = files_of(sources.map(|(path, source)| (path.into(), source.into())));
    assert_eq!(tangled(&files), ["a::b", "a::c"]);
}
