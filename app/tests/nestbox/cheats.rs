//! `nestbox cheat`.

use std::{env, process::Command};

use serde_json::Value;

use crate::program::{Folder, project_file};

pub(crate) const CHEATS: [&str; 3] = ["alias", "caught", "callback"];

fn outcomes(entry: &Value) -> [&str; 3] {
    CHEATS.map(|cheat| entry[cheat]["outcome"].as_str().unwrap())
}

/// For a protocol file.
pub(crate) fn outcomes_under(file: &str) -> [String; 3] {
    let report =
        Folder::new().with("p.toml", file).run("cheat --protocols p.toml --format json").json();
    outcomes(report["protocols"].as_object().unwrap().values().next().unwrap()).map(String::from)
}

#[test]
fn strict_prevents_d_is_late_and_code_contracts_misses() {
    let report = Folder::new().run("cheat --format json").json();
    let expected = [
        ("strict", "77", ["prevented"; 3]),
        ("d", "52734053", ["late"; 3]),
        ("eiffel", "14816207", ["late"; 3]),
        ("eiffel-runtime", "999", ["late"; 3]),
        ("spec-sharp", "77", ["prevented", "missed", "prevented"]),
        ("code-contracts", "77", ["missed"; 3]),
    ];
    for (name, checks, wanted) in expected {
        let entry = &report["protocols"][name];
        assert_eq!(
            (entry["checks"].as_str().unwrap(), outcomes(entry)),
            (checks, wanted),
            "{name}"
        );
    }
    let evidence =
        |name: &str| CHEATS.map(|cheat| report["protocols"][name][cheat]["evidence"].clone());
    assert_eq!(evidence("strict"), ["compiler", "run", "compiler"]);
    assert_eq!(evidence("spec-sharp"), ["reported"; 3]);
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
                assert_eq!(
                    outcomes_under(&file),
                    [read, read, if is_reentrant { read } else { "missed" }],
                    "{file}"
                );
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
    ];
    wanted.iter().for_each(|words| assert!(text.contains(words), "{words}\n{text}"));
    let rows = folder.run("cheat --protocols d --format csv").text();
    assert_eq!(rows.lines().nth(3), Some("d,predicted,52734053,callback,late,run"));
}

#[test]
fn the_programs_that_are_shown_do_not_compile_with_the_errors_that_are_shown() {
    // trybuild would check every dependency again, which takes minutes.
    let built = env::current_exe().unwrap().parent().unwrap().to_owned();
    let is_toolkit =
        |name: &str| name.starts_with("libcapsule_widgets-") && name.ends_with(".rlib");
    let toolkit = (built.read_dir().unwrap().map(Result::unwrap))
        .filter(|file| is_toolkit(&file.file_name().to_string_lossy()))
        .max_by_key(|file| file.metadata().unwrap().modified().unwrap())
        .unwrap();
    for cheat in ["alias", "callback"] {
        let folder = Folder::new();
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args([
            "--edition=2024",
            "--emit=metadata",
            "--color=never",
            &format!("app/cheats/{cheat}.rs"),
        ]);
        rustc.arg(format!("--extern=capsule_widgets={}", toolkit.path().display()));
        rustc.arg("-L").arg(&built).arg("--out-dir").arg(folder.path(""));
        let said = String::from_utf8(rustc.output().unwrap().stderr).unwrap();
        let shown = String::from_utf8(project_file(&format!("app/cheats/{cheat}.stderr"))).unwrap();
        let expected = format!("{shown}\nerror: aborting due to 1 previous error");
        assert!(said.starts_with(&expected), "{said}");
    }
}
