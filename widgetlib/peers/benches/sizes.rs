//! Measures the time from an input to pixels, with and without a long list, a long table, a long
//! field or a large image.

mod measuring;

use capsule_protocol::{Encapsulated, List, invariant};
use capsule_widgets::{
    Canvas, Input, PointerButton, Screen,
    forms::{Image, data_table, image},
    ui::*,
};
use measuring::{Contender, Target, medians, report};

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.selected <= self.names.len())]
struct Model {
    names: List<String>,
    selected: usize,
    text: String,
    is_table: bool,
    photo: Option<Image>,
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
            Message::Select(index) => self.selected = index,
            Message::Typed(text) => self.text = text,
        }
    }

    fn view(&self) -> Element<Message> {
        let rows = if self.is_table { self.table() } else { self.list() };
        let photo = self.photo.as_ref().map(|photo| image("Photo", photo).height(36.0));
        column([field("Text", &self.text, Message::Typed), row([rows, photo.unwrap_or_default()])])
    }
}

impl Model {
    /// Returns a model with `count` names, of which the middle one is selected.
    fn of_guests(count: usize) -> Self {
        let names = (0..count).map(|number| format!("Guest number {number:07}")).collect();
        Self { names, selected: count / 2, ..Self::default() }
    }

    fn list(&self) -> Element<Message> {
        let names = self.names.clone();
        let name = move |index: usize| label(&names[index]);
        pick_list("Names", self.names.len(), Some(self.selected), Message::Select, name)
    }

    fn table(&self) -> Element<Message> {
        let names = self.names.clone();
        data_table(
            "Names",
            names.len(),
            move |index| (index, names[index].clone()),
            |guest| guest.0,
        )
        .column("Name", 14.0, |(_, name)| name.clone())
        .growing()
        .column("Seat", 8.0, |(index, _)| format!("{index:07}"))
        .column("Table", 8.0, |(index, _)| format!("{:07}", index / 8))
        .select_one(Some(self.selected), Message::Select)
        .into_element()
    }
}

/// A function that returns the inputs of one round, given the round's number.
type RoundInputs = fn(usize) -> Vec<Input>;

struct Window {
    running: Running<Model>,
    canvas: Canvas,
    inputs_for: RoundInputs,
}

impl Window {
    fn new(model: Model, first: &[Input], inputs_for: RoundInputs) -> Self {
        let mut running = Running::new(model).unwrap();
        let mut canvas = Canvas::new(800, 600, 1.0);
        for &input in [Input::Resized(canvas.area())].iter().chain(first) {
            running.input(input);
        }
        running.paint(&mut canvas);
        Self { running, canvas, inputs_for }
    }
}

impl Contender for Window {
    fn show(&mut self, round: usize) {
        for input in (self.inputs_for)(round) {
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
    let over_the_rows = Input::PointerMoved(Point::new(200.0, 300.0));
    let scroll: RoundInputs =
        |round| vec![Input::Wheel(if round / 20 % 2 == 0 { -1.0 } else { 1.0 })];
    let scenarios: [(&str, RoundInputs); 3] = [
        ("a scroll", scroll),
        ("a resize", |round| {
            vec![Input::Resized(Area::new(0.0, 0.0, 700.0 + (round % 90) as f64, 600.0))]
        }),
        ("a click", |round| click(100.0 + 40.0 * (round % 10) as f64)),
    ];
    for (what, inputs_for) in scenarios {
        let [mut long, mut short] = [1_000_000, 100]
            .map(|count| Window::new(Model::of_guests(count), &[over_the_rows], inputs_for));
        let [long, short] = medians([&mut long, &mut short]);
        report(
            &format!("{what}: a list of 1,000,000 rows / of 100"),
            long,
            short,
            Target::AtMost(2.0),
        );
    }

    // Two clicks on the first title sort the table backwards.
    let sorted = [click(70.0), click(70.0), vec![over_the_rows]].concat();
    let [mut long, mut short] = [1_000_000, 100].map(|count| {
        let window =
            Window::new(Model { is_table: true, ..Model::of_guests(count) }, &sorted, scroll);
        assert!(window.running.widgets().iter().any(|title| title.value == "descending"));
        window
    });
    let [long, short] = medians([&mut long, &mut short]);
    report(
        "a scroll: a sorted data table of 1,000,000 rows / of 100",
        long,
        short,
        Target::AtMost(2.0),
    );

    // Each cycle types two letters and then a Backspace, so that few texts come twice.
    let typing: RoundInputs = |round| match round % 3 {
        2 => vec![key(Key::Backspace)],
        _ => vec![key(Key::Char(char::from(b'a' + (round % 26) as u8)))],
    };
    let [mut long, mut short] = [10_000, 100].map(|length| {
        let text = "the quick brown fox jumps over ".chars().cycle().take(length).collect();
        Window::new(Model { text, ..Model::default() }, &[key(Key::Tab), key(Key::End)], typing)
    });
    let [long, short] = medians([&mut long, &mut short]);
    report("a key: in a field of 10,000 characters / of 100", long, short, Target::AtMost(5.0));

    let pixels: Vec<u8> = (0..2_000 * 2_000 * 4).map(|byte| (byte % 251) as u8).collect();
    let photo = Image::from_rgba(2_000, 2_000, pixels).unwrap();
    // The texts differ, or the first window would shape each for the second.
    let [mut beside, mut alone] = [(Some(photo), "one"), (None, "two")].map(|(photo, text)| {
        let model = Model { photo, text: text.into(), ..Model::default() };
        Window::new(model, &[key(Key::Tab), key(Key::End)], typing)
    });
    let [beside, alone] = medians([&mut beside, &mut alone]);
    report("a key: beside a 2,000 × 2,000 image / with none", beside, alone, Target::AtMost(1.5));
}
