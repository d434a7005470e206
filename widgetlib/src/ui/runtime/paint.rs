//! Paints a frame from back to front.

use super::Runtime;
use crate::{
    geometry::{Area, Color, Point, View},
    render::{Canvas, FrameRecorder},
    screen::Stage,
    tree::{Figure, Pointer},
    ui::{app::App, layout::Backdrop},
};

impl<A: App> Runtime<A> {
    pub(in crate::ui) fn paint_frame(&mut self, canvas: &mut Canvas, stage: &Stage) {
        let mut recorder = FrameRecorder::new(canvas);
        self.record_layers(&mut recorder, stage);
        self.painted = Some(recorder.paint(self.painted.as_ref()));
    }

    fn record_layers(&mut self, recorder: &mut FrameRecorder<'_>, stage: &Stage) {
        let theme = self.theme;
        recorder.commands(|canvas| canvas.fill(canvas.area(), theme.page));
        for (layer, display) in self.frame.layers.iter().zip(stage.displays()) {
            recorder.commands(|canvas| {
                if layer.backdrop == Backdrop::Dimmed {
                    canvas.tint(canvas.area(), Color::hex(0x0d1117), 120);
                }
                if layer.backdrop == Backdrop::Shadow {
                    paint_shadow(canvas, layer.panel, theme.page, theme.em());
                }
            });
            recorder.list(display, View::default(), &Pointer::default());
            let paintings = self.frame.paintings.iter();
            for painting in paintings.filter(|painting| painting.layer == *display.root().id()) {
                recorder.clipped_to(painting.clip, |recorder| {
                    (painting.paint)(recorder, &mut self.memory)
                });
            }
        }
        for note in &self.frame.overlays {
            recorder.list(note, View::default(), &Pointer::default());
        }
    }
}

fn paint_shadow(canvas: &mut Canvas, panel: Area, page: Color, em: f64) {
    let area = panel.inset(-1.0).shifted(Point::new(0.0, 1.0));
    let color = page.mix(Color::BLACK, 60);
    canvas
        .figure(Figure::Rounded { area, radius: em * 0.5, border: None, color }, Point::default());
}
