//! Tests of `nestbox explore`.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Value, json};

use crate::program::{Folder, nestbox};

/// Returns what `cheat` reports for a protocol file with these keys.
fn tried(keys: impl Iterator<Item = (String, String)>) -> Value {
    let lines: String = keys.map(|(key, value)| format!("{key} = {value}\n")).collect();
    let folder = Folder::new().with("p.toml", format!("name = 'p'\n{lines}"));
    folder.run("cheat --protocols p.toml --format json").json()["protocols"]["p"].take()
}

fn explored() -> Value {
    nestbox("explore --format json").json()
}

#[test]
fn each_outcome_has_its_number_and_a_cheapest_protocol_that_cheat_confirms() {
    let report = explored();
    assert_eq!(report["protocols"], 49_152);
    for (outcome, protocols, checks) in
        [("prevented", 512, "53"), ("late", 14_304, "53"), ("missed", 34_336, "5")]
    {
        let about = &report["outcomes"][outcome];
        assert_eq!(about["protocols"], protocols, "{outcome}");
        assert_eq!(about["cheapest"]["checks"], checks, "{outcome}");
        let keys = about["cheapest"]["rules"].as_object().unwrap();
        let alone = tried(keys.iter().map(|(key, value)| (key.clone(), value.to_string())));
        assert_eq!([&alone["checks"], &alone["worst"]["outcome"]], [checks, outcome]);
    }
    assert_eq!(report["cheapest_without_restrictions"]["checks"], "430");
}

#[test]
fn the_safe_ones_have_each_of_the_papers_restrictions() {
    let report = explored();
    let common = report["safe_in_common"].as_object().unwrap();
    let values: Map<_, _> =
        common.iter().map(|(key, about)| (key.clone(), about["values"].clone())).collect();
    let expected = json!({
        "mutator": ["after", "around"],
        "capsule_fields": [true],
        "no_mut_results": [true],
        "exclusive_mutators": [true],
        "no_back_doors": [true],
        "pure_invariants": [true],
        "on_error": ["discard", "rollback"],
    });
    assert_eq!(Value::from(values), expected);
    assert!(common.values().all(|about| about["strict_without"] == "missed"));
}

#[test]
fn csv_has_every_protocol_once_with_the_results_that_it_has_alone() {
    let text = nestbox("explore --format csv").text();
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let header = reader.headers().unwrap().clone();
    let records: Vec<_> = reader.into_records().map(Result::unwrap).collect();
    let distinct: HashSet<Vec<&str>> =
        records.iter().map(|row| row.iter().take(12).collect()).collect();
    assert_eq!([records.len(), distinct.len()], [49_152; 2]);

    let mut rng = fastrand::Rng::with_seed(0);
    for record in rng.choose_multiple(&records, 40) {
        let cells = || header.iter().zip(record);
        let alone = tried(cells().take(12).map(|(key, value)| (key.into(), format!("'{value}'"))));
        let row: HashMap<&str, &str> = cells().collect();
        assert_eq!([&alone["checks"], &alone["worst"]["outcome"]], [row["checks"], row["worst"]]);
    }
}

#[test]
fn the_table_and_the_chart_show_that_77_is_beaten_and_set_spec_sharp_apart() {
    let folder = Folder::new();
    let text = folder.run("explore --chart c.svg").text();
    for words in ["All 49,152", "with cached = true, it makes 53", "not a proof of the library"] {
        assert!(text.contains(words), "{words}\n{text}");
    }
    let svg = folder.read("c.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let height_of = |words: &str| -> f64 {
        let mut texts = document.descendants().filter(|node| node.has_tag_name("text"));
        let node = texts.find(|node| node.text().is_some_and(|text| text.trim() == words));
        node.and_then(|node| node.attribute("y")).expect(words).parse().unwrap()
    };
    let from_the_top =
        ["strict: 77", "cheapest: 53", "d: 52,734,053", "spec-sharp: 77", "code-contracts: 77"];
    assert!(from_the_top.map(height_of).is_sorted_by(|above, below| above < below));
}
