//! From an input to pixels, in a long list or field and in a short one.

mod measuring;

use capsule_protocol::{Encapsulated, List, invariant};
use capsule_widgets::{Canvas, Input, PointerButton, Screen, ui::*};
use measuring::{Contender, Target, medians, report};

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.selected <= self.names.len())]
struct Model {
    names: List<String>,
    selected: usize,
    text: String,
}

#[derive(Clone)]
enum Message {
    Select(usize),
    Typed(String),
}

impl App for Model {
    type Message = Message;

    fn update(&mut self, message: Message, _: &mut Effects<Message>) {
        match message {
            Message::Select(place) => self.selected = place,
            Message::Typed(text) => self.text = text,
        }
    }

    fn view(&self) -> Element<Message> {
        let names = self.names.clone();
        let name = move |place: usize| label(&names[place]);
        let list = pick_list("Names", self.names.len(), Some(self.selected), Message::Select, name);
        column([field("Text", &self.text, Message::Typed), list])
    }
}

/// The inputs of one round.
type Act = fn(usize) -> Vec<Input>;

struct Window {
    running: Running<Model>,
    canvas: Canvas,
    act: Act,
}

impl Window {
    fn new(model: Model, first: &[Input], act: Act) -> Self {
        let (mut running, mut canvas) = (Running::new(model).unwrap(), Canvas::new(800, 600, 1.0));
        for &input in [Input::Resized(canvas.area())].iter().chain(first) {
            running.input(input);
        }
        running.paint(&mut canvas);
        Self { running, canvas, act }
    }
}

impl Contender for Window {
    fn show(&mut self, round: usize) {
        for input in (self.act)(round) {
            self.running.input(input);
        }
        self.running.paint(&mut self.canvas);
    }

    fn pixels(&self) -> Vec<u32> {
        self.canvas.pixels().collect()
    }
}

fn click(y: f64) -> Vec<Input> {
    let primary = PointerButton::Primary;
    vec![
        Input::PointerMoved(Point::new(200.0, y)),
        Input::PointerDown(primary),
        Input::PointerUp(primary),
    ]
}

fn key(key: Key) -> Input {
    Input::Key(key, Modifiers::NONE)
}

fn main() {
    let acts: [(&str, Act); 3] = [
        ("a scroll", |round| vec![Input::Wheel(if round / 20 % 2 == 0 { -1.0 } else { 1.0 })]),
        ("a resize", |round| {
            vec![Input::Resized(Area::new(0.0, 0.0, 700.0 + (round % 90) as f64, 600.0))]
        }),
        ("a click", |round| click(100.0 + 40.0 * (round % 10) as f64)),
    ];
    for (what, act) in acts {
        let [mut long, mut short] = [1_000_000, 100].map(|count| {
            let names = (0..count).map(|number| format!("Guest number {number:07}")).collect();
            let middle = Model { names, selected: count / 2, ..Model::default() };
            Window::new(middle, &[Input::PointerMoved(Point::new(200.0, 300.0))], act)
        });
        let [long, short] = medians([&mut long, &mut short]);
        report(
            &format!("{what}: a list of 1,000,000 rows / of 100"),
            long,
            short,
            Target::AtMost(2.0),
        );
    }

    // Two letters and then a Backspace, so that few texts come twice.
    let typing: Act = |round| match round % 3 {
        2 => vec![key(Key::Backspace)],
        _ => vec![key(Key::Char(char::from(b'a' + (round % 26) as u8)))],
    };
    let [mut long, mut short] = [10_000, 100].map(|length| {
        let text = "the quick brown fox jumps over ".chars().cycle().take(length).collect();
        Window::new(Model { text, ..Model::default() }, &[key(Key::Tab), key(Key::End)], typing)
    });
    let [long, short] = medians([&mut long, &mut short]);
    report("a key: in a field of 10,000 characters / of 100", long, short, Target::AtMost(5.0));
}
