//! In each crate, no files of `src` import each other, directly or through others.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
    slice,
};

use syn::{Block, Item, Stmt, UseTree, Visibility};

use crate::layers::files_in;

/// The names in a path from the crate's root.
type ItemPath = Vec<String>;
type Files = BTreeMap<ItemPath, SourceFile>;

#[derive(Default)]
struct SourceFile {
    imports: Vec<ItemPath>,
    /// A re-export counts as an import of the file that uses it, and not of this one.
    re_exports: Vec<ItemPath>,
    defined_names: Vec<String>,
}

fn paths_in(tree: &UseTree) -> Vec<ItemPath> {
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

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Mod(item) => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

/// Replaces a `cfg_select!` with the items of all its branches, so that every platform is tested.
fn with_every_branch(item: Item) -> Vec<Item> {
    match &item {
        Item::Macro(call) if call.mac.path.is_ident("cfg_select") => {
            let tokens = call.mac.tokens.clone().into_iter();
            let branches =
                tokens.filter_map(|token| syn::parse_str::<Block>(&token.to_string()).ok());
            let statements = branches.flat_map(|branch| branch.stmts);
            statements
                .filter_map(|statement| match statement {
                    Stmt::Item(item) => Some(item),
                    _ => None,
                })
                .collect()
        }
        _ => vec![item],
    }
}

fn parse(module: &ItemPath, source: &str) -> SourceFile {
    let items = syn::parse_file(source).unwrap().items;
    let items: Vec<_> = items.into_iter().flat_map(with_every_branch).collect();
    let defined_names = items.iter().filter_map(name_of).collect();
    let mut file = SourceFile { defined_names, ..SourceFile::default() };
    for item in &items {
        let Item::Use(item) = item else { continue };
        for path in paths_in(&item.tree) {
            let levels_up = path.iter().take_while(|name| *name == "super").count();
            let from_root = match path[0].as_str() {
                "crate" => path[1..].to_vec(),
                "self" => [module, &path[1..]].concat(),
                _ if levels_up > 0 || file.defined_names.contains(&path[0]) => {
                    [&module[..module.len() - levels_up], &path[levels_up..]].concat()
                }
                _ => continue,
            };
            match item.vis {
                Visibility::Inherited => file.imports.push(from_root),
                _ => file.re_exports.push(from_root),
            }
        }
    }
    file
}

/// Follows re-exports to the files that define an item. There are several if platforms differ.
fn files_defining<'a>(path: &[String], files: &'a Files) -> Vec<&'a ItemPath> {
    let mut prefixes = (0..=path.len()).rev().map(|length| &path[..length]);
    let (module, file) = prefixes.find_map(|prefix| files.get_key_value(prefix)).unwrap();
    let name = path.get(module.len()).filter(|name| !file.defined_names.contains(name));
    let Some(name) = name else { return vec![module] };

    let mut origins = Vec::new();
    for re_export in &file.re_exports {
        let (last, parent) = re_export.split_last().unwrap();
        if last == name {
            origins.extend(files_defining(re_export, files));
        } else if last == "*" && files.contains_key(parent) {
            let candidates = files_defining(&[parent, slice::from_ref(name)].concat(), files);
            let defines_it = |module: &&ItemPath| files[*module].defined_names.contains(name);
            origins.extend(candidates.into_iter().filter(defines_it));
        }
    }
    if origins.is_empty() { vec![module] } else { origins }
}

/// Lists the files whose imports lead back to themselves.
fn files_in_cycles(files: &Files) -> Vec<String> {
    let imported_by = |module: &ItemPath| -> Vec<&ItemPath> {
        let targets = files[module].imports.iter().flat_map(|path| files_defining(path, files));
        targets.filter(|target| *target != module).collect()
    };
    let leads_back = |start: &&ItemPath| {
        let mut seen = BTreeSet::new();
        let mut pending = imported_by(start);
        while let Some(module) = pending.pop() {
            if seen.insert(module) {
                pending.extend(imported_by(module));
            }
        }
        seen.contains(start)
    };
    files.keys().filter(leads_back).map(|module| module.join("::")).collect()
}

fn parse_all(sources: impl IntoIterator<Item = (String, String)>) -> Files {
    let parse_one = |(path, source): (String, String)| {
        let names = path.trim_end_matches(".rs").split(['/', '\\']).filter(|name| *name != "lib");
        let module = names.map(String::from).collect();
        let file = parse(&module, &source);
        (module, file)
    };
    sources.into_iter().map(parse_one).collect()
}

fn cycles_in_folder(src: &str) -> Vec<String> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join(src);
    let sources = files_in(&src).into_iter().map(|file| {
        let name = file.strip_prefix(&src).unwrap().display().to_string();
        (name, fs::read_to_string(file).unwrap())
    });
    files_in_cycles(&parse_all(sources))
}

fn cycles_in_sources(sources: &[(&str, &str)]) -> Vec<String> {
    files_in_cycles(&parse_all(sources.iter().map(|&(path, source)| (path.into(), source.into()))))
}

#[test]
fn no_files_of_the_program_import_each_other() {
    assert_eq!(cycles_in_folder("app/src"), [""; 0]);
}

#[test]
fn no_files_of_the_toolkit_import_each_other() {
    assert_eq!(cycles_in_folder("widgetlib/src"), [""; 0]);
}

#[test]
fn no_files_of_the_protocol_import_each_other() {
    assert_eq!(cycles_in_folder("protocol/src"), [""; 0]);
}

#[test]
fn no_files_of_the_macros_import_each_other() {
    assert_eq!(cycles_in_folder("protocol/macros/src"), [""; 0]);
}

#[test]
fn a_cycle_is_found_through_each_kind_of_re_export() {
    let re_exports = [
        "pub use b::B;",
        "pub use self::b::B;",
        "pub use b::*;",
        "#[cfg(unix)] pub use d::B; #[cfg(windows)] pub use b::B;",
        "cfg_select! { unix => { pub use d::B; } _ => { pub use b::B; } }",
    ];
    for re_export in re_exports {
        let sources = [
            ("lib.rs", ""),
            ("a.rs", &format!("mod b; mod c; mod d; {re_export}")),
            ("a/b.rs", "use crate::a::c::{self, C}; pub struct B;"),
            ("a/c.rs", "use super::B;"),
            ("a/d.rs", "pub struct B;"),
        ];
        assert_eq!(cycles_in_sources(&sources), ["a::b", "a::c"], "{re_export}");
    }
}
