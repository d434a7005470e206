//! The small print under a chart: its notes, and the command that made it.

use capsule_widgets::{Canvas, Color, TextStyle};
use plotters::{coord::Shift, prelude::*};

use super::{
    text_backend::EMS_PER_HEIGHT,
    theme::{DrawResult, MARGIN, WIDTH, font},
};
use crate::{names::isolated, report::Invocation};

const SIZE: u32 = 13;
const LINE: u32 = 17;

pub(super) struct Footer {
    lines: Vec<String>,
}

impl Footer {
    pub(super) fn new(notes: &[String], invocation: &Invocation) -> Self {
        let mut canvas = Canvas::new(1, 1, 1.0);
        let style = TextStyle::new(f64::from(SIZE) / EMS_PER_HEIGHT, Color::BLACK);
        let mut fits = |text: &str| canvas.text_width(text, style) <= f64::from(WIDTH - 3 * MARGIN);
        let mut lines = Vec::new();
        for note in notes {
            lines.extend(wrapped(note.split(' ').map(str::to_owned), "", &mut fits));
        }
        lines.push(Invocation::lead());
        // Each broken line of the command ends in a backslash, so that a shell would join the lines
        // again.
        lines.extend(wrapped(invocation.phrases.iter().map(isolated), "\\", &mut fits));
        Self { lines }
    }

    pub(super) fn height(&self) -> u32 {
        LINE * (self.lines.len() as u32 + 1)
    }

    pub(super) fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        scale: u32,
    ) -> DrawResult<B> {
        let style = font(SIZE, scale).color(&RGBColor(87, 96, 106));
        self.lines.iter().zip(0..).try_for_each(|(line, row)| {
            area.draw_text(line, &style, ((MARGIN * scale) as i32, (row * LINE * scale) as i32))
        })
    }
}

/// Wraps the phrases into lines, and ends each line but the last with `mark`. A phrase is broken
/// only if no line can hold it.
fn wrapped(
    phrases: impl Iterator<Item = String>,
    mark: &str,
    fits: &mut impl FnMut(&str) -> bool,
) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for phrase in phrases {
        if !line.is_empty() {
            line.push(' ');
        }
        if fits(&format!("{line}{phrase}")) {
            line += &phrase;
            continue;
        }
        for (at, letter) in phrase.char_indices() {
            if at == 0 && !line.is_empty() || !fits(&line) {
                lines.push(std::mem::take(&mut line) + mark);
            }
            line.push(letter);
        }
    }
    lines.push(line);
    lines
}
