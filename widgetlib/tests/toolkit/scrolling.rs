//! What is out of view can be reached, and is never clicked through.

use std::{cell::RefCell, rc::Rc};

use capsule_widgets::*;

type Log = Rc<RefCell<Vec<String>>>;

fn button(name: String) -> Child {
    Button::new(name.clone(), Rect::new(0, 0, 200, 30), SendAction(name)).into()
}

fn rows(id: &str, count: usize) -> Flow {
    Flow::column(id)
        .gap(2)
        .children((0..count).map(|n| button(format!("{id} {n}"))))
        .build()
        .unwrap()
}

fn area(id: &str) -> ScrollArea {
    ScrollArea::new(format!("{id} area"), Rect::new(0, 0, 200, 94), rows(id, 9)).unwrap()
}

fn logged(root: Flow) -> (Harness<Stage>, Log) {
    let log = Log::default();
    let pressed = log.clone();
    let stage = Stage::new(root).on_message(move |message, _| {
        pressed.borrow_mut().extend(message.downcast::<String>());
        Ok(())
    });
    (Harness::new(stage), log)
}

#[test]
fn page_down_scrolls_the_area_that_was_last_clicked() {
    let (mut harness, _) =
        logged(Flow::column("root").child(area("a")).child(area("b")).build().unwrap());
    harness.key(Key::Tab, Modifiers::NONE);
    let before = [harness.area_of("a 0"), harness.area_of("b 0")];
    harness.click("b 1");
    harness.key(Key::PageDown, Modifiers::NONE);
    assert_eq!(harness.area_of("a 0"), before[0]);
    assert!(harness.area_of("b 0").top < before[1].top);
}
