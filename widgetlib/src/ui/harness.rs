//! The methods that `Harness` has for an application, besides those that it has for any screen.

use std::{thread, time::Duration};

use super::{app::App, description::Description, running::Running};
use crate::{
    screen::{Harness, Input, PointerButton, Response, Screen},
    tree::{Key, Modifiers},
};

/// These methods find a widget by its text, its caption or its [id](super::Element::id), and
/// `"Remove #2"` is the second widget that says `Remove`. A widget under a dialog or a menu can be
/// read but not operated. A method that takes a widget's name panics if there is no such widget.
impl<A: App> Harness<Running<A>> {
    /// Whether any widget's text, value or problem contains `text`.
    pub fn sees(&self, text: &str) -> bool {
        let says = |widget: &Description| {
            [&widget.name, &widget.value]
                .into_iter()
                .chain(&widget.problem)
                .any(|words| words.contains(text))
        };
        self.screen.widgets().iter().any(says)
    }

    /// Returns the description of a widget, which holds what a user can tell about it.
    #[track_caller]
    pub fn widget(&self, name: &str) -> &Description {
        let Some(widget) = self.screen.runtime.find(name) else {
            let names: Vec<_> = self.screen.widgets().iter().map(|widget| &widget.name).collect();
            panic!("no widget {name} is on screen, among {names:?}");
        };
        widget
    }

    /// Clicks a field, and types `text` in place of what it holds.
    #[track_caller]
    pub fn fill(&mut self, name: &str, text: &str) {
        self.click(name);
        self.key(Key::Char('a'), Modifiers::CONTROL);
        if text.is_empty() {
            self.key(Key::Delete, Modifiers::NONE);
        }
        self.type_text(text);
    }

    /// Moves the pointer to a widget.
    #[track_caller]
    pub fn hover(&mut self, name: &str) -> Response {
        let center = self.aim_at(name.into());
        self.send(Input::PointerMoved(center))
    }

    /// Clicks a widget twice.
    #[track_caller]
    pub fn double_click(&mut self, name: &str) -> Response {
        let center = self.aim_at(name.into());
        self.drag(center, center);
        self.drag(center, center)
    }

    /// Clicks a widget with the secondary button.
    #[track_caller]
    pub fn right_click(&mut self, name: &str) -> Response {
        self.hover(name);
        self.send(Input::PointerDown(PointerButton::Secondary));
        self.send(Input::PointerUp(PointerButton::Secondary))
    }

    /// Advances the simulated clock of timers and tooltips by `time`, without really waiting.
    pub fn wait(&mut self, mut time: Duration) {
        while let Some(next) = self.screen.tick_interval().filter(|&next| next <= time) {
            self.send(Input::Tick);
            time -= next;
        }
        self.screen.runtime.schedule.advance_clock(time);
    }

    /// Waits in real time until all [work](super::Effects::work) has ended and has reported, and no
    /// [task](crate::documents::Task) can go on without the user.
    pub fn finish_work(&mut self) {
        while self.screen.runtime.schedule.has_work()
            || self.screen.runtime.tasks.time_to_next().is_some()
        {
            thread::sleep(Duration::from_millis(1));
            self.send(Input::Tick);
        }
    }
}
