//! Text, in DejaVu Sans.

use std::collections::HashMap;

use fontdue::{Font, FontSettings, Metrics};

use super::raster::{Pixels, Raster};
use crate::tree::{Align, TextStyle};

const LINE_HEIGHT: f64 = 1.3;
/// From the middle of a line down to its baseline, in ems.
const BASELINE: f64 = 0.36;
/// In device pixels. Smaller text is a smudge; larger would be slow to rasterise.
const SIZES: std::ops::RangeInclusive<f64> = 4.0..=512.0;
/// Zooming makes glyphs in ever new sizes.
const MOST_GLYPHS: usize = 4096;

pub(super) struct Typesetter {
    /// Regular, then bold.
    fonts: [Font; 2],
    glyphs: HashMap<(char, bool, u32), (Metrics, Vec<u8>)>,
}

impl Typesetter {
    pub(super) fn new() -> Self {
        let load = |bytes: &[u8]| {
            let settings = FontSettings { load_substitutions: false, ..FontSettings::default() };
            Font::from_bytes(bytes, settings).expect("the built-in font is valid")
        };
        Self {
            fonts: [dejavu::sans::regular(), dejavu::sans::bold()].map(load),
            glyphs: HashMap::new(),
        }
    }

    pub(super) fn width(&self, text: &str, style: TextStyle) -> f64 {
        text.chars().map(|letter| self.advance(letter, style)).sum()
    }

    /// `style.size` is in device pixels.
    pub(super) fn write(
        &mut self,
        raster: &mut Raster,
        within: Pixels,
        text: &str,
        style: TextStyle,
    ) {
        let area = within.area();
        if !(style.size >= *SIZES.start() && area.intersects(raster.whole().area())) {
            return;
        }
        let style = TextStyle { size: style.size.min(*SIZES.end()), ..style };
        let line_height = style.size * LINE_HEIGHT;
        let most_lines = ((area.height() / line_height) as usize).max(1);
        let lines = self.wrap(text, area.width(), most_lines, style);
        let mut middle = area.center().y - line_height * (lines.len() as f64 - 1.0) / 2.0;
        for line in &lines {
            let slack = area.width() - self.width(line, style);
            let mut x = match style.align {
                Align::Left => area.left,
                Align::Center => area.left + slack / 2.0,
                Align::Right => area.left + slack,
            };
            let baseline = (middle + style.size * BASELINE).round() as i32;
            for letter in line.chars() {
                x += self.stamp(raster, letter, (x.round() as i32, baseline), style);
            }
            middle += line_height;
        }
    }

    fn advance(&self, letter: char, style: TextStyle) -> f64 {
        self.fonts[usize::from(style.bold)].metrics(letter, style.size as f32).advance_width.into()
    }

    fn wrap(&self, text: &str, width: f64, most_lines: usize, style: TextStyle) -> Vec<String> {
        let mut lines = Vec::new();
        let mut rest = text;
        while !rest.is_empty() && lines.len() < most_lines {
            let end = self.fitting(rest, width, style);
            let (line, after) = rest.split_at(end);
            if !after.is_empty() && lines.len() + 1 == most_lines {
                let kept = self.fitting(rest, width - self.advance('…', style), style);
                lines.push(format!("{}…", rest[..kept].trim_end()));
                break;
            }
            if line.is_empty() && !after.starts_with('\n') {
                // Not even one letter fits.
                break;
            }
            let mid_word = !after.is_empty() && !after.starts_with([' ', '\n']);
            let end = line.rfind(' ').filter(|_| mid_word).unwrap_or(end);
            lines.push(rest[..end].to_owned());
            rest = rest[end..].strip_prefix([' ', '\n']).unwrap_or(&rest[end..]);
        }
        lines
    }

    /// The length of the longest start of `text` that fits on one line.
    fn fitting(&self, text: &str, width: f64, style: TextStyle) -> usize {
        let mut used = 0.0;
        let overflow = text.char_indices().find(|&(_, letter)| {
            used += self.advance(letter, style);
            letter == '\n' || used > width + 0.5
        });
        overflow.map_or(text.len(), |(index, _)| index)
    }

    /// Draws one glyph, and returns its advance.
    fn stamp(
        &mut self,
        raster: &mut Raster,
        letter: char,
        (x, baseline): (i32, i32),
        style: TextStyle,
    ) -> f64 {
        if self.glyphs.len() > MOST_GLYPHS {
            self.glyphs.clear();
        }
        let size = style.size as f32;
        let (metrics, coverage) = (self.glyphs.entry((letter, style.bold, size.to_bits())))
            .or_insert_with(|| self.fonts[usize::from(style.bold)].rasterize(letter, size));
        let (left, bottom) = (x + metrics.xmin, baseline - metrics.ymin);
        let (right, top) = (left + metrics.width as i32, bottom - metrics.height as i32);
        raster.blend(Pixels { left, top, right, bottom }, style.color, |column, row| {
            coverage[row as usize * metrics.width + column as usize]
        });
        metrics.advance_width.into()
    }
}
