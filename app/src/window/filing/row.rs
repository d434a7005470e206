//! A line of the file picker's list.

use capsule_protocol::Encapsulated;
use capsule_widgets::{
    Color, Event, EventContext, Handled, Id, Painter, Rect, Refusal, TextStyle, Widget,
};

use super::{
    modal::Answer,
    parts::{FAINT_INK, INK},
};

pub(super) const HEIGHT: i32 = 26;
const CHOSEN: Color = Color::hex(0xcfe2ff);
const FOLDER: Color = Color::hex(0x54aeff);

#[derive(Clone, Debug, Encapsulated)]
pub(super) struct Row {
    pub(super) id: Id,
    pub(super) bounds: Rect,
    pub(super) name: String,
    pub(super) index: usize,
    pub(super) is_folder: bool,
    pub(super) is_chosen: bool,
}

impl Widget for Row {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.bounds = bounds;
        Ok(())
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        if !event.presses(&self.id) {
            return Ok(Handled::No);
        }
        context.send(Answer::Choose(self.index));
        Ok(Handled::Yes)
    }

    fn paint(&self, painter: &mut Painter) {
        if self.is_chosen {
            painter.fill(self.bounds.at(0, 0), CHOSEN);
        }
        if self.is_folder {
            painter.fill(Rect::new(8, 6, 7, 3), FOLDER);
            painter.fill(Rect::new(8, 8, 16, 12), FOLDER);
        } else {
            painter.fill(Rect::new(10, 5, 12, 16), FAINT_INK);
            painter.fill(Rect::new(11, 6, 10, 14), Color::WHITE);
        }
        let room = Rect::new(32, 0, (self.bounds.width - 36).max(1), HEIGHT);
        painter.text(room, &self.name, TextStyle::new(14.0, INK));
    }
}
