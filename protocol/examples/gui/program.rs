//! What the paper calls the program: the boxes, their invariant, and the scene.

use capsule_protocol::{Capsule, Counted, Encapsulated, Strict, invariant, pure};

use crate::library::{Action, Area, Button, Outcome, Placed, Widget};

/// The column and row of each arrow button, and how far it moves its box across and down.
const ARROWS: [(i32, i32, i32, i32); 4] =
    [(0, 13, -5, 0), (26, 13, 5, 0), (13, 0, 0, -5), (13, 26, 0, 5)];

type Children = Vec<Box<dyn Widget>>;
type Built = Result<Box<dyn Widget>, Box<dyn std::error::Error>>;

#[derive(Encapsulated)]
struct SafeMovable(Capsule<State, Counted<Strict>>);

#[pure]
#[derive(Encapsulated)]
#[invariant(self.children.iter().all(|child| is_inside(child.area(), self.area)))]
#[invariant(self.children.iter().enumerate().all(|(index, a)| {
    self.children.iter().skip(index + 1).all(|b| are_apart(a.area(), b.area()))
}))]
struct State {
    area: Area,
    children: Children,
}

#[pure]
fn is_inside(child: Area, parent: Area) -> bool {
    child.left >= 0
        && child.top >= 0
        && child.left + child.width <= parent.width
        && child.top + child.height <= parent.height
}

#[pure]
fn are_apart(a: Area, b: Area) -> bool {
    a.left > b.left + b.width
        || b.left > a.left + a.width
        || a.top > b.top + b.height
        || b.top > a.top + a.height
}

#[pure]
impl Placed for SafeMovable {
    fn area(&self) -> Area {
        self.0.area
    }
}

impl Widget for SafeMovable {
    fn dispatch(&mut self, pressed: usize, _: &mut Area) -> Outcome {
        self.0.transform_in_place(|State { area, children }| {
            for child in children {
                if child.dispatch(pressed, area)? {
                    return Ok(true);
                }
            }
            Ok(false)
        })?
    }
}

#[derive(Encapsulated)]
struct MoveAction(i32, i32);

impl Action for MoveAction {
    fn process(&self, parent: &mut Area) {
        parent.left += self.0;
        parent.top += self.1;
    }
}

/// Builds a square box. If the box has buttons, they are numbered from `first_button`.
fn movable(
    left: i32,
    top: i32,
    side: i32,
    first_button: Option<usize>,
    mut children: Children,
) -> Built {
    let unit: i32 = side / 32;
    for (number, (column, row, across, down)) in
        first_button.into_iter().flat_map(|first| (first..).zip(ARROWS))
    {
        let area = Area { left: column * unit, top: row * unit, width: 6 * unit, height: 6 * unit };
        children.push(Box::new(Button {
            number,
            area,
            action: Box::new(MoveAction(across, down)),
        }));
    }
    let area = Area { left, top, width: side, height: side };
    Ok(Box::new(SafeMovable(Capsule::with_protocol(State { area, children })?)))
}

pub(crate) fn scene() -> Built {
    let c = movable(6, 6, 32, Some(8), vec![])?;
    let b = movable(50, 50, 128, Some(4), vec![c])?;
    let d = movable(280, 280, 64, Some(12), vec![])?;
    let a = movable(20, 40, 640, Some(0), vec![d, b])?;
    movable(2, 2, 700, None, vec![a])
}
