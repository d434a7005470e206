use std::{cell::RefCell, rc::Rc};

use crate::*;

fn document(state: &State) -> Element<Message> {
    let open = does(|state, effects| {
        state.number = 7;
        effects.clear_undo_history();
    });
    column([
        field("Text", &state.text, set_text),
        button("Count", set_number(state.number + 1)),
        button("Open", open),
        undo_button("Undo"),
        redo_button("Redo"),
    ])
}

#[test]
fn undo_does_not_cross_a_clearing() {
    let mut window = open(document);
    window.fill("Text", "kept");
    window.click("Count");
    window.click("Undo");
    window.click("Open");
    assert!(!window.widget("Undo").is_enabled && !window.widget("Redo").is_enabled);
    control(&mut window, 'z');
    assert_eq!((&*model(&window).text, model(&window).number), ("kept", 7));
    window.click("Count");
    window.click("Undo");
    assert_eq!(model(&window).number, 7);
}

#[test]
fn a_hook_hears_of_each_undo_and_redo_that_changes_the_model() {
    VIEW.set(document);
    let heard = Rc::new(RefCell::new(Vec::new()));
    let numbers = Rc::clone(&heard);
    let running = Running::new(State::default()).unwrap();
    let hook =
        move |state: &State, _: &mut Effects<Message>| numbers.borrow_mut().push(state.number);
    let mut window = Harness::new(running.after_undo_or_redo(hook));
    window.click("Count");
    for key in ['z', 'z', 'y'] {
        control(&mut window, key);
    }
    assert_eq!(*heard.borrow(), [0, 1]);
}
