//! Paints a stage from back to front: the page, the extension, each dialog, and any refusal.

use super::{STATUS_HEIGHT, Stage, layer::StageLayer};
use crate::{
    geometry::{Area, Color, Point, View},
    render::Canvas,
    screen::Extension,
    tree::TextStyle,
};

impl Stage {
    pub(in crate::screen) fn paint_with(&self, canvas: &mut Canvas, extension: &mut dyn Extension) {
        let whole = canvas.area();
        canvas.fill(whole, Color::WHITE);
        for (level, layer) in self.layers.iter().enumerate() {
            if level > 0 {
                paint_backdrop(canvas, layer);
            }
            canvas.paint(&layer.display, View::default(), &layer.pointer);
            if level == self.top_level() {
                layer.paint_focus(canvas);
            }
            if level == 0 {
                extension.paint(canvas, self);
            }
        }
        if let Some(refusal) = &self.refusal {
            let status = Area { top: whole.bottom - STATUS_HEIGHT, ..whole };
            canvas.fill(status, Color::hex(0x8a1c1c));
            canvas.text(
                status.inset(6.0),
                &format!("Refused: {refusal}"),
                TextStyle::new(13.0, Color::WHITE),
            );
        }
    }
}

/// Dims what is behind a dialog, and casts its shadow.
fn paint_backdrop(canvas: &mut Canvas, dialog: &StageLayer) {
    canvas.tint(canvas.area(), Color::hex(0x1b1f24), 110);
    let shadow = Area::from(dialog.display.root().bounds()).shifted(Point::new(0.0, 3.0));
    for spread in [2.0, 4.0, 6.0, 8.0] {
        canvas.tint(shadow.inset(-spread), Color::BLACK, 9);
    }
}
