//! Scrolling along one axis, and the bar that shows it.

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Direction, Rect},
    tree::{Id, Painter, Widget},
    widgets::palette,
};

pub(crate) const THICKNESS: i32 = 12;
const THUMB_MARGIN: i32 = 3;
const MIN_THUMB_LENGTH: i32 = 24;
/// The space that is left around a revealed area, so that its surroundings are seen too.
const REVEAL_MARGIN: f64 = 28.0;

/// The scroll state of one axis: the lengths of the view and the content, and the view's offset in
/// the content.
#[derive(Clone, Copy, Debug, Default, Encapsulated)]
pub(crate) struct Track {
    pub(crate) view: i32,
    pub(crate) content: i32,
    pub(crate) offset: i32,
}

impl Track {
    pub(super) fn overflow(self) -> i32 {
        self.content.saturating_sub(self.view).max(0)
    }

    pub(crate) fn scroll_to(&mut self, offset: f64) {
        self.offset = (offset.round() as i32).clamp(0, self.overflow());
    }

    pub(super) fn scroll_by(&mut self, distance: f64) {
        self.scroll_to(f64::from(self.offset) + distance);
    }

    /// Scrolls as little as possible to show this stretch, which is relative to the view. If the
    /// stretch is too long, its start is shown.
    pub(crate) fn reveal(&mut self, start: f64, end: f64) {
        let view = f64::from(self.view);
        if start < 0.0 || end > view {
            let margin = ((view - (end - start)) / 2.0).clamp(0.0, REVEAL_MARGIN);
            self.scroll_by((end + margin - view).max(0.0).min(start - margin));
        }
    }

    /// Returns where on the thumb a pointer at `along` grabs it. A pointer that is off the thumb
    /// grabs its middle.
    pub(super) fn grip(self, along: f64) -> f64 {
        let grip = along - f64::from(self.thumb_start());
        let length = self.thumb_length().into();
        if (0.0..length).contains(&grip) { grip } else { length / 2.0 }
    }

    pub(super) fn move_thumb_to(&mut self, start: f64) {
        self.scroll_to(start / self.thumb_range() * f64::from(self.overflow()));
    }

    /// Returns the thumb's rectangle in a bar that runs in this direction.
    pub(crate) fn thumb(self, way: Direction) -> Rect {
        let start = self.thumb_start() + THUMB_MARGIN;
        let length = self.thumb_length() - 2 * THUMB_MARGIN;
        let thickness = THICKNESS - 2 * THUMB_MARGIN;
        match way {
            Direction::Down => Rect::new(THUMB_MARGIN, start, thickness, length),
            _ => Rect::new(start, THUMB_MARGIN, length, thickness),
        }
    }

    fn thumb_length(self) -> i32 {
        let length = f64::from(self.view).powi(2) / f64::from(self.content);
        (length as i32).max(MIN_THUMB_LENGTH).min(self.view)
    }

    fn thumb_start(self) -> i32 {
        (self.thumb_range() * f64::from(self.offset) / f64::from(self.overflow().max(1))).round()
            as i32
    }

    /// Returns the distance that the thumb can move.
    fn thumb_range(self) -> f64 {
        f64::from(self.view - self.thumb_length()).max(1.0)
    }
}

/// A scroll bar is a widget, so that it is painted over the content that passes under it, and is
/// hit first.
#[derive(Clone, Encapsulated)]
pub(super) struct ScrollBar {
    pub(super) id: Id,
    pub(super) bounds: Rect,
    pub(super) track: Track,
    pub(super) way: Direction,
}

impl Widget for ScrollBar {
    id_and_bounds_from_fields!();

    fn paint(&self, painter: &mut Painter) {
        painter.fill(self.bounds.at(0, 0), palette::TRACK);
        painter.fill(self.track.thumb(self.way), palette::BORDER);
    }
}
