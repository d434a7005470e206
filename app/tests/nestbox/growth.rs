//! Tests of `generate`, `sweep` and charts.

use crate::{
    in_process::parse_scene,
    program::{Folder, TOUCHING, nestbox},
};

#[test]
fn generated_scenes_are_valid_and_of_their_shape() {
    for (depth, fan_out, boxes) in [
        (1, 5, 1),
        (2, 1, 2),
        (3, 2, 7),
        (4, 3, 40),
        (2, 1_000, 1_001),
        (12, 2, 4_095),
        (200, 1, 200),
    ] {
        let scene = parse_scene(
            &nestbox(&format!("generate scene --depth {depth} --fan-out {fan_out}")).text(),
        );
        assert_eq!(scene.boxes().len(), boxes);
        assert_eq!(scene.boxes().last().unwrap().buttons, depth > 1);
    }
}

#[test]
fn a_seed_picks_the_script() {
    let script = |seed| nestbox(&format!("generate script --presses 50 --seed {seed}")).text();
    assert!(script(1) == script(1) && script(1) != script(2));
    assert_eq!(
        Folder::new().with("s", script(1)).run("replay s --format json").json()["presses"],
        50
    );
}

#[test]
fn a_sweep_takes_a_list() {
    for (arguments, axis, values) in [
        ("--depth 1,2,4", "depth", [1, 2, 4].as_slice()),
        ("--fan-out 4,1,2,2 --depth 2,2", "fan_out", &[1, 2, 4]),
        ("--depth 8,1..5,3 --step 2", "depth", &[1, 3, 5, 8]),
    ] {
        let report = nestbox(&format!("sweep {arguments} --protocols strict --format json")).json();
        let points = report["points"].as_array().unwrap().iter();
        let visited: Vec<u64> = points.map(|point| point[axis].as_u64().unwrap()).collect();
        assert_eq!(visited, values, "{arguments}");
    }
    nestbox("sweep --depth 1,,2").assert_bad_input(&["must be a number"]);
    nestbox("sweep --depth 201,1").assert_bad_input(&["limit of 200 levels"]);
    nestbox("sweep --depth 1 --fan-out 1..300,301..600").assert_bad_input(&["500 points"]);
}

#[test]
fn a_sweeps_point_is_a_compare_of_that_scene() {
    let folder = Folder::new();
    folder.run("generate scene --depth 3 --fan-out 2 -o s.toml").text();
    folder.run("generate script --scene s.toml --presses 9 --seed 4 -o s.replay").text();
    let checks =
        folder.replay("--protocol d --format json").json()["protocols"]["d"]["checks"].clone();

    let sweep = |format| {
        nestbox(&format!(
            "sweep --fan-out 1..2 --presses 9 --seed 4 --protocols d --format {format}"
        ))
    };
    assert_eq!(sweep("json").json()["points"][1]["protocols"]["d"]["checks"], checks);
    assert!(
        sweep("csv")
            .text()
            .contains(&format!("\n3,2,7,9,d,measured,{},", checks.as_str().unwrap()))
    );
    assert_eq!(sweep("table").text().matches('*').count(), 1);
    assert_eq!(sweep("table --count predict").text().matches('*').count(), 3);
}

#[test]
fn charts_cope_with_counts_of_200_digits() {
    let folder = Folder::new();
    let sweep = "sweep --depth 20..200 --step 20 --format json --chart";
    let report = folder.run(&format!("{sweep} c.svg")).json();
    assert!(report["points"][9]["protocols"]["d"]["checks"].as_str().unwrap().len() > 200);
    let svg = folder.read("c.svg");
    roxmltree::Document::parse(&svg).unwrap();
    assert!(
        ["10²⁰⁰", "log scale", "depth", "eiffel"].iter().all(|label| svg.contains(label))
            && !svg.contains("NaN")
    );

    folder.run("generate scene --depth 200 -o s.toml").text();
    for arguments in [sweep, "compare --scene s.toml --chart", "sweep --depth 1 --chart"] {
        folder.run(&format!("{arguments} c.PNG")).text();
        let image = tiny_skia::Pixmap::load_png(folder.path("c.PNG")).unwrap();
        assert!(
            image
                .pixels()
                .iter()
                .any(|pixel| [pixel.red(), pixel.green(), pixel.blue()] == [0xd5, 0x5e, 0]),
            "{arguments}"
        );
    }
}

#[test]
fn a_sweep_is_judged_by_the_points_that_it_visits() {
    for (arguments, boxes) in [
        ("--depth 1..20 --step 10 --fan-out 2", [1, 2_047]),
        ("--depth 1..300 --step 150", [1, 151]),
        ("--depth 6 --fan-out 1..14 --step 1000000", [6, 6]),
    ] {
        let report = nestbox(&format!("sweep {arguments} --protocols strict --format json")).json();
        let points = report["points"].as_array().unwrap();
        assert_eq!([&points[0]["boxes"], &points[points.len() - 1]["boxes"]], boxes);
    }
}

#[test]
fn dropped_buttons_are_said() {
    let note: String = nestbox("sweep --depth 30..40 --protocols strict").err;
    let mut generated =
        (30..=40).map(|depth| (depth, nestbox(&format!("generate scene --depth {depth}"))));
    let (first, result) =
        generated.find(|(_, result)| result.out.contains("buttons = false")).unwrap();
    assert!(note.contains(&format!("from depth {first} ")), "{note}");
    assert!(result.err.contains("no buttons"), "{}", result.err);
    assert_eq!(nestbox(&format!("sweep --depth 1..{} --protocols strict", first - 1)).err, "");
}

#[test]
fn a_long_title_fits_its_chart() {
    for (name, is_whole) in [("n".repeat(60), true), ("W".repeat(200), false)] {
        let folder = Folder::new().with(&name, TOUCHING);
        for chart in ["c.svg", "c.png"] {
            folder
                .run(&format!("compare --scene {name} --protocols strict --chart {chart}"))
                .text();
        }
        let svg: String = folder.read("c.svg");
        assert!(svg.contains(": 3 boxes, 8 presses") && svg.contains(&name) == is_whole, "{svg}");
        let image = tiny_skia::Pixmap::load_png(folder.path("c.png")).unwrap();
        let is_white = |x: u32, y: u32| image.pixel(x, y).unwrap().red() == u8::MAX;
        assert!((0..40).all(|x| (0..110).all(|y| is_white(x, y))), "the margin has ink");
    }
}
