//! The seven tasks of the 7GUIs benchmark, in one model. Each task's constraints are its invariants,
//! so no `update` here checks them.

mod cells;
mod circles;
mod counter;
mod crud;
mod flight;
mod formula;
mod temperature;
#[cfg(test)]
mod tests;
mod timer;

use std::fmt;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::ui::*;

#[derive(Clone, Default, Encapsulated)]
#[invariant]
struct SevenGuis {
    task: Task,
    theme_choice: ThemeChoice,
    has_large_text: bool,
    counter: counter::Counter,
    temperature: temperature::Temperature,
    flight: flight::Flight,
    timer: timer::Timer,
    crud: crud::Crud,
    circles: circles::Circles,
    cells: cells::Cells,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
enum Task {
    #[default]
    Counter,
    Temperature,
    Flight,
    Timer,
    Crud,
    Circles,
    Cells,
}

#[derive(Clone, Copy, Default, PartialEq, Encapsulated)]
enum ThemeChoice {
    #[default]
    Light,
    Dark,
    HighContrast,
}

#[derive(Clone)]
enum Message {
    Show(Task),
    Theme(ThemeChoice),
    LargeText(bool),
    Counter(counter::Count),
    Temperature(temperature::Message),
    Flight(flight::Message),
    Timer(timer::Message),
    Crud(crud::Message),
    Circles(circles::Message),
    Cells(cells::Message),
}

impl App for SevenGuis {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        let was_ticking = self.is_ticking();
        match message {
            Message::Show(task) => self.task = task,
            Message::Theme(theme_choice) => self.theme_choice = theme_choice,
            Message::LargeText(is_large) => self.has_large_text = is_large,
            Message::Counter(message) => self.counter.update(message),
            Message::Temperature(message) => self.temperature.update(message),
            Message::Flight(message) => self.flight.update(message),
            Message::Timer(message) => self.timer.update(message),
            Message::Crud(message) => self.crud.update(message),
            Message::Circles(message) => self.circles.update(message),
            Message::Cells(message) => self.cells.update(message, effects),
        }
        // The timer gets ticks only while it is shown and running.
        match (was_ticking, self.is_ticking()) {
            (false, true) => {
                effects.every("timer", timer::TICK, Message::Timer(timer::Message::Tick))
            }
            (true, false) => effects.cancel("timer"),
            _ => {}
        }
    }

    fn view(&self) -> Element<Message> {
        use Task::*;
        let task = match self.task {
            Counter => self.counter.view().map(Message::Counter),
            Temperature => self.temperature.view().map(Message::Temperature),
            Flight => self.flight.view().map(Message::Flight),
            Timer => self.timer.view().map(Message::Timer),
            Crud => self.crud.view().map(Message::Crud),
            Circles => self.circles.view().map(Message::Circles),
            Cells => self.cells.view().map(Message::Cells),
        };
        let theme_choices = [ThemeChoice::Light, ThemeChoice::Dark, ThemeChoice::HighContrast];
        let settings = [
            drop_down("Theme", theme_choices, self.theme_choice, Message::Theme),
            checkbox("Large text", self.has_large_text, Message::LargeText),
        ];
        let tasks = [Counter, Temperature, Flight, Timer, Crud, Circles, Cells];
        let bar = tabs("Task", tasks, self.task, Message::Show);
        column([bar, task.grow(), separator(), row(settings).wrap()]).gap(1.0)
    }

    fn title(&self) -> String {
        format!("7GUIs: {}", self.task)
    }

    fn theme(&self) -> Theme {
        let theme = match self.theme_choice {
            ThemeChoice::Light => Theme::LIGHT,
            ThemeChoice::Dark => Theme::DARK,
            ThemeChoice::HighContrast => Theme::HIGH_CONTRAST,
        };
        theme.with_text_scale(if self.has_large_text { 1.4 } else { 1.0 })
    }

    fn preferred_size(&self) -> Option<(u32, u32)> {
        Some((720, 520))
    }

    fn is_undoable(message: &Message) -> bool {
        matches!(message, Message::Circles(message) if message.is_undoable())
    }

    /// Only the circle drawer has undo.
    fn restore(&mut self, snapshot: Self) {
        self.task = Task::Circles;
        self.circles.restore(snapshot.circles);
    }
}

impl SevenGuis {
    fn is_ticking(&self) -> bool {
        self.task == Task::Timer && self.timer.is_running()
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crud => f.write_str("CRUD"),
            _ => write!(f, "{self:?}"),
        }
    }
}

impl fmt::Display for ThemeChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Light => "Light",
            Self::Dark => "Dark",
            Self::HighContrast => "High contrast",
        })
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    run(SevenGuis::default())
}
