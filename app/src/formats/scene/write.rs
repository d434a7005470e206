//! From a scene to TOML.

use std::fmt;

use capsule_widgets::Rect;
use toml_writer::ToTomlValue;

use super::{Scene, read::VERSION};

impl fmt::Display for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}version = {VERSION}", self.margins.top)?;
        for spec in &self.boxes {
            writeln!(f, "\n{}[[box]]\nid = {}", spec.comments, spec.id.name().to_toml_value())?;
            if let Some(parent) = spec.parent {
                writeln!(f, "parent = {}", self.boxes[parent].id.name().to_toml_value())?;
            }
            let Rect { left, top, width, height } = spec.bounds;
            writeln!(f, "left = {left}\ntop = {top}\nwidth = {width}\nheight = {height}")?;
            if let Some(color) = &spec.color {
                writeln!(f, "color = {}", color.name().to_toml_value())?;
            }
            if spec.buttons != spec.parent.is_some() {
                writeln!(f, "buttons = {}", spec.buttons)?;
            }
        }
        match self.margins.bottom.as_str() {
            "" => Ok(()),
            comments => write!(f, "\n{comments}"),
        }
    }
}
