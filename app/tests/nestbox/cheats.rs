//! Tests of `nestbox cheat`.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use serde_json::{Value, json};

use crate::program::{Folder, project_file};

const CHEATS: [&str; 6] = ["alias", "caught", "callback", "leak", "backdoor", "impure"];

/// For each of `CHEATS`, the line of `strict`'s file that stops it, and the paper's example.
const DEFENCES: [(&str, &str); 6] = [
    ("capsule_fields = true", "ShippingList"),
    ("on_error = 'rollback'", "L42 rejects"),
    ("exclusive_mutators = true", "addHeavy"),
    ("no_mut_results = true", "expose"),
    ("no_back_doors = true", "MagicCounter"),
    ("pure_invariants = true", "EvilString"),
];

fn outcomes(entry: &Value) -> [&str; 6] {
    CHEATS.map(|cheat| entry[cheat]["outcome"].as_str().unwrap())
}

fn entry_of(file: &str) -> Value {
    let folder = Folder::new().with("p.toml", file);
    folder.run("cheat --protocols p.toml --format json").json()["protocols"]["p"].take()
}

fn stricts_file() -> String {
    let defences = DEFENCES.map(|(line, _)| line).join("\n");
    format!("name = 'p'\nmutator = 'after'\ncomputed = 'never'\ngetter = 'never'\n{defences}\n")
}

#[test]
fn strict_prevents_d_is_late_and_code_contracts_misses() {
    let report = Folder::new().run("cheat --protocols all,rust-contracts --format json").json();
    let prevented = "prevented";
    let late = "late";
    let missed = "missed";
    let expected = [
        ("strict", "77", [prevented; 6], prevented),
        ("d", "52734053", [late; 6], late),
        ("eiffel", "14816207", [late; 6], late),
        ("eiffel-runtime", "999", [late; 6], late),
        (
            "spec-sharp",
            "77",
            [prevented, missed, prevented, prevented, prevented, prevented],
            missed,
        ),
        ("code-contracts", "77", [missed; 6], missed),
        ("rust-contracts", "52734053", [prevented, late, prevented, late, late, late], late),
    ];
    for (name, checks, wanted, worst) in expected {
        let entry = &report["protocols"][name];
        assert_eq!(entry["checks"], checks, "{name}");
        assert_eq!(outcomes(entry), wanted, "{name}");
        assert_eq!(entry["worst"]["outcome"], worst, "{name}");
        assert_eq!(entry["worst"]["program"] == json!([]), worst == prevented, "{name}");
        assert_eq!(entry["worst"]["only_if_caught"], name == "spec-sharp", "{name}");
        assert!(entry["worst"]["states"].as_u64().unwrap() > 1, "{name}");
    }
    let evidence =
        |name: &str| CHEATS.map(|cheat| report["protocols"][name][cheat]["evidence"].clone());
    assert_eq!(
        evidence("strict"),
        ["compiler", "run", "compiler", "compiler", "compiler", "compiler"]
    );
    assert_eq!(evidence("spec-sharp"), ["reported"; 6]);
}

#[test]
fn a_file_with_stricts_keys_is_told_all_that_strict_is() {
    let strict = Folder::new().run("cheat --protocols strict --format json").json();
    assert_eq!(entry_of(&stricts_file()), strict["protocols"]["strict"]);
}

#[test]
fn without_one_restriction_just_its_cheat_works_and_the_search_finds_it() {
    for (cheat, (line, example)) in CHEATS.into_iter().zip(DEFENCES) {
        let entry = entry_of(&stricts_file().replace(line, ""));
        let wanted = CHEATS.map(|other| if other == cheat { "missed" } else { "prevented" });
        assert_eq!(outcomes(&entry), wanted, "{cheat}");
        assert_eq!(entry["checks"], "77");
        assert_eq!(entry["worst"]["story"], entry[cheat]["story"], "{cheat}");
        // One line builds the boxes, one breaks them and one reads. A leak must first get the
        // child.
        let steps = if cheat == "leak" { 4 } else { 3 };
        assert_eq!(entry["worst"]["program"].as_array().unwrap().len(), steps, "{cheat}");
        assert!(line.starts_with(entry[cheat]["restriction"].as_str().unwrap()));
        assert!(entry[cheat]["story"].to_string().contains(example), "{cheat}");
    }
}

#[test]
fn the_worst_program_blames_only_the_restriction_that_it_needs() {
    // icontract allows an alias too, but it detects that cheat, though late.
    let report = Folder::new().run("cheat --protocols icontract --format json").json();
    let worst = &report["protocols"]["icontract"]["worst"];
    assert_eq!(worst["restriction"], "exclusive_mutators");
    assert_eq!(worst["program"][0], "outer = SafeMovable(A, [SafeMovable(B)])");
}

#[test]
fn the_manuals_file_gives_the_manuals_program() {
    let manual = include_str!("../../../docs/lab.md");
    let block = |language| {
        manual.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
    };
    let printed =
        Folder::new().with("p.toml", block("toml")).run("cheat --protocols p.toml").text();
    let indented: String = block("text").lines().map(|line| format!("    {line}\n")).collect();
    assert!(printed.contains(&indented), "{printed}");
}

#[test]
fn caching_is_safe_only_with_the_restrictions() {
    let with = entry_of(&format!("{}cached = true", stricts_file()));
    assert_eq!([&with["checks"], &with["worst"]["outcome"]], ["53", "prevented"]);

    let timings = "mutator = 'around'\ncomputed = 'around'\ngetter = 'around'";
    let without = entry_of(&format!("name = 'p'\n{timings}\ncached = true"));
    assert_eq!([&without["checks"], &without["worst"]["outcome"]], ["53", "missed"]);
    // Only a mutator makes the box dirty.
    assert_eq!(outcomes(&without), ["missed", "late", "late", "missed", "missed", "missed"]);
    assert!(without["worst"]["story"].to_string().contains("it is not dirty"));
}

#[test]
fn discarding_the_box_is_as_safe_as_rolling_back() {
    let entry = entry_of(&stricts_file().replace("rollback", "discard"));
    assert_eq!(entry["worst"]["outcome"], "prevented");
    assert!(entry["caught"]["story"].to_string().contains("uses A again is ill typed"));
}

#[test]
fn a_mutator_that_is_not_checked_at_its_end_needs_no_cheat() {
    for timing in ["never", "before"] {
        let entry = entry_of(&stricts_file().replace("after", timing));
        let program = &entry["worst"]["program"];
        assert_eq!(entry["worst"]["outcome"], "missed");
        assert_eq!(program[1], "try { outer.move_child(-42) } catch (error) { /* carry on */ }");
        assert_eq!(entry["worst"]["restriction"], Value::Null);
    }
}

#[test]
fn any_protocol_file_is_judged_by_whether_it_checks_the_read() {
    for mutator in ["after", "around"] {
        for computed in ["never", "before", "after", "around"] {
            for (more, is_reentrant) in
                [("", true), ("nested = false", true), ("reentrant = false", false)]
            {
                let file = format!(
                    "name = 'p'\nmutator = '{mutator}'\ncomputed = '{computed}'\ngetter = 'around'\n{more}"
                );
                let read = if computed == "never" { "missed" } else { "late" };
                let callback = if is_reentrant { read } else { "missed" };
                let entry = entry_of(&file);
                assert_eq!(outcomes(&entry), [read, read, callback, read, read, read], "{file}");
                assert_eq!(entry["worst"]["outcome"], callback, "{file}");
            }
        }
    }
}

#[test]
fn the_table_tells_each_story_and_labels_what_is_only_reported() {
    let folder = Folder::new();
    let text = folder.run("cheat").text();
    let wanted = [
        "52,734,053",
        "missed (reported)",
        "d, eiffel, eiffel-runtime: late",
        "Checks A before children(): it fails.",
        "error[E0382]",
        "error[E0502]",
        "The move is rolled back",
        "The client sees B outside A, with no error.",
        "missed if caught",
        "The paper never rolls back",
        "It is not a proof of the library",
        "// Does not check A: none of its methods was called.",
    ];
    assert!(!text.contains("Box("), "the paper's Box is the state inside a SafeMovable");
    wanted.iter().for_each(|words| assert!(text.contains(words), "{words}\n{text}"));
    let rows = folder.run("cheat --protocols d --format csv").text();
    assert_eq!(rows.lines().nth(3), Some("d,predicted,52734053,callback,late,run"));
}

#[test]
fn the_program_that_is_shown_as_rolled_back_is() {
    mod caught {
        include!("../../cheats/caught.rs");

        pub(super) fn run() {
            main().unwrap();
        }
    }
    caught::run();
}

/// Returns the newest build of a library in this folder.
fn library(folder: &Path, name: &str) -> PathBuf {
    let is_library =
        |file: &str| file.starts_with(&format!("lib{name}-")) && file.ends_with(".rlib");
    (folder.read_dir().unwrap().map(Result::unwrap))
        .filter(|file| is_library(&file.file_name().to_string_lossy()))
        .max_by_key(|file| file.metadata().unwrap().modified().unwrap())
        .unwrap()
        .path()
}

#[test]
fn the_programs_that_are_shown_do_not_compile_with_the_errors_that_are_shown() {
    // rustc is run directly, as trybuild would check every dependency again, which takes minutes.
    let built = env::current_exe().unwrap().parent().unwrap().to_owned();
    for cheat in CHEATS.into_iter().filter(|&cheat| cheat != "caught") {
        let folder = Folder::new();
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition=2024", "--emit=metadata", "--color=never"]);
        rustc.arg(format!("app/cheats/{cheat}.rs"));
        for name in ["capsule_protocol", "capsule_widgets"] {
            rustc.arg(format!("--extern={name}={}", library(&built, name).display()));
        }
        rustc.arg("-L").arg(&built).arg("--out-dir").arg(folder.path(""));
        let said = String::from_utf8(rustc.output().unwrap().stderr).unwrap();
        // The error that the lab shows stops before the library's notes.
        let shown = String::from_utf8(project_file(&format!("app/cheats/{cheat}.stderr"))).unwrap();
        assert!(said.starts_with(&shown), "{said}");
        assert!(said.contains("aborting due to 1 previous error"), "{said}");
    }
}
