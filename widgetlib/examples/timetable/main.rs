//! A day's timetable, whose lessons can be dragged between rooms and hours. The rules in `day.rs`
//! keep the lessons from ever clashing.

mod board;
mod day;
#[cfg(test)]
mod tests;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{Edit, ui::*};
use day::{Day, ROOMS, TEACHERS, Teacher};

#[derive(Clone, Encapsulated)]
#[invariant]
struct Timetable {
    day: Day,
    /// The subject and the teacher of a new lesson, while its dialog is open.
    draft: Option<(String, Teacher)>,
    theme: Theme,
}

#[derive(Clone)]
enum Message {
    /// The user has moved, resized or deleted a lesson in the editor.
    Change(Change),
    /// Opens or updates the dialog for a new lesson, or closes it with `None`.
    Draft(Option<(String, Teacher)>),
    /// Adds the lesson in that dialog to the day.
    Add,
    Theme(Theme),
}

impl App for Timetable {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        match message {
            Message::Change(change) => board::apply(&change, &mut self.day),
            Message::Draft(draft) => self.draft = draft,
            Message::Add => {
                let Some((subject, teacher)) = self.draft.take() else { return };
                if !self.day.add(subject.trim(), teacher) {
                    effects.refuse(format!("{teacher} has no free hour with a free room"));
                }
            }
            Message::Theme(theme) => self.theme = theme,
        }
    }

    fn view(&self) -> Element<Message> {
        // A route lists the boxes from the board down, so a room's has two and a lesson's has
        // three.
        let plan = Plan::new(board::boxes(&self.day, self.theme), Message::Change)
            .grid(board::ROOM_SPACING, board::HOUR_HEIGHT)
            .may_enter(|_, parent| parent.len() == 2)
            .may_edit(|route, edit| route.len() == 3 && !matches!(edit, Edit::Scale(_)))
            .overlay(board::labels(self.day.clone()));
        let themes = [
            ("Light", Theme::LIGHT),
            ("Dark", Theme::DARK),
            ("High contrast", Theme::HIGH_CONTRAST),
        ];
        let themes = themes
            .map(|(name, theme)| button(name, Message::Theme(theme)).selected(theme == self.theme));
        let tools = [
            button("New lesson…", Message::Draft(Some((String::new(), TEACHERS[0])))),
            undo_button("Undo").tooltip("Ctrl+Z"),
            redo_button("Redo").tooltip("Ctrl+Y"),
            space(),
            menu_button("Theme", themes),
        ];
        let title = heading(format!("Monday, in {} rooms", ROOMS.len()));
        let draft = self.draft.clone().map(new_lesson_dialog).unwrap_or_default();
        column([title, row(tools).wrap(), editor("Lessons", plan), draft])
    }

    fn theme(&self) -> Theme {
        self.theme
    }

    fn preferred_size(&self) -> Option<(u32, u32)> {
        Some((760, 680))
    }

    fn is_undoable(message: &Message) -> bool {
        matches!(message, Message::Change(_) | Message::Add)
    }

    fn restore(&mut self, snapshot: Self) {
        self.day = snapshot.day;
    }
}

fn new_lesson_dialog((subject, teacher): (String, Teacher)) -> Element<Message> {
    let form = column([
        field("Subject", &subject, move |subject| Message::Draft(Some((subject, teacher)))),
        radio_buttons("Teacher", TEACHERS, teacher, |teacher| {
            Message::Draft(Some((subject.clone(), teacher)))
        }),
    ]);
    let buttons = [button("Cancel", Message::Draft(None)), button("Add", Message::Add).primary()];
    dialog("New lesson", form, buttons, Message::Draft(None))
}

impl Default for Timetable {
    fn default() -> Self {
        Self { day: Day::sample(), draft: None, theme: Theme::LIGHT }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    run(Timetable::default())
}
