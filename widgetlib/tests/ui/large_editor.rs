//! Tests of an editor whose application judges the changes, and whose boxes change during a drag.

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{
    Child, Edit, Harness, Id, Input, Point, PointerButton, Rect, Refusal, SafeMovable, ui::*,
};

#[derive(Clone, Encapsulated)]
#[invariant]
struct Hall {
    floor: Child,
    refused: Option<(Change, Refusal)>,
    /// Whether the application ignores every change.
    is_deaf: bool,
}

impl App for Hall {
    type Message = Change;

    fn update(&mut self, change: Change, _: &mut Effects<Change>) {
        if !self.is_deaf {
            self.refused = change.apply(&mut self.floor).err().map(|refusal| (change, refusal));
        }
    }

    fn view(&self) -> Element<Change> {
        let (change, refusal) = self.refused.clone().unzip();
        let plan = Plan::new(self.floor.clone(), |change| change);
        editor("Floor", plan.refused(change).judged(refusal).outline_drags(true))
    }
}

fn open(is_deaf: bool) -> Harness<Running<Hall>> {
    let seat = |name, left| SafeMovable::builder(name, Rect::new(left, 0, 40, 40)).build().unwrap();
    let floor = SafeMovable::builder("floor", Rect::new(0, 0, 300, 100));
    let floor = floor.child(seat("a", 0)).child(seat("b", 100)).build().unwrap().into();
    Harness::new(Running::new(Hall { floor, refused: None, is_deaf }).unwrap())
}

fn start_drag(window: &mut Harness<Running<Hall>>, to: Point) {
    window.send(Input::PointerMoved(window.area_of("a").center()));
    window.send(Input::PointerDown(PointerButton::Primary));
    window.send(Input::PointerMoved(to));
}

#[test]
fn only_the_application_says_that_a_change_is_refused() {
    for is_deaf in [false, true] {
        let mut window = open(is_deaf);
        window.click("a");
        for _ in 0..2 {
            window.key(Key::Arrow(Direction::Left), Modifiers::NONE);
            assert_eq!(window.sees("Refused: a would leave floor by its left edge."), !is_deaf);
        }
    }
}

#[test]
fn a_drag_in_outline_is_tried_only_where_it_ends() {
    let mut window = open(false);
    window.click("a");
    let start = window.area_of("a");
    let obstacle = window.area_of("b").center();
    let inside = obstacle + Point::new(0.0, 30.0);
    let plain = window.screenshot().color_at(inside);
    start_drag(&mut window, obstacle);
    assert!(!window.sees("Refused"));
    assert_ne!(window.screenshot().color_at(inside), plain);
    window.send(Input::PointerUp(PointerButton::Primary));
    assert!(window.sees("Refused: a would touch or overlap b."));
    assert_eq!(window.area_of("a"), start);

    window.drag(start.center(), obstacle + (obstacle - start.center()));
    assert_eq!(window.screen().model().floor.children()[0].left(), 200);
}

#[test]
fn a_drag_ends_when_its_box_is_deleted() {
    let mut window = open(false);
    let below = window.area_of("a").center() + Point::new(0.0, 40.0);
    start_drag(&mut window, below);
    let route = vec![Id::new("floor"), Id::new("a")];
    window.screen().mailbox().send(Change::new(route, Edit::Delete));
    window.send(Input::Tick);
    window.send(Input::PointerMoved(below + Point::new(5.0, 0.0)));
    window.send(Input::PointerUp(PointerButton::Primary));
    assert!(window.sees("The drag has ended, as there is no box a any more."));
    assert!(window.screen().model().refused.is_none());
}
