//! The window's icon, which `assets/nestbox.svg` repeats for desktop entries.

use capsule_protocol::Encapsulated;
use capsule_widgets::{Child, Color, Id, Painter, Rect, Refusal, Widget};

const WHOLE: Rect = Rect::new(0, 0, 16, 16);

pub(in crate::window) fn icon() -> Child {
    Icon(Id::new("nestbox")).into()
}

#[derive(Clone, Encapsulated)]
struct Icon(Id);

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
        painter.fill(WHOLE, Color::hex(0x1a202a));
        painter.fill(Rect::new(2, 2, 12, 12), Color::hex(0x2563eb));
        painter.fill(Rect::new(4, 4, 5, 5), Color::hex(0xffd43b));
        painter.fill(Rect::new(10, 10, 3, 3), Color::hex(0xf3f5f8));
    }
}
