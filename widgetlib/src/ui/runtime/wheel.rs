//! A gesture of the wheel stays with the area that it began in, even when that area has scrolled to
//! its end.

use std::time::Duration;

use crate::{geometry::Point, screen::Input, tree::Id};

/// A gesture ends after this long without a turn of the wheel.
const PAUSE: Duration = Duration::from_millis(500);
/// A gesture ends when the pointer has moved more than this many logical pixels.
const MAX_POINTER_DRIFT: f64 = 8.0;

pub(super) struct WheelGesture {
    pub(super) area: Id,
    pub(super) began_at: Point,
    pub(super) last_turn: Duration,
}

impl WheelGesture {
    pub(super) fn is_ended_by(&self, input: Input, now: Duration) -> bool {
        match input {
            Input::PointerMoved(to) => {
                let offset = to - self.began_at;
                offset.x.hypot(offset.y) > MAX_POINTER_DRIFT
            }
            Input::PointerDown(_) | Input::Key(..) => true,
            _ => now.saturating_sub(self.last_turn) >= PAUSE,
        }
    }
}
