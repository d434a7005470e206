//! Writes a scene as TOML.

use std::fmt::{self, Write};

use capsule_widgets::Rect;
use toml_writer::ToTomlValue;

use super::{BoxSpec, Scene, read::VERSION};
use crate::{
    cost::BOX,
    slicing::{Pacer, run_to_completion},
};

impl fmt::Display for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        run_to_completion(async |pacer| self.write(f, pacer).await)
    }
}

impl Scene {
    /// Returns the same text as `to_string`, and can pause between boxes.
    pub(crate) async fn text_in_slices(&self, pacer: &Pacer) -> String {
        let mut text = String::new();
        self.write(&mut text, pacer).await.expect("a string takes any text");
        text
    }

    async fn write(&self, out: &mut dyn Write, pacer: &Pacer) -> fmt::Result {
        pacer.expect(BOX * self.boxes.len() as u64);
        writeln!(out, "{}version = {VERSION}", self.outer_comments.top)?;
        for spec in &self.boxes {
            pacer.spend(BOX).await;
            self.write_box(spec, out)?;
        }
        match self.outer_comments.bottom.as_str() {
            "" => Ok(()),
            comments => write!(out, "\n{comments}"),
        }
    }

    fn write_box(&self, spec: &BoxSpec, out: &mut dyn Write) -> fmt::Result {
        writeln!(out, "\n{}[[box]]\nid = {}", spec.comments, spec.id.name().to_toml_value())?;
        if let Some(parent) = spec.parent {
            writeln!(out, "parent = {}", self.boxes[parent].id.name().to_toml_value())?;
        }
        let Rect { left, top, width, height } = spec.bounds;
        writeln!(out, "left = {left}\ntop = {top}\nwidth = {width}\nheight = {height}")?;
        if let Some(color) = &spec.color {
            writeln!(out, "color = {}", color.name().to_toml_value())?;
        }
        if spec.buttons != spec.parent.is_some() {
            writeln!(out, "buttons = {}", spec.buttons)?;
        }
        Ok(())
    }
}
