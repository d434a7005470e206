//! Protocols on the command line: by name, as files, and listed.

use serde_json::Value;

use crate::program::{BINARY, Folder, ProcessOutput, nestbox, project_file};

const BOOST: &str = include_str!("../../../assets/protocols/boost-contract.toml");

fn with_protocol(text: impl AsRef<[u8]>) -> Folder {
    Folder::new().with("p.toml", text)
}

fn names(report: &Value) -> Vec<&str> {
    report["protocols"].as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn each_tools_file_gives_that_tools_total() {
    let totals: [(&str, &str); 7] = [
        ("ada", "77"),
        ("boost-contract", "1509"),
        ("boost-contract-bare-getters", "999"),
        ("code-contracts-impure", "3586281"),
        ("deal", "149"),
        ("icontract", "14816207"),
        ("rust-contracts", "52734053"),
    ];
    for (name, total) in totals {
        let folder: Folder = with_protocol(project_file(&format!("assets/protocols/{name}.toml")));
        let report: Value =
            folder.run("replay --protocol p.toml --count predict --format json").json();
        assert_eq!(report["protocols"][name]["checks"], total, "{name}");
    }
}

#[test]
fn the_manuals_file_works() {
    let manual: &str = include_str!("../../../docs/commands.md");
    let (_, section) = manual.split_once("## Protocol files").unwrap();
    let block: &str = section.split_once("```toml").unwrap().1.split_once("```").unwrap().0;
    assert!(with_protocol(block).run("replay --protocol p.toml").text().contains(" 1,509 "));
}

#[test]
fn code_contracts_has_the_papers_figures() {
    for (command, total) in [("compare", "77"), ("family", "4000")] {
        let report: Value =
            nestbox(&format!("{command} --protocols code-contracts --format json")).json();
        assert_eq!(report["protocols"]["code-contracts"]["checks"], total);
    }
}

#[test]
fn a_file_stands_wherever_a_name_does() {
    let folder: Folder = with_protocol(project_file("assets/protocols/icontract.toml"));
    let run = |command: &str| {
        let options: &str = "--protocols eiffel,p.toml --format json --chart c.svg";
        let report: Value = folder.run(&format!("{command} {options}")).json();
        assert!(folder.read("c.svg").contains("icontract: "), "{command}");
        report
    };
    for command in ["family", "compare --count predict --by box,press,cause,cascade"] {
        let mut totals = run(command)["protocols"].take();
        totals["eiffel"]["rules"]["reentrant"] = false.into();
        assert_eq!(totals["icontract"], totals["eiffel"], "{command}");
    }
    let totals: &Value = &run("sweep --depth 1..3")["points"][2]["protocols"];
    assert_eq!(totals["icontract"]["checks"], totals["eiffel"]["checks"]);
    assert_eq!(totals["icontract"]["method"], "measured");
}

#[test]
fn a_list_may_have_spaces_repeats_and_all() {
    let folder: Folder = with_protocol(BOOST).with("copy", BOOST);
    let listed = |list: &str| {
        let mut command = folder.command(BINARY, "family --format json --protocols");
        ProcessOutput::capture(command.arg(list), b"").json()
    };
    assert_eq!(names(&listed("Ours, d , p.toml,copy,strict")), ["strict", "d", "boost-contract"]);
    assert_eq!(
        names(&listed("d,ALL")),
        ["d", "strict", "eiffel", "eiffel-runtime", "spec-sharp", "code-contracts"]
    );
    folder.run("compare --protocols eifel").assert_bad_input(&["similar", "'eiffel'"]);
    folder.run("compare --protocols q.toml").assert_bad_input(&["q.toml", "no such file"]);
    folder.run("replay --protocol all").assert_bad_input(&["'all'", "code-contracts"]);
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let typed: &str = "VERSION = '1.0'\r\nName=' boost-contract '\r\n\tMutator = 'Around'\r\n\
                       getter = \"AROUND \" # all\r\ncomputed\u{a0}= 'around'\r\nnested = 'No'";
    let utf16: Vec<u8> =
        format!("\u{feff}{typed}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let report = |folder: Folder| folder.run("replay --protocol p.toml --format json").json();
    let clean: Value = report(with_protocol(BOOST));
    assert_eq!(report(with_protocol(typed)), clean);
    assert_eq!(report(with_protocol(utf16)), clean);
    let empty = Folder::new();
    let mut command = empty.command(BINARY, "replay --protocol - --format json");
    assert_eq!(ProcessOutput::capture(&mut command, BOOST.as_bytes()).json(), clean);
}

#[test]
fn a_bad_file_names_its_cause() {
    let long: String = format!("'{}'", "n".repeat(41));
    let mistakes: [(&str, &str, &[&str]); 15] = [
        ("getter", "geter", &["unknown key `geter`", "did you mean `getter`", "p.toml:6"]),
        ("getter = \"around\"", "", &["p.toml", "missing the key `getter`"]),
        ("getter = \"around\"", "getter = 'arond'", &["did you mean `around`"]),
        ("getter = \"around\"", "getter = around", &["needs quotes"]),
        ("mutator = \"around\"", "mutator = 'often'", &["never, before, after, around"]),
        ("nested = false", "capsule-fields = true", &["did you mean `capsule_fields`"]),
        ("nested = false", "no_back_doors = 'few'", &["`no_back_doors` must be true or false"]),
        (
            "nested = false",
            "on_error = 'roll back'",
            &["keep, discard, rollback", "mean `rollback`"],
        ),
        ("nested = false", "nested = 'maybe'", &["`nested` must be true or false"]),
        ("nested = false", "Getter = 'never'", &["`getter` twice"]),
        ("version = 1", "version = 2\nlater = 1", &["version 2", "newer nestbox"]),
        ("version = 1", "[protocol]", &["under no heading"]),
        ("\"boost-contract\"", "'D'", &["`D` is a built-in"]),
        ("\"boost-contract\"", "' '", &["`name` cannot be empty"]),
        ("\"boost-contract\"", &long, &["limit of 40 characters"]),
    ];
    for (right, wrong, mentions) in mistakes {
        with_protocol(BOOST.replace(right, wrong))
            .run("family --protocols p.toml")
            .assert_bad_input(mentions);
    }
    for (other, kind) in [("assets/paper.toml", "a scene"), ("scripts/paper.replay", "a script")] {
        with_protocol(project_file(other))
            .run("family --protocols p.toml")
            .assert_bad_input(&[kind, "not a protocol"]);
    }
}

#[test]
fn files_that_clash_are_refused() {
    let folder: Folder = with_protocol(BOOST).with("q.toml", BOOST.replace("false", "true"));
    folder.run("family --protocols p.toml,q.toml").assert_bad_input(&["p.toml and q.toml", "name"]);
    folder.run("compare --scene - --protocols -").assert_bad_input(&["standard input"]);
    for command in ["replay --protocol p.toml --png", "run --protocols p.toml --save"] {
        folder.run(&format!("{command} p.toml")).assert_bad_input(&["would be lost"]);
    }
}

#[test]
fn a_name_is_never_a_formula() {
    let folder: Folder = with_protocol(BOOST.replace("\"boost-contract\"", "'=1+1'"));
    assert!(folder.run("family --protocols p.toml --format csv").text().contains("\n'=1+1,"));
}

#[test]
fn the_listing_gives_each_protocols_rules() {
    let folder: Folder = with_protocol(BOOST);
    let table: String = folder.run("protocols all p.toml").text();
    let words: String = table.split_whitespace().collect::<Vec<&str>>().join(" ");
    let csv: String = folder.run("protocols all,p.toml --format csv").text();
    for row in [
        "strict after never never true",
        "eiffel around around never true",
        "eiffel-runtime around around never false",
        "boost-contract around around around false",
    ] {
        assert!(words.contains(row), "{table}");
        assert!(csv.contains(&row.replace(' ', ",")), "{csv}");
    }
    let listed: Value = nestbox("protocols --format json").json();
    assert_eq!(names(&listed).len(), 6);
    assert_eq!(listed["protocols"]["d"]["rules"]["getter"], "around");
    assert!(words.contains("strict true true true true true rollback"), "{table}");
    assert!(csv.starts_with("protocol,mutator,computed,getter,nested,summary,reentrant,"), "{csv}");
}

#[test]
fn the_rules_that_are_listed_read_back_as_a_file() {
    let listed: Value = nestbox("protocols all,rust-contracts,icontract --format json").json();
    for protocol in listed["protocols"].as_object().unwrap().values() {
        let keys = protocol["rules"].as_object().unwrap();
        let lines: String = keys.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
        let folder: Folder = with_protocol(format!("name = 'p'\n{lines}"));
        let again: Value = folder.run("protocols p.toml --format json").json();
        assert_eq!(again["protocols"]["p"]["rules"], protocol["rules"]);
        assert_eq!(keys.len(), 12);
    }
}

fn names_listed(folder: &Folder, protocols: &str) -> Vec<String> {
    let mut command = folder.command(BINARY, "protocols --format json");
    let report = ProcessOutput::capture(command.arg(protocols), b"").json();
    report["protocols"].as_object().unwrap().keys().cloned().collect()
}

fn file_called(name: &str) -> String {
    format!("name = '{name}'\nmutator = 'after'\ncomputed = 'never'\ngetter = 'never'")
}

#[test]
fn a_comma_is_part_of_a_files_name_only_where_it_must_be() {
    let folder = Folder::new()
        .with("a, b.toml", file_called("one"))
        .with("d,x,y", file_called("two"))
        .with("d,eiffel", file_called("unread"));
    assert_eq!(names_listed(&folder, "a, b.toml"), ["one"]);
    assert_eq!(names_listed(&folder, "strict,./a, b.toml,d,x,y"), ["strict", "one", "two"]);
    assert_eq!(names_listed(&folder, "d,eiffel"), ["d", "eiffel"]);
}

#[test]
fn each_bundled_tool_works_by_name_unless_a_file_has_it() {
    let bundled = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/protocols"));
    for path in bundled.unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert_eq!(names_listed(&Folder::new(), &name.to_uppercase()), [name]);
    }
    let report = Folder::new().run("replay --protocol deal --format json").json();
    assert_eq!(report["protocols"]["deal"]["checks"], "149");
    assert_eq!(names_listed(&Folder::new().with("deal", file_called("mine")), "deal"), ["mine"]);
}
