//! Tests of the widgets of `capsule_widgets::forms`, through their public interface.

mod data_table;
mod editing;
mod images;
mod menu_bar;
mod scrolling;
mod split;
mod theme;

use std::{cell::Cell, rc::Rc};

use capsule_protocol::{Encapsulated, List, invariant, pure};
use capsule_widgets::{Harness, Input, ui::*};

#[pure]
#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.stock <= 5_000, "the shelf holds 5,000")]
struct Part {
    id: u32,
    name: String,
    stock: u32,
}

/// A model for any test: a message is a function that changes it.
#[derive(Clone, Default, Encapsulated)]
#[invariant]
struct Store {
    parts: List<Part>,
    selected: Vec<u32>,
    note: String,
    log: Vec<String>,
}

#[derive(Clone)]
struct Message(Rc<dyn Fn(&mut Store)>);

type View = fn(&Store) -> Element<Message>;
type Window = Harness<Running<Store>>;

thread_local! {
    static VIEW: Cell<View> = const { Cell::new(|_| label("")) };
}

impl App for Store {
    type Message = Message;

    fn update(&mut self, message: Message, _: &mut Effects<Message>) {
        (message.0)(self);
    }

    fn view(&self) -> Element<Message> {
        VIEW.get()(self)
    }

    fn is_undoable(_: &Message) -> bool {
        true
    }
}

impl Store {
    fn change_part(&mut self, id: u32, change: impl Fn(&mut Part)) {
        let mut parts: Vec<Part> = self.parts.iter().cloned().collect();
        parts.iter_mut().filter(|part| part.id == id).for_each(change);
        self.parts = parts.into_iter().collect();
    }

    fn remove_part(&mut self, id: u32) {
        self.parts = self.parts.iter().filter(|part| part.id != id).cloned().collect();
    }
}

/// Opens a view of four parts, whose ids are 1 to 4.
fn open(view: View) -> Window {
    VIEW.set(view);
    let parts = [("Nut", 30), ("bolt", 200), ("Washer", 4), ("Axle", 1_000)].into_iter().zip(1..);
    let parts = parts.map(|((name, stock), id)| Part { id, name: name.into(), stock }).collect();
    let mut window = Harness::new(Running::new(Store { parts, ..Store::default() }).unwrap());
    window.resize(600, 400, 1.0);
    window
}

fn model(window: &Window) -> &Store {
    window.screen().model()
}

fn does(change: impl Fn(&mut Store) + 'static) -> Message {
    Message(Rc::new(change))
}

fn logs(entry: &'static str) -> Message {
    does(|store| store.log.push(entry.into()))
}

fn set_note(note: String) -> Message {
    does(move |store| store.note.clone_from(&note))
}

fn press(window: &mut Window, keys: &[Key]) {
    for &key in keys {
        window.key(key, Modifiers::NONE);
    }
}

fn holding(window: &mut Window, held: Modifiers, act: impl FnOnce(&mut Window)) {
    window.send(Input::ModifiersChanged(held));
    act(window);
    window.send(Input::ModifiersChanged(Modifiers::NONE));
}

fn control_and_shift() -> Modifiers {
    let mut held = Modifiers::CONTROL;
    held.shift = true;
    held
}

fn focused(window: &Window) -> &str {
    let focused = window.screen().widgets().iter().find(|widget| widget.is_focused);
    focused.map_or("", |widget| &widget.name)
}

const UP: Key = Key::Arrow(Direction::Up);
const DOWN: Key = Key::Arrow(Direction::Down);
const LEFT: Key = Key::Arrow(Direction::Left);
const RIGHT: Key = Key::Arrow(Direction::Right);
