//! A long run is announced or declined first, and keeps no more than it needs.

use std::{
    io::{BufRead, BufReader},
    rc::Rc,
};

use capsule_widgets::Mode;
use fastrand::Rng;
use indicatif::ProgressBar;
use nestbox::{
    experiment::{
        counting::Method,
        progress::Progress,
        protocols::BuiltIn,
        replay::Replay,
        session::{Options, Session, Setup},
    },
    formats::{
        files::Source,
        scene::Scene,
        script::{Command, Script},
    },
};

use crate::{
    in_process::{parse_scene, replay},
    program::{BINARY, Folder, ProcessOutput, TOUCHING, nestbox},
};

const ROOM: &str = "box = [{ id = 'R', left = 0, top = 0, width = 100000, height = 100000 }]";

/// Returns the first line on standard error, and ends the run without waiting for it.
fn first_note(folder: &Folder, arguments: &str) -> String {
    let mut child = folder.command(BINARY, arguments).spawn().unwrap();
    let mut line = String::new();
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut line).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    line
}

/// Writes a script that adds boxes to `ROOM`, `spacing` apart, each followed by the line `after`.
fn adds(count: usize, spacing: usize, after: &str) -> String {
    let add = |n: usize| {
        let left = n % 100 * spacing;
        let top = n / 100 * spacing;
        format!("add B{n} R {left} {top} 32 32\n{}\n", after.replace("ID", &format!("B{n}")))
    };
    (0..count).map(add).collect()
}

#[test]
fn a_log_says_how_far_a_run_has_got() {
    let folder = Folder::new();
    // The sweep makes billions of checks, so no machine finishes before it reports progress.
    let line = first_note(&folder, "sweep --depth 5 --presses 40 --protocols d --count measure");
    assert!(line.starts_with("progress: ") && line.contains("1/1 d, measured, "), "{line}");
    assert!(line.ends_with(" checks\n") && !line.contains(", 0 of"), "{line}");
}

#[test]
fn a_bar_of_checks_ends_on_their_count() {
    let scene = Rc::new(Scene::paper().unwrap());
    let script = Script::paper(&scene).unwrap();
    for (protocol, checks) in [(BuiltIn::Strict, 77), (BuiltIn::Eiffel, 14_816_207)] {
        let setup =
            Setup { protocol: protocol.into(), method: Method::Measured, mode: Mode::Paper };
        let bar = ProgressBar::hidden();
        Replay::of(&scene, &script).run(setup, &Progress::Checks(bar.clone())).unwrap();
        assert_eq!(bar.position(), checks);
    }
}

#[test]
fn a_replay_undoes_as_if_it_kept_every_step() {
    const LINES: [&str; 8] =
        ["press P down", "press P left 3", "move P 900 0", "undo", "undo", "undo", "redo", "reset"];
    let scene = parse_scene(TOUCHING);
    let protocol = BuiltIn::Strict;
    let method = Method::Measured;
    let mode = Mode::Fast;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let lines: Vec<&str> = (0..30).map(|_| LINES[rng.usize(..LINES.len())]).collect();
        let source = Source::from_bytes("script", lines.join("\n").as_bytes()).unwrap();
        let script = Script::parse(source, &scene).unwrap();
        let mut session =
            Session::open(&scene, Setup { protocol: protocol.into(), method, mode }, 200).unwrap();
        for step in &script.steps {
            let Command::Do(action, times) = &step.command else { continue };
            for _ in 0..*times {
                session.apply(action).unwrap();
            }
        }
        let (story, _) = replay(&scene, &script, protocol, method, mode);
        assert_eq!(story.end, session.to_scene(), "{lines:?}");
    }
}

#[test]
fn a_scene_that_the_script_makes_wide_is_judged_as_wide() {
    let note: String =
        first_note(&Folder::of(ROOM, adds(1_000, 40, "")), "replay s.replay --scene s.toml");
    assert!(note.starts_with("note") && note.contains("--mode fast"), "{note}");
    Folder::of(ROOM, adds(10_000, 40, ""))
        .replay("")
        .assert_bad_input(&["too much for `paper` mode", "--mode fast"]);
}

#[test]
fn boxes_that_do_not_stay_are_not_counted() {
    for (spacing, after) in [(0, ""), (40, "delete ID"), (40, "undo"), (40, "reset")] {
        let result = Folder::of(ROOM, adds(10_000, spacing, after)).replay("");
        assert_eq!((result.status, result.err.as_str()), (Some(0), ""), "{after}");
    }
}

#[test]
fn forgetting_deleted_boxes_changes_no_result() {
    let lines = [
        "add N Root 150 20 120 120",
        "add n Root 150 20 120 120",
        "add M N 40 40 32 32",
        "delete N",
        "delete M",
        "delete P",
        "rename N P",
        "rename Q N",
        "rename M Q",
        "recolor N red",
        "press N up",
        "press M left",
        "undo",
        "undo",
        "redo",
        "reset",
    ];
    let scene = parse_scene(TOUCHING);
    let setup = Setup { protocol: BuiltIn::D.into(), method: Method::Predicted, mode: Mode::Fast };
    let source = Source::from_bytes("script", lines.join("\n").as_bytes()).unwrap();
    let steps = Script::parse(source, &scene).unwrap().steps;
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let mut sessions = [false, true].map(|forgets| {
            let options = Options { undo_steps: 9, forgets, ..Options::default() };
            Session::open_with(&scene, setup, options).unwrap()
        });
        for _ in 0..60 {
            let Command::Do(action, _) = &rng.choice(&steps).unwrap().command else { continue };
            let [remembered, forgotten] = sessions.each_mut().map(|session| {
                let cost = session
                    .apply(action)
                    .map(|outcome| outcome.cost)
                    .map_err(|error| error.to_string());
                (cost, session.to_scene())
            });
            assert_eq!(remembered, forgotten, "seed {seed}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn boxes_that_come_and_go_take_no_more_memory_than_their_script() {
    let pairs = (0..260_000).map(|n| format!("add B{n} R 0 0 32 32\ndelete B{n}\n"));
    let folder = Folder::of(ROOM, pairs.collect::<String>());
    // The script adds more boxes than the limit, and has less memory than keeping them would take.
    let limited = format!("ulimit -d 150000; exec '{BINARY}' replay s.replay --scene s.toml");
    assert!(
        ProcessOutput::capture(folder.command("sh", "-c").arg(limited), b"")
            .text()
            .contains("520,000 edits")
    );
}

#[test]
fn a_long_run_in_fast_mode_is_announced() {
    let folder = Folder::new()
        .with("presses", "press B199 up 5000000")
        .with("scales", "scale Root 100\n".repeat(9_000));
    folder.run("generate scene --depth 2 --fan-out 9000 -o wide").text();
    folder.run("generate scene --depth 200 -o deep").text();
    folder.run("generate scene --depth 5 --fan-out 8 -o bushy").text();
    for arguments in [
        "compare --scene wide",
        "replay presses --scene deep",
        "replay scales --scene bushy",
        "sweep --depth 1..30 --presses 300000",
    ] {
        let note: String = first_note(&folder, &format!("{arguments} --mode fast"));
        assert!(note.contains("will take a long time"), "{arguments}: {note}");
    }
    nestbox("sweep --depth 1..200 --presses 1000000").assert_bad_input(&["on 200 scenes"]);
}

#[test]
fn many_wide_boxes_suggest_fast_mode_even_for_a_few_presses() {
    let note: String = first_note(&Folder::new(), "sweep --depth 3 --fan-out 1..200");
    assert!(note.contains("--mode fast"), "{note}");
}

#[test]
fn undo_that_needs_much_memory_is_announced() {
    let scene: String = nestbox("generate scene --depth 5 --fan-out 10").text();
    let folder = Folder::of(scene, "scale Root 100\n".repeat(200) + &"undo\n".repeat(200));
    let note: String = first_note(&folder, "replay s.replay --scene s.toml --mode fast");
    assert!(note.contains("gigabyte"), "{note}");
}

#[test]
fn checks_before_a_reset_count_towards_the_allowance() {
    let folder = Folder::new().with("s", "press A left 2000\nreset");
    let report = folder.run("replay s --protocol d --format json").json();
    assert_eq!(report["protocols"]["d"]["method"], "predicted");
}

#[test]
fn a_sweep_predicts_points_that_alone_would_be_measured() {
    let csv: String =
        nestbox("sweep --depth 2 --fan-out 150..153 --protocols d --format csv").text();
    assert_eq!(csv.matches(",predicted,").count(), 4, "{csv}");
}

#[test]
fn a_script_is_not_declined_for_a_width_that_it_deletes() {
    let wide: String = nestbox("generate scene --depth 3 --fan-out 120").text();
    // Each box of the second level is followed by the 120 in it.
    let deletes: String = (0..120).map(|n| format!("delete B{}\n", 1 + 121 * n)).collect();
    // On the scene as it starts, these presses would be declined.
    let folder = Folder::of(wide, deletes + "add N Root 0 0 32 32\npress N up 50000");
    assert_eq!(folder.replay("--format json").json()["presses"], 50_000);
}
