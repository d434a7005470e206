//! Measures the longest time that the window goes without taking input, on wide and on large
//! scenes.

use std::{
    env, fs,
    path::Path,
    rc::Rc,
    time::{Duration, Instant},
};

use capsule_widgets::{
    Direction, Harness, Input, Key, Mode, Modifiers, Screen,
    documents::Storage,
    ui::{Role, Running},
};
use nestbox::{
    experiment::{generate::Shape, protocols::ProtocolChoice},
    formats::scene::Scene,
    window::{self, Files, Model},
};

const TARGET: Duration = Duration::from_millis(200);

/// Each scene, and whether a check of it in `paper` mode is quick enough to need no question.
const SCENES: [(&str, Shape, bool); 4] = [
    ("900 siblings", Shape { depth: 2, fan_out: 900 }, true),
    ("10,000 siblings", Shape { depth: 2, fan_out: 10_000 }, false),
    ("111,111 boxes", Shape { depth: 6, fan_out: 10 }, true),
    ("249,999 siblings", Shape { depth: 2, fan_out: 249_999 }, false),
];

type Window = Harness<Running<Model>>;

/// Returns this thread's CPU time, if the system reports it. Unlike the time on a clock, other
/// programs do not add to it.
fn cpu_time() -> Option<Duration> {
    let statistics = fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    Some(Duration::from_nanos(statistics.split(' ').next()?.parse().ok()?))
}

/// Returns the time from an input to its frame.
fn wait(window: &mut Window, input: impl FnOnce(&mut Window)) -> Duration {
    let started = Instant::now();
    let cpu_before = cpu_time();
    input(window);
    window.screenshot();
    cpu_time().zip(cpu_before).map_or(started.elapsed(), |(after, before)| after - before)
}

fn is_busy(window: &Window) -> bool {
    window.screen().widgets().iter().any(|widget| widget.role == Role::Dialog)
}

/// Prints the longest wait from an input until the window is idle or asks a question, and returns
/// it.
fn measure(name: &str, window: &mut Window, input: impl FnOnce(&mut Window)) -> Duration {
    let mut waits = vec![wait(window, input)];
    while window.screen().tick_interval().is_some() {
        waits.push(wait(window, |window| _ = window.send(Input::Tick)));
    }
    let (frame, &longest) = waits.iter().enumerate().max_by_key(|(_, wait)| **wait).unwrap();
    let total: Duration = waits.iter().sum();
    println!(
        "  {name}: {longest:.0?} in frame {} of {}, which take {total:.1?}",
        frame + 1,
        waits.len()
    );
    longest
}

fn key(key: Key) -> impl FnOnce(&mut Window) {
    move |window| _ = window.key(key, Modifiers::NONE)
}

fn shortcut(letter: char) -> impl FnOnce(&mut Window) {
    move |window| _ = window.key(Key::Char(letter), Modifiers::CONTROL)
}

fn click(name: &str) -> impl FnOnce(&mut Window) {
    move |window| _ = window.click(name)
}

/// Starts slow work, and cancels it after this many frames, unless it has ended by then.
fn cancel(window: &mut Window, frames: usize, start: impl FnOnce(&mut Window)) -> Duration {
    start(window);
    for _ in 0..frames {
        window.send(Input::Tick);
    }
    if !is_busy(window) {
        return Duration::ZERO;
    }
    measure("cancel", window, |window| {
        window.key(Key::Escape, Modifiers::NONE);
        assert!(!is_busy(window));
    })
}

fn start(state: &Path) -> Window {
    let files = Files { storage: Storage::on_disk(Some(state.into())), ..Files::default() };
    let scene = Rc::new(Scene::paper().unwrap());
    let opened = window::open(&scene, &ProtocolChoice::PAPER, Mode::Fast, None, files);
    Harness::new(opened.unwrap().0)
}

fn longest_wait(shape: Shape, allows_paper: bool) -> Duration {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("scene.toml");
    fs::write(&file, shape.scene().unwrap().to_string()).unwrap();
    let state = folder.path().join("state");
    let mut window = start(&state);
    let open = |window: &mut Window| _ = window.drop_file(&file);
    let down = || key(Key::Arrow(Direction::Down));
    let select_root = |window: &mut Window| _ = window.key(Key::Tab, Modifiers::SHIFT);

    let mut waits = vec![cancel(&mut window, 100, open)];
    waits.push(measure("open", &mut window, open));
    waits.push(measure("shade", &mut window, |window| window.type_text("pp")));
    select_root(&mut window);
    waits.push(cancel(&mut window, 30, key(Key::Char(']'))));
    waits.push(measure("] on the root", &mut window, key(Key::Char(']'))));
    waits.push(measure("[ on the root", &mut window, key(Key::Char('['))));
    waits.push(measure("undo", &mut window, shortcut('z')));
    waits.push(measure("explain the whole run", &mut window, key(Key::Char('w'))));
    waits.push(measure("reset", &mut window, key(Key::Char('r'))));
    waits.push(measure("add", &mut window, key(Key::Char('a'))));
    waits.push(measure("an arrow", &mut window, down()));
    waits.push(measure("save", &mut window, shortcut('s')));
    if allows_paper {
        waits.push(cancel(&mut window, 30, click("paper")));
        waits.push(measure("recount in paper mode", &mut window, click("paper")));
        waits.push(measure("an arrow in paper mode", &mut window, down()));
    }
    waits.push(measure("delete", &mut window, key(Key::Delete)));
    drop(window);

    let mut window = start(&state);
    waits.push(measure("restore", &mut window, click("Restore")));
    measure("ask to save", &mut window, shortcut('n'));
    waits.push(measure("close the scene", &mut window, click("Discard")));
    waits.into_iter().max().unwrap()
}

fn main() {
    let filter =
        env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for (name, shape, allows_paper) in SCENES.into_iter().filter(|scene| scene.0.contains(&filter))
    {
        println!("{name}");
        let longest = longest_wait(shape, allows_paper);
        let verdict = if longest <= TARGET { "met" } else { "MISSED" };
        println!("the longest wait on {name}: {longest:.0?}, target {TARGET:?}: {verdict}");
    }
}
