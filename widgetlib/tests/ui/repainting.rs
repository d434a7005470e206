//! Tests that a canvas that is repainted only where a frame has changed has the pixels of a whole
//! frame.

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{
    Area, Canvas, Child, Input, Point, PointerButton, Rect, SafeMovable, Screen, ui::*,
};

#[derive(Clone, Encapsulated)]
#[invariant]
struct Office {
    room: Child,
    is_asking: bool,
    changes: u32,
}

#[derive(Clone)]
enum Message {
    Change(Change),
    Ask(bool),
}

impl App for Office {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        self.changes += 1;
        match message {
            Message::Change(change) => {
                change.apply(&mut self.room).unwrap_or_else(|refusal| effects.refuse(refusal));
            }
            Message::Ask(is_asking) => self.is_asking = is_asking,
        }
    }

    fn view(&self) -> Element<Message> {
        let changes = self.changes;
        let plan = Plan::new(self.room.clone(), Message::Change).overlay(|pen, drawing, view| {
            let Some(desk) = drawing.area_of(&"desk".into()) else { return };
            let desk = view.to_screen(desk);
            pen.line(Point::default(), desk.center(), 1.5, Color::BLACK);
            pen.ring(desk.corner(), 9.0, 2.0, Color::WHITE);
            pen.text(desk, "Ệ\u{301}\u{301} desk", Place::Center, Color::BLACK);
        });
        let tally = picture("Tally", move |pen| {
            for mark in 0..changes % 7 {
                let top = Point::new(f64::from(mark) * 9.0, 2.0);
                pen.line(top, top + Point::new(14.0, 20.0), 0.7, Color::BLACK);
            }
            pen.text(
                Area::new(70.0, 0.0, 9.0, 9.0),
                &changes.to_string(),
                Place::End,
                Color::BLACK,
            );
        });
        let ask = checkbox("Ask", self.is_asking, Message::Ask).tooltip("It opens a dialog");
        let question = self.is_asking.then(|| {
            let close = button("Close", Message::Ask(false));
            dialog("A question", label("Is it?"), [close], Message::Ask(false))
        });
        column([editor("Room", plan), row([ask, tally.height(2.0)])].into_iter().chain(question))
    }
}

fn office() -> Running<Office> {
    let with_arrows = |name, bounds| SafeMovable::builder(name, bounds).arrows();
    let lamp = with_arrows("lamp", Rect::new(6, 6, 32, 32)).build().unwrap();
    let desk = with_arrows("desk", Rect::new(20, 20, 128, 128)).child(lamp).build().unwrap();
    let sofa = with_arrows("sofa", Rect::new(200, 40, 64, 64)).build().unwrap();
    let room = SafeMovable::builder("room", Rect::new(0, 0, 320, 200)).child(desk).child(sofa);
    let room = room.build().unwrap().into();
    Running::new(Office { room, is_asking: false, changes: 0 }).unwrap()
}

/// Returns the inputs of a random hover, click, drag, turn of the wheel or key.
fn gesture(random: &mut fastrand::Rng, window: Area) -> Vec<Input> {
    let from = Point::new(random.f64() * window.width(), random.f64() * window.height());
    let down = Input::PointerDown(PointerButton::Primary);
    let up = Input::PointerUp(PointerButton::Primary);
    let keys = [Key::Tab, Key::Enter, Key::Escape, Key::Char('f'), Key::Char(' '), super::LEFT];
    match random.u8(..10) {
        0 | 1 => vec![Input::PointerMoved(from), Input::Tick],
        2 => vec![Input::PointerMoved(from), down, up],
        3..=5 => {
            let step = Point::new(random.f64() - 0.5, random.f64() - 0.5) * 50.0;
            let [near, far] = [from + step, from + step * 2.0].map(Input::PointerMoved);
            vec![Input::PointerMoved(from), down, near, far, up]
        }
        6 => vec![Input::Wheel(random.f64() - 0.5)],
        _ => vec![Input::Key(keys[random.usize(..keys.len())], Modifiers::NONE)],
    }
}

#[test]
fn any_gesture_leaves_the_pixels_of_a_whole_frame_at_any_scale() {
    for (seed, scale) in [(1, 1.0), (2, 1.25), (3, 2.0)] {
        let new_canvas = || Canvas::new((380.0 * scale) as u32, (340.0 * scale) as u32, scale);
        let mut random = fastrand::Rng::with_seed(seed);
        let [mut in_part, mut in_full] = [office(), office()];
        let [mut kept, mut wiped] = [new_canvas(), new_canvas()];
        let window = kept.area();
        let gestures = (0..90).flat_map(|_| gesture(&mut random, window));
        for input in [Input::Resized(window)].into_iter().chain(gestures) {
            in_part.input(input);
            in_part.paint(&mut kept);
            wiped.fill(window, Color::BLACK);
            in_full.input(input);
            in_full.paint(&mut wiped);
            assert!(kept.pixels().eq(wiped.pixels()), "at scale {scale}, after {input:?}");
        }
        assert!(in_part.model().changes > 3, "the gestures reach the model");
    }
}
