//! Tests of what a researcher needs of a sweep: grids, seeds, axes, and a record of how it was
//! made.

use serde_json::{Value, json};

use crate::program::{Folder, TOUCHING, nestbox};

/// Returns each piece of text in the chart that a command draws.
fn chart_texts(folder: &Folder, command: &str) -> Vec<String> {
    let svg = folder.run(&format!("{command} --chart -")).text();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().trim().to_owned()).collect()
}

fn sweep_texts(options: &str) -> Vec<String> {
    chart_texts(&Folder::new(), &format!("sweep --count predict {options}"))
}

fn has(texts: &[String], wanted: &str) -> bool {
    texts.iter().any(|text| text == wanted)
}

#[test]
fn a_grid_has_the_points_of_each_of_its_rows() {
    let points = |options: &str| {
        let report = nestbox(&format!("sweep {options} --protocols d --format json")).json();
        let about = |point: &Value| {
            json!([point["depth"], point["fan_out"], point["protocols"]["d"]["checks"]])
        };
        report["points"].as_array().unwrap().iter().map(about).collect::<Vec<_>>()
    };
    let rows = [2, 3].map(|depth| points(&format!("--depth {depth} --fan-out 1..3")));
    assert_eq!(points("--depth 2,3 --fan-out 1..3"), rows.concat());
    nestbox("sweep --depth 1,2 --fan-out 1..251").assert_bad_input(&["500 points"]);
    nestbox("sweep --depth 1..7 --fan-out 1..10").assert_bad_input(&["depth 7 with fan-out 10"]);
}

#[test]
fn a_grid_has_a_panel_for_each_value_of_its_shorter_side() {
    let texts = sweep_texts("--depth 1..4 --fan-out 1,3");
    assert!(has(&texts, "fan-out 1") && has(&texts, "fan-out 3"), "{texts:?}");
    let texts = sweep_texts("--depth 2,3 --fan-out 1..4");
    assert!(has(&texts, "depth 2") && has(&texts, "depth 3"), "{texts:?}");
    let texts = sweep_texts("--depth 2,3 --fan-out 1,2 --draws 0..2");
    assert!(has(&texts, "depth 3, fan-out 1") && has(&texts, "draws"), "{texts:?}");
}

#[test]
fn several_seeds_give_the_median_and_the_range_of_each_alone() {
    let sweep = "sweep --depth 4 --fan-out 2 --presses 3 --protocols strict --seed";
    let point =
        |seeds: &str| nestbox(&format!("{sweep} {seeds} --format json")).json()["points"][0].take();
    let checks =
        |run: &Value| run["protocols"]["strict"]["checks"].as_str().unwrap().parse().unwrap();
    let mut has_half = false;
    for last in 1..=6 {
        let mut alone: Vec<f64> =
            (0..=last).map(|seed| checks(&point(&seed.to_string()))).collect();
        let together = point(&format!("0..{last}"));
        assert_eq!(
            together["runs"].as_array().unwrap().iter().map(checks).collect::<Vec<_>>(),
            alone
        );
        alone.sort_by(f64::total_cmp);
        let median = alone[last / 2].midpoint(alone[last.div_ceil(2)]);
        has_half |= median.fract() != 0.0;
        let [median, min, max] = [median, alone[0], alone[last]].map(|count| count.to_string());
        assert_eq!(
            together["protocols"]["strict"],
            json!({ "method": "measured", "median": median, "min": min, "max": max })
        );
        let printed = |format| nestbox(&format!("{sweep} 0..{last} --format {format}")).text();
        assert!(printed("markdown").contains(&format!("| {median} | {min} | {max} |")));
        assert!(printed("csv").ends_with(&format!(",paper,{last},{median},{min},{max}\n")));
    }
    assert!(has_half, "no median fell between two counts");
}

#[test]
fn with_several_seeds_the_protocols_still_stand_side_by_side() {
    let sweep =
        "sweep --depth 2..5 --fan-out 1..3 --presses 5 --seed 1..3 --count predict --protocols all";
    let printed = |format| nestbox(&format!("{sweep} --format {format}")).text();
    let latex = printed("latex");
    let rows: Vec<_> = latex.lines().filter(|line| line.ends_with(r"\\")).collect();
    assert_eq!(rows.len(), 1 + 12, "{latex}");
    assert!(rows[0].contains("strict & d & eiffel"));

    let report: Value = serde_json::from_str(&printed("json")).unwrap();
    let spread = &report["points"][11]["protocols"]["strict"];
    let [median, min, max] = ["median", "min", "max"].map(|key| spread[key].as_str().unwrap());
    assert!(
        rows[12].contains(&format!("({min}")) && rows[12].contains(&format!("to {max})")),
        "{latex}"
    );
    assert!(printed("markdown").contains(&format!("| {median}\\* ({min} to {max}) |")));
}

#[test]
fn seeds_are_named_and_vetted() {
    let sweep = |seeds: &str| nestbox(&format!("sweep --depth 2 --presses 5 --seed {seeds}"));
    let most = u64::MAX.to_string();
    for (seeds, said) in [("7", "seed 7"), ("9,1..3,2", "seeds 1..3,9"), (&most, &most)] {
        let text = sweep(seeds).text();
        assert!(text.lines().next().unwrap().ends_with(said), "{text}");
    }
    sweep(&format!("0..{most}")).assert_bad_input(&["limit of 100 seeds"]);
    sweep("1,x").assert_bad_input(&["a seed is a whole number"]);
}

#[test]
fn only_several_seeds_draw_a_band() {
    let bands = |seeds: &str| {
        let command =
            format!("sweep --depth 2..4 --presses 3 --seed {seeds} --count predict --chart -");
        nestbox(&command).text().matches("<polygon opacity=\"0.2\"").count()
    };
    assert_eq!([bands("1"), bands("1..5")], [0, 3]);
}

#[test]
fn an_axis_is_logarithmic_where_its_values_call_for_it() {
    for (options, x, y) in [
        ("--depth 1..9", "depth", "checks (log scale)"),
        ("--depth 1..9 --protocols strict", "depth", "checks"),
        ("--depth 2 --fan-out 1..64 --protocols strict", "fan-out", "checks"),
        ("--draws 0..5 --protocols strict", "draws", "checks"),
        ("--draws 0,1,10,100", "draws (log scale)", "checks (log scale)"),
        ("--depth 2 --fan-out 1,2,4,8,16,32,64", "fan-out (log scale)", "checks (log scale)"),
    ] {
        let texts = sweep_texts(options);
        assert!(has(&texts, x) && has(&texts, y), "{options}: {texts:?}");
    }
}

#[test]
fn every_format_says_where_the_scenes_change_shape() {
    let sweep = "sweep --depth 33..37 --protocols strict";
    let report = nestbox(&format!("{sweep} --format json")).json();
    let points = report["points"].as_array().unwrap();
    let first = points.iter().position(|point| point["lacks_buttons"] == true).unwrap();
    let said = format!("rom depth {} with fan-out 1 on", points[first]["depth"]);
    assert!(first > 0 && report["notes"][0].as_str().unwrap().contains(&said));
    for options in ["", "--format markdown", "--format latex", "--chart -"] {
        assert!(nestbox(&format!("{sweep} {options}")).text().contains(&said), "{options}");
    }
    let csv = nestbox(&format!("{sweep} --format csv")).text();
    assert_eq!([",lacks_buttons\n", ",false\n"].map(|text| csv.matches(text).count()), [1, first]);
}

#[test]
fn a_name_from_right_to_left_is_isolated_in_a_chart() {
    let rules = "name = 'عقد'\nmutator = 'after'\ncomputed = 'never'\ngetter = 'never'";
    let folder = Folder::new().with("p.toml", rules).with("بيت", TOUCHING);
    for command in ["sweep --depth 1,2", "family", "compare --scene بيت"] {
        let texts = chart_texts(&folder, &format!("{command} --protocols p.toml")).concat();
        assert!(texts.contains("\u{2068}عقد\u{2069}: "), "{texts}");
        assert_eq!(texts.matches("بيت").count(), texts.matches("بيت\u{2069}").count(), "{texts}");
    }
}

#[test]
fn a_bare_chart_has_no_title_or_command_and_still_names_its_protocols() {
    for (command, title) in [("sweep --depth 1..3", "Invariant checks by"), ("family", "Family")] {
        let whole = chart_texts(&Folder::new(), command).join("\n");
        let bare = chart_texts(&Folder::new(), &format!("{command} --chart-bare")).join("\n");
        for words in [title, "Made with", "nestbox"] {
            assert!(whole.contains(words) && !bare.contains(words), "{words} in {bare}");
        }
        assert!(bare.contains("strict") && bare.contains("eiffel"), "{bare}");
    }
    assert!(nestbox("sweep --depth 1,2 --chart - --chart-bare").err.contains("hollow ones"));
    nestbox("family --chart-bare").assert_bad_input(&["--chart"]);
}

#[test]
fn a_chart_has_the_command_that_draws_it_again() {
    let protocols = "strict,ada,boost-contract,boost-contract-bare-getters,deal,icontract";
    let command =
        format!("sweep --depth 1..3 --presses 4 --seed 1..3 --mode fast --protocols {protocols}");
    let texts = chart_texts(&Folder::new(), &command);
    let lines = &texts[texts.iter().position(|text| text.starts_with("Made with")).unwrap() + 1..];
    assert!(lines.len() > 1, "it is long enough to wrap");
    assert_eq!(lines.join("\n").replace("\\\n", ""), format!("nestbox {command} --chart -"));
}
