//! `--by cascade` adds up in every format, however much of it is left out.

use num_bigint::BigUint;
use serde_json::Value;

use crate::program::{Folder, nestbox};

fn count(value: &Value) -> BigUint {
    value.as_str().unwrap().parse().unwrap()
}

/// Returns the sum of the weights in the level that these rows start with.
fn level_sum(rows: &[Value]) -> BigUint {
    let level = |row: &Value| row["level"].as_u64().unwrap();
    let first: u64 = level(&rows[0]);
    let within = rows.iter().take_while(|row| level(row) >= first);
    within.filter(|row| level(row) == first).map(|row| count(&row["weight"])).sum()
}

#[track_caller]
fn rows_that_add_up(totals: &Value) -> &[Value] {
    let rows: &[Value] = totals["by_cascade"]["rows"].as_array().unwrap();
    assert_eq!(level_sum(rows), count(&totals["checks"]));
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| row["others"].is_null()) {
        let each: BigUint = count(&row["each"]);
        let times: BigUint = count(&row["before"]) + count(&row["after"]);
        assert_eq!(times * (&each + 1_u32), count(&row["weight"]), "{row}");
        if each != BigUint::ZERO && row["omitted"].is_null() {
            let below: usize = row["same_as"].as_u64().map_or(index + 1, |row| row as usize);
            assert_eq!(level_sum(&rows[below..]), each, "{row}");
        }
    }
    rows
}

fn on_generated(shape: &str, options: &str) -> Value {
    let folder = Folder::of(nestbox(&format!("generate scene {shape}")).text(), "");
    folder
        .replay(&format!("--protocol d --count predict --by cascade --format json {options}"))
        .json()
}

#[test]
fn the_paper_is_explained_in_full() {
    let report: Value = nestbox("compare --count predict --by cascade --format json").json();
    for (protocol, checks) in [("strict", "77"), ("d", "52734053"), ("eiffel", "14816207")] {
        let totals: &Value = &report["protocols"][protocol];
        assert_eq!(totals["checks"], checks);
        let is_whole = |row: &Value| row["others"].is_null() && row["omitted"].is_null();
        assert!(rows_that_add_up(totals).iter().all(is_whole), "{protocol}");
    }
}

#[test]
fn a_cascade_says_how_it_was_got() {
    let report: Value = nestbox("compare --mode fast --by cascade --format json").json();
    for (protocol, method) in [("strict", "measured"), ("d", "predicted")] {
        let totals: &Value = &report["protocols"][protocol];
        rows_that_add_up(totals);
        assert_eq!([&totals["method"], &totals["by_cascade"]["method"]], ["measured", method]);
    }
}

#[test]
fn a_deep_scene_is_cut_at_the_limit_on_levels() {
    let report: Value = on_generated("--depth 200 --fan-out 1", "");
    let rows: &[Value] = rows_that_add_up(&report["protocols"]["d"]);
    assert_eq!(rows.iter().filter_map(|row| row["level"].as_u64()).max(), Some(16));
    assert!(rows.iter().any(|row| row["omitted"] == true));
}

#[test]
fn a_wide_scene_is_cut_at_the_limits_on_rows() {
    let report: Value = on_generated("--depth 3 --fan-out 40", "--mode fast");
    let rows: &[Value] = rows_that_add_up(&report["protocols"]["d"]);
    assert!((450..=500).contains(&rows.len()), "{}", rows.len());
    assert_eq!(rows.iter().filter(|row| row["level"] == 1).count(), 50);
    assert!(rows.last().unwrap()["others"].as_u64() > Some(10_000));
}

#[test]
fn every_format_has_the_same_rows() {
    let run = |format: &str| {
        nestbox(&format!("replay --protocol d --count predict --by box,cascade --format {format}"))
    };
    let report: Value = run("json").json();
    let rows: &[Value] = rows_that_add_up(&report["protocols"]["d"]);

    let csv: String = run("csv").text();
    let records: Vec<csv::StringRecord> =
        csv::Reader::from_reader(csv.as_bytes()).into_records().map(Result::unwrap).collect();
    let records: Vec<&csv::StringRecord> =
        records.iter().filter(|record| &record[8] == "cascade").collect();
    let table: String = run("table").text().replace(',', "");
    let lines: Vec<Vec<&str>> =
        (table.lines().skip_while(|line| !line.contains("in the run")).skip(1))
            .take_while(|line| !line.is_empty())
            .map(|line| line.split_whitespace().collect())
            .collect();

    assert_eq!([records.len(), lines.len()], [rows.len(); 2]);
    for ((row, record), words) in rows.iter().zip(records).zip(lines) {
        let text = |key: &str| row[key].as_str().unwrap();
        let name: String = format!("{}.{}", text("box"), text("call"));
        let numbers: [&str; 5] = ["before", "after", "each", "weight", "checks"].map(text);
        assert_eq!([&record[9], words[1]], [&name; 2]);
        assert_eq!([15, 16, 17, 18, 2].map(|column| &record[column]), numbers);
        assert_eq!(words[words.len() - 5..], numbers);
    }
}

#[test]
fn a_script_past_the_limit_is_declined() {
    let folder = Folder::new().with("s.replay", "press C left 100001");
    folder.run("replay s.replay --by cascade").assert_bad_input(&["`--by cascade`", "100,000"]);
}
