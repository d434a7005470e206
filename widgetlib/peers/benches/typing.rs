//! Measures the time from a key press to pixels, in a form over a large model and in a long text
//! area.

mod measuring;

use capsule_protocol::{Encapsulated, List, invariant};
use capsule_widgets::{
    Canvas, Input, PointerButton, Screen,
    forms::{form, text_area},
    ui::*,
};
use measuring::{Contender, Target, medians, report};

#[derive(Clone, Encapsulated)]
#[invariant(!self.number.is_empty(), "a number is needed")]
#[invariant(self.paid <= 1_000, "the limit is 1,000")]
struct Invoice {
    number: String,
    paid: u32,
    notes: String,
}

/// A list of invoices, beside the form of one of them.
#[derive(Clone, Encapsulated)]
#[invariant(self.invoices.all_distinct(|invoice| invoice.number.clone()), "numbers differ")]
struct Book {
    invoices: List<Invoice>,
    open: usize,
}

#[derive(Clone)]
enum Message {
    Open(usize),
    Save(Invoice),
}

impl Book {
    fn new(count: usize, notes: &str) -> Self {
        let invoice =
            |index| Invoice { number: format!("{index:06}"), paid: 0, notes: notes.into() };
        Self { invoices: (0..count).map(invoice).collect(), open: count / 2 }
    }
}

impl App for Book {
    type Message = Message;

    fn update(&mut self, message: Message, _: &mut Effects<Message>) {
        match message {
            Message::Open(index) => self.open = index,
            Message::Save(invoice) => self.invoices[self.open] = invoice,
        }
    }

    fn view(&self) -> Element<Message> {
        let invoices = self.invoices.clone();
        let number = move |index: usize| label(&invoices[index].number);
        let list =
            pick_list("Invoices", self.invoices.len(), Some(self.open), Message::Open, number);
        let editor = form(self.open, &self.invoices[self.open], Message::Save, |form| {
            column([
                form.field("Number", |invoice| &mut invoice.number),
                form.field("Paid", |invoice| &mut invoice.paid),
                form.text_area("Notes", |invoice| &mut invoice.notes).grow(),
                row([form.cancel("Cancel"), form.submit("Save")]),
            ])
        });
        row([list, editor])
    }

    fn is_undoable(message: &Message) -> bool {
        matches!(message, Message::Save(_))
    }
}

/// A text area alone, whose text goes to the model at each key.
#[derive(Clone, Encapsulated)]
#[invariant]
struct Notes(String);

impl App for Notes {
    type Message = String;

    fn update(&mut self, text: String, _: &mut Effects<String>) {
        self.0 = text;
    }

    fn view(&self) -> Element<String> {
        column([text_area("Notes", &self.0, |text| text).grow()])
    }
}

struct Window<A: App> {
    running: Running<A>,
    canvas: Canvas,
}

impl<A: App> Window<A> {
    /// Opens a window, clicks the control called `name`, and moves its caret with Control and
    /// `key`.
    fn new(model: A, name: &str, key: Key) -> Self {
        let canvas = Canvas::new(800, 600, 1.0);
        let mut running = Running::new(model).unwrap();
        running.input(Input::Resized(canvas.area()));
        let control = running.widgets().iter().find(|widget| widget.name == name).unwrap();
        let inputs = [
            Input::PointerMoved(control.area.center()),
            Input::PointerDown(PointerButton::Primary),
            Input::PointerUp(PointerButton::Primary),
            Input::Key(key, Modifiers::CONTROL),
        ];
        for input in inputs {
            running.input(input);
        }
        let mut window = Self { running, canvas };
        window.running.paint(&mut window.canvas);
        window
    }
}

impl<A: App> Contender for Window<A> {
    /// Types two letters and then a Backspace, so that few texts come twice.
    fn show(&mut self, round: usize) {
        let letter = char::from(b'a' + (round % 26) as u8);
        let key = if round % 3 == 2 { Key::Backspace } else { Key::Char(letter) };
        self.running.input(Input::Key(key, Modifiers::NONE));
        self.running.paint(&mut self.canvas);
    }

    fn pixels(&self) -> Vec<u32> {
        self.canvas.pixels().collect()
    }
}

/// Returns `length` characters of words, in paragraphs of about 400 characters.
fn prose(length: usize) -> String {
    let words: Vec<&str> = "the quick brown fox jumps over a lazy dog".split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < length {
        text.push_str(words[random.usize(..words.len())]);
        text.push(if random.u8(..80) == 0 { '\n' } else { ' ' });
    }
    text.truncate(length);
    text
}

fn compare<A: App>(what: &str, mut windows: [Window<A>; 2], most: f64) {
    let [large, small] = &mut windows;
    let [large, small] = medians([large, small]);
    report(what, large, small, Target::AtMost(most));
}

fn main() {
    let books = [100_000, 100].map(|count| Window::new(Book::new(count, ""), "Number", Key::End));
    compare("a key in a form: a model of 100,000 records / of 100", books, 1.5);

    let texts = [100_000, 1_000].map(prose);
    for (position, key) in [("start", Key::Home), ("end", Key::End)] {
        let sizes = format!("at its {position}: 100,000 characters / 1,000");
        let alone = texts.clone().map(|text| Window::new(Notes(text), "Notes", key));
        compare(&format!("a key in a text area, {sizes}"), alone, 3.0);
        let in_forms = texts.clone().map(|text| Window::new(Book::new(1, &text), "Notes", key));
        compare(&format!("a key in a form's text area, {sizes}"), in_forms, 3.0);
    }
}
