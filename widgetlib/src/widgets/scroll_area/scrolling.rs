//! The scroll position of a view, and how the wheel, the bars and the keys change it.

use capsule_protocol::Encapsulated;

use super::track::{THICKNESS, Track};
use crate::{
    geometry::{Direction, Point, Rect},
    tree::{Handled, Key, WidgetInput},
};

/// The distance that an arrow key or a notch of the wheel scrolls.
pub(crate) const STEP: f64 = 48.0;

#[derive(Clone, Copy, Debug, Default, Encapsulated)]
pub(crate) struct Scrolling {
    pub(crate) across: Track,
    pub(crate) down: Track,
    held: Option<ThumbDrag>,
}

/// The thumb that the pointer is dragging, with the distance along the thumb at which it was
/// grabbed.
#[derive(Clone, Copy, Debug, Encapsulated)]
enum ThumbDrag {
    Across(f64),
    Down(f64),
}

impl Scrolling {
    /// Finds which bars `room` needs, and keeps as much of the offset as possible. `measure`
    /// returns the content's size in a view of the given width.
    pub(crate) fn fit<E>(
        &mut self,
        room: Rect,
        mut measure: impl FnMut(i32) -> Result<Rect, E>,
    ) -> Result<(), E> {
        let beside_bar = |side: i32| (side - THICKNESS).max(1);
        let mut width = room.width;
        let mut height = room.height;
        let mut content = measure(width)?;
        if content.width > width {
            height = beside_bar(room.height);
        }
        if content.height > height {
            width = beside_bar(room.width);
            content = measure(width)?;
        }
        if content.width > width {
            height = beside_bar(room.height);
        }
        self.across = Track { view: width, content: content.width, ..self.across };
        self.down = Track { view: height, content: content.height, ..self.down };
        self.across.scroll_by(0.0);
        self.down.scroll_by(0.0);
        Ok(())
    }

    pub(crate) fn overflows(&self) -> bool {
        self.across.overflow() > 0 || self.down.overflow() > 0
    }

    /// Yields the direction, the track and the bounds of each bar that is needed.
    pub(crate) fn bars(&self, height: i32) -> impl Iterator<Item = (Direction, Track, Rect)> {
        let Self { across, down, .. } = *self;
        let bars = [
            (Direction::Right, across, Rect::new(0, down.view, across.view, THICKNESS)),
            (Direction::Down, down, Rect::new(across.view, 0, THICKNESS, height)),
        ];
        bars.into_iter().filter(|(_, track, _)| track.overflow() > 0)
    }

    /// Handles an input. One that scrolls nothing is not taken, so that an enclosing area can have
    /// it.
    pub(crate) fn handle_input(&mut self, input: WidgetInput<'_>) -> Handled {
        let before = (self.across.offset, self.down.offset);
        match input {
            WidgetInput::PointerDown(at) => return self.grab_thumb(at),
            WidgetInput::PointerDragged(at) => self.drag(at),
            WidgetInput::Wheel(notches) if self.down.overflow() > 0 => {
                self.down.scroll_by(-notches * STEP);
            }
            WidgetInput::Wheel(notches) => self.across.scroll_by(-notches * STEP),
            // A sideways scroll is taken even at an end, or Shift+wheel would begin to scroll up or
            // down there.
            WidgetInput::WheelAcross(notches)
                if self.across.overflow() > 0 && notches.is_finite() =>
            {
                self.across.scroll_by(-notches * STEP);
                return Handled::Yes;
            }
            WidgetInput::Key { key, .. } => self.handle_key(key),
            WidgetInput::Reveal(area) => {
                self.across.reveal(area.left, area.right);
                self.down.reveal(area.top, area.bottom);
            }
            _ => {}
        }
        if before == (self.across.offset, self.down.offset) { Handled::No } else { Handled::Yes }
    }

    fn handle_key(&mut self, key: Key) {
        let page = f64::from(self.down.view) * 0.9;
        match key {
            Key::Arrow(Direction::Left) => self.across.scroll_by(-STEP),
            Key::Arrow(Direction::Right) => self.across.scroll_by(STEP),
            Key::Arrow(Direction::Up) => self.down.scroll_by(-STEP),
            Key::Arrow(Direction::Down) => self.down.scroll_by(STEP),
            Key::PageUp => self.down.scroll_by(-page),
            Key::PageDown => self.down.scroll_by(page),
            Key::Home => self.down.scroll_to(0.0),
            Key::End => self.down.scroll_to(f64::INFINITY),
            _ => {}
        }
    }

    fn grab_thumb(&mut self, at: Point) -> Handled {
        if at.x >= self.across.view.into() {
            self.held = Some(ThumbDrag::Down(self.down.grip(at.y)));
        } else if at.y >= self.down.view.into() {
            self.held = Some(ThumbDrag::Across(self.across.grip(at.x)));
        } else {
            return Handled::No;
        }
        self.drag(at);
        Handled::Yes
    }

    fn drag(&mut self, to: Point) {
        match self.held {
            Some(ThumbDrag::Across(grip)) => self.across.move_thumb_to(to.x - grip),
            Some(ThumbDrag::Down(grip)) => self.down.move_thumb_to(to.y - grip),
            None => {}
        }
    }
}
