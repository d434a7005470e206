//! Tests documents as a user of the toolkit would: in the harness, and mostly with no real files.

mod crashes;
mod on_disk;
mod opening;
mod saving;
mod tasks;

use std::error::Error;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{
    Harness, Response, Screen,
    documents::*,
    forms::{form, menu_bar},
    ui::*,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Encapsulated, Serialize, Deserialize)]
#[invariant(self.count <= 99, "at most 99")]
struct Item {
    name: String,
    count: u32,
}

#[derive(Clone, Default, Encapsulated)]
#[invariant]
struct Shopping {
    items: Vec<Item>,
    /// This setting is not part of the document.
    is_compact: bool,
}

#[derive(Clone)]
enum Message {
    Add(Item),
    Compact,
    Run(Command),
}

impl App for Shopping {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        match message {
            Message::Add(item) => self.items.push(item),
            Message::Compact => self.is_compact = !self.is_compact,
            Message::Run(command) => effects.request(command),
        }
    }

    fn view(&self) -> Element<Message> {
        let new_item = form((), &Item::default(), Message::Add, |form| {
            row([form.field("Item", |item| &mut item.name), form.submit("Add")])
        });
        let sample = File::new("Sample", *br#"[{"name": "tea", "count": 1}]"#);
        let sample = button("Sample", Message::Run(Command::NewFrom(sample)));
        column([menu_bar([file_menu()]), new_item, button("Compact", Message::Compact), sample])
    }

    fn preferred_size(&self) -> Option<(u32, u32)> {
        Some((800, 600))
    }

    fn is_undoable(message: &Message) -> bool {
        matches!(message, Message::Add(_))
    }
}

impl Document for Shopping {
    const FORMAT: Format = Format::new("list", &["json"]).at_most(1 << 20);

    fn to_bytes(&self) -> Result<Vec<u8>, Box<dyn Error>> {
        if self.items.iter().any(|item| item.name == "unwritable") {
            return Err("that name cannot be written".into());
        }
        Ok(serde_json::to_vec(&self.items)?)
    }

    fn load(&mut self, bytes: &[u8]) -> Result<(), Box<dyn Error>> {
        self.items.clear();
        assert!(bytes != b"panic", "the reader has a bug");
        self.items = serde_json::from_slice(bytes)?;
        Ok(())
    }

    fn clear(&mut self) {
        self.items.clear();
    }
}

type Window = Harness<Running<Shopping>>;

const OFFER: &str = "Restore your unsaved work?";

fn start(storage: &Storage) -> Window {
    Harness::new(Running::new(Shopping::default()).unwrap().with_documents(storage.clone()))
}

fn json(names: &[&str]) -> Vec<u8> {
    let items: Vec<_> = names.iter().map(|&name| Item { name: name.into(), count: 0 }).collect();
    serde_json::to_vec(&items).unwrap()
}

fn storage_with(files: &[(&str, &[&str])]) -> Storage {
    let storage = Storage::in_memory();
    for (path, names) in files {
        storage.write_file(path, json(names)).unwrap();
    }
    storage
}

fn names(window: &Window) -> Vec<&str> {
    window.screen().model().items.iter().map(|item| &*item.name).collect()
}

fn title(window: &Window) -> String {
    window.screen().title()
}

fn add(window: &mut Window, name: &str) {
    window.fill("Item", name);
    window.click("Add");
}

fn control(window: &mut Window, letter: char) -> Response {
    window.key(Key::Char(letter), Modifiers::CONTROL)
}

fn menu(window: &mut Window, item: &str) -> Response {
    window.click("File");
    window.click(item)
}

/// Types a name in the file dialog, and presses Enter.
fn choose(window: &mut Window, name: &str) -> Response {
    window.fill("Name", name);
    window.key(Key::Enter, Modifiers::NONE)
}

fn open(window: &mut Window, name: &str) {
    control(window, 'o');
    choose(window, name);
}
