//! Task 1: a button that counts.

use capsule_protocol::Encapsulated;
use capsule_widgets::ui::*;

#[derive(Clone, Default, Encapsulated)]
pub(crate) struct Counter {
    count: u64,
}

#[derive(Clone)]
pub(crate) struct Count;

impl Counter {
    pub(crate) fn update(&mut self, _: Count) {
        self.count += 1;
    }

    pub(crate) fn view(&self) -> Element<Count> {
        let count = label(self.count.to_string()).id("count").align(Place::End);
        column([row([
            count.card().padding(0.7, 0.42).width(7.0),
            button("Count", Count).primary(),
        ])])
    }
}
