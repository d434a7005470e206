//! The window's icon, which `assets/nestbox.svg` repeats for desktop entries.

use capsule_protocol::Encapsulated;
use capsule_widgets::{Id, Painter, Rect, Refusal, Widget};

use super::theme::{ACCENT, CHECKED, PANEL, TEXT};

const WHOLE: Rect = Rect::new(0, 0, 16, 16);

#[derive(Clone, Encapsulated)]
pub(super) struct Icon(Id);

impl Icon {
    pub(super) fn new() -> Self {
        Self(Id::new("nestbox"))
    }
}

impl Widget for Icon {
    fn id(&self) -> &Id {
        &self.0
    }

    fn bounds(&self) -> Rect {
        WHOLE
    }

    fn set_bounds(&mut self, _: Rect) -> Result<(), Refusal> {
        Err(Refusal::Rule("the icon has one size".into()))
    }

    fn paint(&self, painter: &mut Painter) {
        painter.fill(WHOLE, PANEL);
        painter.fill(Rect::new(2, 2, 12, 12), ACCENT);
        painter.fill(Rect::new(4, 4, 5, 5), CHECKED);
        painter.fill(Rect::new(10, 10, 3, 3), TEXT);
    }
}
