//! A widget that is out of view can be reached, and is never clicked through.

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

#[test]
fn a_form_that_outgrows_its_window_scrolls_and_stays_the_root() {
    let (mut harness, log) = logged(rows("form", 12));
    harness.key(Key::Tab, Modifiers::NONE);
    harness.resize(300, 200, 1.0);
    (0..11).for_each(|_| _ = harness.key(Key::Tab, Modifiers::NONE));
    assert!(harness.area_of("form 11").bottom <= 200.0);
    assert!(harness.screen().root().downcast_ref::<Flow>().is_some());
    assert_eq!(harness.screen().title(), "form");

    harness.resize(300, 600, 1.0);
    harness.key(Key::Enter, Modifiers::NONE);
    assert_eq!(harness.area_of("form 0"), Area::new(0.0, 0.0, 300.0, 30.0));
    assert_eq!(*log.borrow(), ["form 11"]);
}

#[test]
fn a_click_scrolls_to_its_widget_through_every_area_around_it() {
    let page = Flow::column("root").child(rows("above", 6)).child(area("row"));
    let (mut harness, log) = logged(page.child(button("Delete all".into())).build().unwrap());
    harness.resize(300, 200, 1.0);
    let names = ["row 3", "row 8", "above 0", "row 0"];
    names.iter().for_each(|&name| _ = harness.click(name));
    assert_eq!(*log.borrow(), names);
}
