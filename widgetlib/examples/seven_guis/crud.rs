//! Task 5: a list of names to filter, create, update and delete.

use capsule_protocol::{Encapsulated, Map, invariant};
use capsule_widgets::{forms::form, ui::*};

#[derive(Clone, Encapsulated)]
#[invariant(self.selected.is_none_or(|key| self.people.contains_key(&key)), "nobody is selected")]
pub(crate) struct Crud {
    people: Map<u32, Person>,
    next_key: u32,
    selected: Option<u32>,
    filter: String,
}

#[derive(Clone, Default, Encapsulated)]
#[invariant(!self.name.trim().is_empty(), "a name is needed")]
#[invariant(!self.surname.trim().is_empty(), "a surname is needed")]
pub(crate) struct Person {
    name: String,
    surname: String,
}

#[derive(Clone)]
pub(crate) enum Message {
    Filter(String),
    Select(u32),
    Create(Person),
    Update(u32, Person),
    Delete(u32),
}

impl Crud {
    pub(crate) fn update(&mut self, message: Message) {
        match message {
            Message::Filter(prefix) => self.filter = prefix,
            Message::Select(key) => self.selected = Some(key),
            Message::Create(person) => {
                self.people.insert(self.next_key, person);
                self.selected = Some(self.next_key);
                self.next_key += 1;
            }
            Message::Update(key, person) => _ = self.people.insert(key, person),
            Message::Delete(key) => {
                self.people.remove(&key);
                self.selected = None;
            }
        }
    }

    pub(crate) fn view(&self) -> Element<Message> {
        let prefix = self.filter.to_lowercase();
        let is_shown = |person: &Person| person.surname.to_lowercase().starts_with(&prefix);
        let shown = self.people.iter().filter(|(_, person)| is_shown(person));
        let (keys, names): (Vec<u32>, Vec<String>) = shown
            .map(|(&key, person)| (key, format!("{}, {}", person.surname, person.name)))
            .unzip();
        let index = keys.iter().position(|&key| Some(key) == self.selected);

        let select = move |index: usize| Message::Select(keys[index]);
        let people =
            pick_list("People", names.len(), index, select, move |index| label(&names[index]));
        let left = column([field("Filter prefix", &self.filter, Message::Filter), people]);
        row([left, self.editor(index.is_some())]).gap(1.5).wrap()
    }

    /// Builds the form of the selected person, or a blank form. A person whom the filter hides
    /// cannot be updated or deleted.
    fn editor(&self, is_listed: bool) -> Element<Message> {
        let person = self.selected.map(|key| self.people[&key].clone()).unwrap_or_default();
        let key = self.selected.unwrap_or_default();
        let update = move |person| Message::Update(key, person);
        form(self.selected, &person, update, |form| {
            let buttons = [
                form.submit_as("Create", Message::Create),
                form.submit("Update").enabled(is_listed),
                button("Delete", Message::Delete(key)).enabled(is_listed),
            ];
            column([
                form.field("Name", |person| &mut person.name),
                form.field("Surname", |person| &mut person.surname),
                row(buttons).wrap(),
            ])
        })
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
        }
    }
}
