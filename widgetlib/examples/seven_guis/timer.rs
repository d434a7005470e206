//! Task 4: a timer, whose duration can change while it runs.

use std::time::Duration;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::ui::*;

pub(crate) const TICK: Duration = Duration::from_millis(100);
const MAX_DURATION: u32 = 300;

/// The timer's state. Both times are in tenths of a second.
#[derive(Clone, Encapsulated)]
#[invariant(self.duration <= MAX_DURATION && self.elapsed <= MAX_DURATION, "it runs for half a minute at most")]
pub(crate) struct Timer {
    elapsed: u32,
    duration: u32,
}

#[derive(Clone)]
pub(crate) enum Message {
    Tick,
    Duration(f64),
    Reset,
}

impl Timer {
    pub(crate) fn is_running(&self) -> bool {
        self.elapsed < self.duration
    }

    pub(crate) fn update(&mut self, message: Message) {
        match message {
            Message::Tick => self.elapsed += 1,
            Message::Duration(seconds) => self.duration = (seconds * 10.0).round() as u32,
            Message::Reset => self.elapsed = 0,
        }
    }

    pub(crate) fn view(&self) -> Element<Message> {
        let in_seconds = |tenths: u32| f64::from(tenths) / 10.0;
        let elapsed = in_seconds(self.elapsed);
        let duration = in_seconds(self.duration);
        let longest = in_seconds(MAX_DURATION);
        let parts = [
            progress_bar("Elapsed", if self.is_running() { elapsed / duration } else { 1.0 }),
            slider("Duration", duration, 0.0..=longest, 0.5, Message::Duration),
            row([
                label(format!("{elapsed:.1} s of {duration:.1} s")).grow(),
                button("Reset", Message::Reset),
            ]),
        ];
        column([column(parts).width(24.0)])
    }
}

impl Default for Timer {
    fn default() -> Self {
        Self { elapsed: 0, duration: 150 }
    }
}
