//! Times `fast` mode and the painter on large scenes.

#[path = "../tests/support/in_process.rs"]
mod in_process;
mod timing;

use std::{
    env, fs,
    hint::black_box,
    path::Path,
    process::Command,
    rc::Rc,
    time::{Duration, Instant},
};

use capsule_widgets::{
    Area, Canvas, Child, Direction, DisplayList, Drawn, Harness, Id, Input, Key, Mode, Modifiers,
    Point, Pointer, Screen, View, documents::Storage,
};
use in_process::{parse_scene, replay};
use nestbox::{
    experiment::{
        counting::Method,
        generate::{Shape, random_presses, random_script},
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::{scene::Scene, script::Action},
    window::{self, Files},
};
use timing::{
    Target::{AtLeast, AtMost},
    best_of, report,
};

const FLAT: Shape = Shape { depth: 2, fan_out: 10_000 };
/// These shapes have 11,111 and 111,111 boxes.
const BALANCED: [Shape; 2] = [Shape { depth: 5, fan_out: 10 }, Shape { depth: 6, fan_out: 10 }];

fn tree(scene: &Scene, mode: Mode) -> Child {
    scene.build(mode, &mut |_, builder| builder.build().map(Child::new)).unwrap()
}

/// Returns the routes of random presses from all over the scene.
fn routes(scene: &Scene, count: usize) -> Vec<Vec<Id>> {
    let boxes = scene.boxes();
    let numbers: std::collections::HashMap<&Id, usize> =
        boxes.iter().map(|spec| &spec.id).zip(0..).collect();
    let route = |action: Action| {
        let Action::Press(id, direction) = action else { unreachable!() };
        let upwards = std::iter::successors(Some(numbers[&id]), |&number| boxes[number].parent);
        let mut route: Vec<Id> = upwards.map(|number| boxes[number].id.clone()).collect();
        route.reverse();
        route.push(id.arrow(direction));
        route
    };
    random_presses(scene, 1).take(count).map(route).collect()
}

fn wide_press() {
    let scene = FLAT.scene().unwrap();
    let route = routes(&scene, 1).remove(0);
    let [paper, fast] = [Mode::Paper, Mode::Fast].map(|mode| tree(&scene, mode));
    let press = |root: &Child| drop(root.clone().press(&route).unwrap());
    let [paper, fast] = best_of(5, [&mut || press(&paper), &mut || press(&fast)]);
    report("a press among 10,000 siblings, paper / fast", paper, fast, AtLeast(100.0));
}

/// Times `repeats` presses of each of many buttons. A third press in a row usually hits something,
/// and is rolled back. With one press each, every press is on a box that is not in the CPU's cache.
fn balanced_dispatch(repeats: usize) {
    const BUTTONS: usize = 10_000;
    let [mut small, mut large] = BALANCED.map(|shape| {
        let scene = shape.scene().unwrap();
        let mut root = tree(&scene, Mode::Fast);
        let routes = routes(&scene, BUTTONS);
        move || {
            let presses = routes.iter().flat_map(|route| std::iter::repeat_n(route, repeats));
            assert!(presses.filter(|route| root.press(route).is_err()).count() > 0);
        }
    });
    let [large, small] =
        best_of(15, [&mut large, &mut small]).map(|time| time / (repeats * BUTTONS) as u32);
    report(
        &format!("a dispatch, {repeats} to a button, 111,111 boxes / 11,111"),
        large,
        small,
        AtMost(2.0),
    );
}

/// Times a load, from the file to the widgets and their first display list. Each load has a new
/// process, or the small scene would reuse pages that the large one had paid to map.
fn balanced_load() {
    let folder = tempfile::tempdir().unwrap();
    let [small, large] = BALANCED.map(|shape| {
        let path = folder.path().join(shape.depth.to_string());
        fs::write(&path, shape.scene().unwrap().to_string()).unwrap();
        path
    });
    let [large, small] = best_of(
        9,
        [&mut || in_new_process("--load", &large), &mut || in_new_process("--load", &small)],
    );
    report("a load, 111,111 boxes / 11,111", large, small, AtMost(12.0));
    for task in ["--peak-memory", "--window-memory", "--paper-window-memory"] {
        in_new_process(task, &folder.path().join(BALANCED[1].depth.to_string()));
    }
}

fn in_new_process(task: &str, scene: &Path) {
    assert!(
        Command::new(env::current_exe().unwrap()).arg(task).arg(scene).status().unwrap().success()
    );
}

fn peak_memory(scene: Rc<Scene>) {
    replay(&scene, &random_script(&scene, 1_000, 1), BuiltIn::Strict, Method::Measured, Mode::Fast);
    report_memory("a replay", &scene, 4.0);
}

/// Measures the memory of the window's screen and its canvas through some edits. A real window adds
/// one frame's pixels.
fn window_memory(scene: Rc<Scene>, mode: Mode) {
    let opened = window::open(&scene, &ProtocolChoice::PAPER, mode, None, Files::default());
    let mut window = Harness::new(opened.unwrap().0);
    settle(&mut window);
    // Shading by `d` over the whole run takes the most memory.
    for letter in ["p", "p", "w"] {
        window.type_text(letter);
        settle(&mut window);
    }
    for direction in Direction::ALL {
        window.key(Key::Tab, Modifiers::NONE);
        window.key(Key::Arrow(direction), Modifiers::NONE);
        settle(&mut window);
        window.screenshot();
    }
    if mode == Mode::Fast {
        report_memory("the window in Fast mode", &scene, 5.0);
        window.click("paper");
        settle(&mut window);
        return report_memory("the same, through a change of mode", &scene, 5.0);
    }
    report_memory(&format!("the window in {mode:?} mode"), &scene, 5.0);
}

/// Times the path from a key press to the pixels and the draft, with the boxes shaded by `d`.
fn window_keys() {
    let folder = tempfile::tempdir().unwrap();
    let mut windows = BALANCED.map(|shape| {
        let scene = Rc::new(shape.scene().unwrap());
        let state = Some(folder.path().into());
        let files = Files { storage: Storage::on_disk(state), ..Files::default() };
        let opened = window::open(&scene, &ProtocolChoice::PAPER, Mode::Fast, None, files);
        let mut window = Harness::new(opened.unwrap().0);
        for _ in 0..2 {
            settle(&mut window);
            window.type_text("p");
        }
        settle(&mut window);
        (0..4).for_each(|_| _ = window.key(Key::Tab, Modifiers::NONE));
        window
    });
    let keys = [
        ("an arrow", Key::Arrow(Direction::Down), Modifiers::NONE),
        ("an undo", Key::Char('z'), Modifiers::CONTROL),
    ];
    for span in ["the last action", "the whole run"] {
        let mut best = [[Duration::MAX; 2]; 2];
        for _ in 0..30 {
            for (size, window) in windows.iter_mut().enumerate() {
                for (times, (_, key, modifiers)) in best.iter_mut().zip(keys) {
                    let started = Instant::now();
                    window.key(key, modifiers);
                    window.screenshot();
                    times[size] = times[size].min(started.elapsed());
                    assert!(!window.sees("Refused") && !window.sees("nothing to undo"));
                }
            }
        }
        for ([small, large], (what, ..)) in best.into_iter().zip(keys) {
            report(
                &format!("{what}, shaded for {span}, 111,111 boxes / 11,111"),
                large,
                small,
                AtMost(3.0),
            );
        }
        for window in &mut windows {
            window.type_text("w");
            settle(window);
        }
    }
}

/// Sends ticks until the window has finished any slow work.
fn settle(window: &mut Harness<impl Screen>) {
    while window.screen().tick_interval().is_some() {
        window.send(Input::Tick);
    }
}

fn report_memory(what: &str, scene: &Scene, target: f64) {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok()
    });
    match peak.map(|kib| kib / scene.boxes().len() as f64) {
        Some(each) => println!(
            "peak memory of {what}: {each:.2} KiB a box, target under {target}: {}",
            if each < target { "met" } else { "MISSED" }
        ),
        None => println!("peak memory is not measured on this platform"),
    }
}

fn one_call_each(pixmap: &mut tiny_skia::Pixmap, drawn: &Drawn, parent: Point, view: View) {
    let area = Area::from(drawn.bounds()).shifted(parent);
    let at = view.to_screen(area);
    let [left, top, right, bottom] =
        [at.left, at.top, at.right, at.bottom].map(|edge| edge.round() as f32);
    let paint = tiny_skia::Paint { anti_alias: false, ..Default::default() };
    let rect = tiny_skia::Rect::from_ltrb(left, top, right, bottom).unwrap();
    pixmap.fill_rect(rect, &paint, tiny_skia::Transform::identity(), None);
    drawn.children().for_each(|child| one_call_each(pixmap, child, area.corner(), view));
}

fn frames() {
    const SIDE: u32 = 1_400;
    let list = |shape: Shape| DisplayList::draw(&tree(&shape.scene().unwrap(), Mode::Fast));
    let many = list(FLAT);
    let more = list(Shape { depth: 2, fan_out: 200_000 });
    let few = list(Shape { depth: 2, fan_out: 100 });
    let canvas = std::cell::RefCell::new(Canvas::new(SIDE, SIDE, 1.0));
    let paint =
        |list: &DisplayList, view: View| canvas.borrow_mut().paint(list, view, &Pointer::default());
    let fitted = |list: &DisplayList, side: u32| {
        View::fit(list.root().bounds().into(), Area::new(0.0, 0.0, side.into(), side.into()))
    };

    let mut pixmap = tiny_skia::Pixmap::new(SIDE, SIDE).unwrap();
    let view = fitted(&many, SIDE);
    let [naive, ours] = best_of(
        40,
        [&mut || one_call_each(&mut pixmap, many.root(), Point::default(), view), &mut || {
            paint(&many, view)
        }],
    );
    report(
        "a frame of 10,000 boxes, a tiny-skia call per widget / ours",
        naive,
        ours,
        AtLeast(3.0),
    );

    let corner = View::new(Point::default(), 2.0);
    let [hidden, alone] = best_of(40, [&mut || paint(&more, corner), &mut || paint(&few, corner)]);
    report("100 boxes in view, of 200,000 / of 100", hidden, alone, AtMost(1.5));

    let empty = list(Shape { depth: 1, fan_out: 1 });
    let tiny = 500;
    let [specks, blank] = best_of(
        40,
        [&mut || paint(&more, fitted(&more, tiny)), &mut || paint(&empty, fitted(&empty, tiny))],
    );
    report("200,000 boxes under a pixel each / an empty root", specks, blank, AtMost(1.5));
}

fn main() {
    let scene = |path: &str| parse_scene(&fs::read_to_string(path).unwrap());
    match &env::args().collect::<Vec<_>>()[1..] {
        [task, path] if task == "--load" => {
            // Freeing the scene and its widgets is no part of a load, so they are leaked.
            let scene = scene(path);
            return std::mem::forget(black_box((
                DisplayList::draw(&tree(&scene, Mode::Fast)),
                scene,
            )));
        }
        [task, path] if task == "--peak-memory" => return peak_memory(scene(path)),
        [task, path] if task == "--window-memory" => return window_memory(scene(path), Mode::Fast),
        [task, path] if task == "--paper-window-memory" => {
            return window_memory(scene(path), Mode::Paper);
        }
        [task, ..] if task == "--window-keys" => return window_keys(),
        _ => {}
    }
    wide_press();
    balanced_dispatch(1);
    balanced_dispatch(3);
    balanced_load();
    frames();
    window_keys();
}
