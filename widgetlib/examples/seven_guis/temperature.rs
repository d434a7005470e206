//! Task 2: two fields that show one temperature.

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::ui::*;

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.celsius.is_finite(), "that is no temperature")]
#[invariant(then: self.celsius > -273.151, "nothing is colder than absolute zero")]
pub(crate) struct Temperature {
    celsius: f64,
    /// Whether a temperature has been typed. Until then, both fields are empty.
    is_known: bool,
}

#[derive(Clone)]
pub(crate) enum Message {
    Celsius(f64),
    Fahrenheit(f64),
}

impl Temperature {
    pub(crate) fn update(&mut self, message: Message) {
        self.is_known = true;
        self.celsius = match message {
            Message::Celsius(degrees) => degrees,
            Message::Fahrenheit(degrees) => (degrees - 32.0) * 5.0 / 9.0,
        };
    }

    pub(crate) fn view(&self) -> Element<Message> {
        let shown = |degrees: f64| {
            if self.is_known {
                ((degrees * 100.0).round() / 100.0).to_string()
            } else {
                String::new()
            }
        };
        let fields = [
            field("Celsius", shown(self.celsius), Message::Celsius),
            field("Fahrenheit", shown(self.celsius * 9.0 / 5.0 + 32.0), Message::Fahrenheit),
        ];
        column([column(fields).width(24.0)])
    }
}
