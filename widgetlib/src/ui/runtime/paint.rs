//! A frame from back to front.

use super::{Runtime, damage::Picture};
use crate::{
    geometry::{Area, Color, Point, View},
    render::Canvas,
    screen::Stage,
    tree::{Figure, Pointer},
    ui::{app::App, layout::Backdrop},
};

impl<A: App> Runtime<A> {
    pub(in crate::ui) fn paint_frame(&mut self, canvas: &mut Canvas, stage: &Stage) {
        let picture = Picture {
            page: self.theme.page,
            backdrops: self.frame.layers.iter().map(|it| (it.backdrop, it.panel)).collect(),
            displays: stage.displays().chain(&self.frame.notes).cloned().collect(),
            paintings: self.frame.paintings.iter().map(|it| it.clip).collect(),
        };
        if let Some(damage) = picture.damage(self.painted.as_ref(), canvas) {
            canvas.confined_to(damage, |canvas| self.paint_layers(canvas, stage));
        }
        self.painted = Some((canvas.finish_frame(), picture));
    }

    fn paint_layers(&mut self, canvas: &mut Canvas, stage: &Stage) {
        let theme = self.theme;
        canvas.fill(canvas.area(), theme.page);
        for (layer, display) in self.frame.layers.iter().zip(stage.displays()) {
            if layer.backdrop == Backdrop::Dimmed {
                canvas.tint(canvas.area(), Color::hex(0x0d1117), 120);
            }
            if layer.backdrop == Backdrop::Shadow {
                paint_shadow(canvas, layer.panel, theme.page, theme.em());
            }
            canvas.paint(display, View::default(), &Pointer::default());
            for painting in
                self.frame.paintings.iter().filter(|it| it.layer == *display.root().id())
            {
                canvas.confined_to(painting.clip, |canvas| {
                    (painting.paint)(canvas, &mut self.memory)
                });
            }
        }
        for note in &self.frame.notes {
            canvas.paint(note, View::default(), &Pointer::default());
        }
    }
}

fn paint_shadow(canvas: &mut Canvas, panel: Area, page: Color, em: f64) {
    let (area, color) =
        (panel.inset(-1.0).shifted(Point::new(0.0, 1.0)), page.mix(Color::BLACK, 60));
    canvas
        .figure(Figure::Rounded { area, radius: em * 0.5, border: None, color }, Point::default());
}
