//! A stage as a [`Screen`] of its own, with no extension.

use std::time::Duration;

use super::{STATUS_HEIGHT, Stage, layer::StageLayer};
use crate::{
    geometry::Area,
    render::Canvas,
    screen::{Cursor, Input, Response, Screen, extension::NoExtension},
    tree::{Drawn, Id, Key, Modifiers, Seal, Sense, TextInput},
};

const FRAME_INTERVAL: Duration = Duration::from_micros(16_667);

impl Screen for Stage {
    fn input(&mut self, input: Input) -> Response {
        self.input_pass(&mut NoExtension).input(input)
    }

    fn key_repeated(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.input_pass(&mut NoExtension).key_repeated(key, modifiers)
    }

    fn input_method_text(&mut self, text: TextInput<'_>) -> Response {
        self.input_pass(&mut NoExtension).text(text)
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.paint_with(canvas, &mut NoExtension);
    }

    fn title(&self) -> String {
        self.root().placed().reported_id().to_string()
    }

    fn preferred_size(&self) -> (u32, u32) {
        let root = Area::from(self.layers[0].display.root().bounds());
        let side = |length: f64| length.clamp(1.0, 4096.0) as u32;
        (side(root.right + root.left), side(root.bottom + root.top + STATUS_HEIGHT))
    }

    fn cursor(&self) -> Cursor {
        let top = self.top();
        let route = top.capture.as_deref().unwrap_or(top.pointer.hovered());
        if top.drawn(route).and_then(Drawn::caret).is_some() {
            Cursor::Text
        } else {
            Cursor::Default
        }
    }

    fn input_method_caret(&self) -> Option<Area> {
        self.top().caret()
    }

    fn tick_interval(&self) -> Option<Duration> {
        let is_ticking = |layer: &StageLayer| layer.display.root().senses_within.has(Sense::Ticks);
        self.layers.iter().any(is_ticking).then_some(FRAME_INTERVAL)
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        self.layers.iter().rev().find_map(|layer| layer.display.area_of(id))
    }

    fn sealed_aim_at(&mut self, id: &Id, _: Seal) -> Option<Area> {
        self.input_pass(&mut NoExtension).aim_at(id)
    }
}
