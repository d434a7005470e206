//! Tests of clicks on a stage, through the harness.

use std::{cell::RefCell, rc::Rc};

use capsule_protocol::Encapsulated;
use capsule_widgets::*;

use crate::{boxed, built};

const KEY: Rect = Rect::new(0, 0, 60, 24);

#[test]
fn a_click_moves_a_box_until_it_is_refused() {
    let root = boxed("room", [0, 0, 200, 100]).child(built(boxed("tile", [5, 5, 64, 64]).arrows()));
    let mut harness = Harness::new(Stage::new(built(root)));
    for expected in [None, Some("tile would leave room by its left edge")] {
        harness.click(Id::new("tile").arrow(Direction::Left));
        assert_eq!(harness.area_of("tile").left, 0.0);
        assert_eq!(harness.screen().refusal().map(Refusal::to_string).as_deref(), expected);
    }
}

#[test]
fn messages_reach_the_application_only_from_presses_that_succeed() {
    #[derive(Encapsulated)]
    struct ShoutAndCollapse;

    impl Action for ShoutAndCollapse {
        fn process(&self, context: &mut EventContext<'_>) -> Result<(), Refusal> {
            context.send("shout");
            context.parent_bounds().width = 1;
            Ok(())
        }
    }

    let buttons = [
        Button::new("hello", KEY, SendAction("hello")),
        Button::new("off", KEY, SendAction("off")).enabled(false),
        Button::new("collapse", KEY, ShoutAndCollapse),
    ];
    let heard = Rc::new(RefCell::new(Vec::new()));
    let log = Rc::clone(&heard);
    let stage = Stage::new(Stack::row("row", 4, buttons.map(Child::new)).unwrap()).on_message(
        move |message, _| {
            log.borrow_mut().push(message.downcast::<&str>().unwrap());
            Ok(())
        },
    );
    let mut harness = Harness::new(stage);
    harness.drag(harness.area_of("hello").center(), harness.area_of("off").center());
    for id in ["hello", "off", "collapse"] {
        harness.click(id);
    }
    assert_eq!(*heard.borrow(), ["hello"]);
    assert!(harness.screen().refusal().is_some());
}

#[test]
fn a_button_looks_different_hovered_and_pressed() {
    let mut harness = Harness::new(Stage::new(Button::new("key", KEY, SendAction(())).text("")));
    let center = harness.area_of("key").center();
    let inputs = [
        Input::PointerLeft,
        Input::PointerMoved(center),
        Input::PointerDown(PointerButton::Primary),
    ];
    let [idle, hovered, pressed] = inputs.map(|input| {
        harness.send(input);
        harness.screenshot().color_at(center)
    });
    assert!(idle != hovered && hovered != pressed && pressed != idle);
}

#[test]
fn a_stack_is_as_large_as_its_children() {
    let labels = || ["a", "b"].map(|id| Child::new(Label::new(id, KEY, id)));
    let column = Child::new(Stack::column("column", 6, labels()).unwrap());
    assert_eq!((column.bounds(), column.children()[1].top()), (Rect::new(0, 0, 60, 54), 30));
    assert_eq!(column.children()[1].downcast_ref::<Label>().unwrap().text(), "b");
    assert!(Stack::row("row", 0, labels()).is_err());
}

/// Opens a window of `width` by 100. A button that spans from 100 to 180 moves its box down.
fn narrowed(width: u32) -> Harness<Stage> {
    let button = Button::new("go", Rect::new(100, 0, 80, 20), MoveAction::new(Direction::Down, 5));
    let tile = built(boxed("tile", [0, 0, 200, 50]).child(button));
    let mut window = Harness::new(Stage::new(built(boxed("room", [0, 0, 200, 100]).child(tile))));
    window.resize(width, 100, 1.0);
    window
}

#[test]
#[should_panic(expected = "go is outside the window")]
fn a_button_outside_the_window_cannot_be_clicked() {
    narrowed(100).click("go");
}

#[test]
fn a_button_partly_in_the_window_can() {
    let mut window = narrowed(110);
    window.click("go");
    assert_eq!(window.screen().root().children()[0].top(), 5);
}

#[test]
fn a_replacement_takes_its_place_in_a_stack_at_any_size() {
    use capsule_widgets::{Label, Stack};
    let label = |id: &str, height| Child::new(Label::new(id, Rect::new(0, 0, 120, height), id));
    let inner = Stack::column("inner", 8, [label("title", 20), label("count", 20)]).unwrap();
    let outer = Stack::column("outer", 8, [inner.into(), label("footer", 20)]).unwrap();
    let mut stage = Stage::new(outer.at(5, 5).unwrap());
    for (height, footer) in [(20, 61.0), (50, 91.0)] {
        stage.replace(label("count", height)).unwrap();
        let top = |id| capsule_widgets::Screen::locate(&stage, &Id::new(id)).unwrap().top;
        assert_eq!((top("count"), top("footer")), (33.0, footer));
    }
}
