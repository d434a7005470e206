//! Task 5: a list of names to filter, create, update and delete.

use capsule_protocol::{Encapsulated, Map, invariant};
use capsule_widgets::ui::*;

#[derive(Clone, Encapsulated)]
#[invariant(self.selected.is_none_or(|key| self.people.contains_key(&key)), "nobody is selected")]
pub(crate) struct Crud {
    people: Map<u32, Person>,
    next_key: u32,
    selected: Option<u32>,
    filter: String,
    #[encapsulated(draft)]
    typed: Person,
}

#[derive(Clone, Default, Encapsulated)]
#[invariant(!self.name.trim().is_empty(), "a name is needed")]
#[invariant(!self.surname.trim().is_empty(), "a surname is needed")]
struct Person {
    name: String,
    surname: String,
}

#[derive(Clone)]
pub(crate) enum Message {
    Filter(String),
    Select(u32),
    Name(String),
    Surname(String),
    Create,
    Update(u32),
    Delete(u32),
}

impl Crud {
    pub(crate) fn update(&mut self, message: Message) {
        match message {
            Message::Filter(prefix) => self.filter = prefix,
            Message::Select(key) => {
                self.selected = Some(key);
                self.typed = self.people[&key].clone();
            }
            Message::Name(name) => self.typed.name = name,
            Message::Surname(surname) => self.typed.surname = surname,
            Message::Create => {
                self.people.insert(self.next_key, self.typed.clone());
                self.selected = Some(self.next_key);
                self.next_key += 1;
            }
            Message::Update(key) => _ = self.people.insert(key, self.typed.clone()),
            Message::Delete(key) => {
                self.people.remove(&key);
                self.selected = None;
            }
        }
    }

    pub(crate) fn view(&self) -> Element<Message> {
        let prefix = self.filter.to_lowercase();
        let shown =
            self.people.iter().filter(|(_, it)| it.surname.to_lowercase().starts_with(&prefix));
        let (keys, names): (Vec<u32>, Vec<String>) =
            shown.map(|(&key, it)| (key, format!("{}, {}", it.surname, it.name))).unzip();
        let place = keys.iter().position(|&key| Some(key) == self.selected);
        let key = self.selected.unwrap_or_default();

        let select = move |place: usize| Message::Select(keys[place]);
        let people =
            pick_list("People", names.len(), place, select, move |place| label(&names[place]));
        let form = [
            field("Name", &self.typed.name, Message::Name),
            field("Surname", &self.typed.surname, Message::Surname),
        ];
        let buttons = [
            button("Create", Message::Create),
            button("Update", Message::Update(key)).enabled(place.is_some()),
            button("Delete", Message::Delete(key)).enabled(place.is_some()),
        ];
        let left = column([field("Filter prefix", &self.filter, Message::Filter), people]);
        row([left, column(form.into_iter().chain([row(buttons).wrap()]))]).gap(1.5).wrap()
    }
}

impl Default for Crud {
    fn default() -> Self {
        let names = [("Hans", "Emil"), ("Max", "Mustermann"), ("Roman", "Tisch")];
        let people =
            names.map(|(name, surname)| Person { name: name.into(), surname: surname.into() });
        Self {
            people: (0..).zip(people).collect(),
            next_key: 3,
            selected: None,
            filter: String::new(),
            typed: Person::default(),
        }
    }
}
