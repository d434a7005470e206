//! Tests of `capsule_widgets::ui` through its public interface.

mod choices;
mod drafts;
mod editor;
mod effects;
mod fields;
mod keyboard;
mod large_editor;
mod layout;
mod lists;
mod repainting;
mod scrolling;
mod text;
mod text_area;
mod undo;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{Harness, ui::*};

/// A model for any test: a message is a function that changes it.
#[derive(Clone, Default, Encapsulated)]
#[invariant(self.text.len() <= 20, "at most 20 letters")]
#[invariant(self.number <= 1_000_000, "too many")]
struct State {
    text: String,
    number: usize,
    is_on: bool,
    log: Vec<String>,
}

type Update = dyn Fn(&mut State, &mut Effects<Message>);

#[derive(Clone)]
struct Message(std::rc::Rc<Update>);

thread_local! {
    static VIEW: std::cell::Cell<fn(&State) -> Element<Message>> = const { std::cell::Cell::new(|_| label("")) };
}

impl App for State {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        (message.0)(self, effects);
    }

    fn view(&self) -> Element<Message> {
        VIEW.get()(self)
    }

    fn is_undoable(_: &Message) -> bool {
        true
    }
}

type Window = Harness<Running<State>>;

fn open(view: fn(&State) -> Element<Message>) -> Window {
    VIEW.set(view);
    let mut window = Harness::new(Running::new(State::default()).unwrap());
    window.resize(600, 400, 1.0);
    window
}

fn model(window: &Window) -> &State {
    window.screen().model()
}

fn does(update: impl Fn(&mut State, &mut Effects<Message>) + 'static) -> Message {
    Message(std::rc::Rc::new(update))
}

fn logs(entry: impl ToString) -> Message {
    let entry = entry.to_string();
    does(move |state, _| state.log.push(entry.clone()))
}

fn set_text(text: String) -> Message {
    does(move |state, _| state.text.clone_from(&text))
}

fn set_number(number: usize) -> Message {
    does(move |state, _| state.number = number)
}

fn switch(is_on: bool) -> Message {
    does(move |state, _| state.is_on = is_on)
}

fn press(window: &mut Window, keys: &[Key]) {
    for &key in keys {
        window.key(key, Modifiers::NONE);
    }
}

fn control(window: &mut Window, letter: char) {
    window.key(Key::Char(letter), Modifiers::CONTROL);
}

fn focused(window: &Window) -> &str {
    window
        .screen()
        .widgets()
        .iter()
        .find(|widget| widget.is_focused)
        .map_or("", |widget| &widget.name)
}

const UP: Key = Key::Arrow(Direction::Up);
const DOWN: Key = Key::Arrow(Direction::Down);
const LEFT: Key = Key::Arrow(Direction::Left);
const RIGHT: Key = Key::Arrow(Direction::Right);
const SPACE: Key = Key::Char(' ');

#[test]
fn an_invalid_model_never_runs() {
    let refusal = Running::new(State { number: usize::MAX, ..State::default() }).unwrap_err();
    assert_eq!(refusal.to_string(), "too many");
}
