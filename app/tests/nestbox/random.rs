//! Seeded random scenes and scripts.

use std::{fmt::Write, rc::Rc};

use capsule_widgets::{Direction, Rect};
use fastrand::Rng;
use nestbox::formats::{files::Source, scene::Scene, script::Script};

use crate::in_process::parse_scene;

/// Makes a crowded scene of up to four levels, in any order, with boxes with and without buttons.
pub(crate) fn scene(rng: &mut Rng) -> Rc<Scene> {
    let table = |id: usize, at: Rect| {
        format!(
            "[[box]]\nid = 'N{id}'\nleft = {}\ntop = {}\nwidth = {}\nheight = {}\n",
            at.left, at.top, at.width, at.height
        )
    };
    let root = Rect::new(3, 3, 300, 300);
    let mut tables = vec![table(0, root)];
    let mut boxes = vec![(root, 0)];
    let wanted = rng.usize(2..7);
    while boxes.len() < wanted {
        let parent = rng.usize(..boxes.len());
        let (room, depth) = boxes[parent];
        let [width, height] =
            [room.width, room.height].map(|side| rng.i32(32..=(side * 2 / 3).max(32)));
        let at = Rect::new(rng.i32(0..room.width), rng.i32(0..room.height), width, height);
        let buttons = parent == 0 && boxes.len() == 1 || rng.u8(..3) > 0;
        let candidate =
            format!("{}parent = 'N{parent}'\nbuttons = {buttons}\n", table(boxes.len(), at));
        let source = Source::from_bytes("", (tables.concat() + &candidate).as_bytes()).unwrap();
        if depth < 3 && Scene::parse(&source).is_ok() {
            tables.push(candidate);
            boxes.push((at, depth + 1));
        }
    }
    rng.shuffle(&mut tables);
    parse_scene(&tables.concat())
}

/// Makes a script with runs of presses that are long enough to hit things. With `edits`, it has
/// every other command too.
pub(crate) fn script(rng: &mut Rng, scene: &Scene, edits: bool) -> Script {
    let mut text = String::new();
    let pressable: Vec<_> = scene.boxes().iter().filter(|spec| spec.buttons).collect();
    for round in 0..if edits { 12 } else { 3 } {
        let id = &rng.choice(&pressable).unwrap().id;
        let x = rng.i32(32..150);
        let y = rng.i32(32..150);
        match if edits { rng.u8(..10) } else { 9 } {
            0 => writeln!(text, "move {id} {x} {y}"),
            1 => writeln!(text, "resize {id} {x} {y}"),
            2 => writeln!(text, "scale {id} {x}"),
            3 => writeln!(text, "add new{round} N0 {x} {y} 32 32"),
            4 => writeln!(text, "delete {id}\nundo"),
            5 => writeln!(text, "{}", rng.choice(["undo", "reset\nundo\nredo", "reset"]).unwrap()),
            _ => text.write_str(
                &format!("press {id} {}\n", rng.choice(Direction::ALL).unwrap())
                    .repeat(rng.usize(1..7)),
            ),
        }
        .unwrap();
    }
    Script::parse(Source::from_bytes("", text.as_bytes()).unwrap(), scene).unwrap()
}
