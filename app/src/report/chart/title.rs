//! Makes a title fit across a chart.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::theme::{DrawResult, MARGIN, WIDTH, font};

pub(super) const HEIGHT: u32 = 56;
const SIZES: [u32; 4] = [19, 17, 15, 13];
/// The number of letters that are kept before a cut. The middle is cut, because a title starts with
/// a name and ends with figures.
const HEAD: usize = 16;

/// Draws the title, and returns the area that is left below it.
pub(super) fn draw<B: DrawingBackend>(
    area: &DrawingArea<B, Shift>,
    title: &str,
    scale: u32,
) -> DrawResult<B, DrawingArea<B, Shift>> {
    let (text, style) = fitted(area, title, scale);
    let middle = ((WIDTH * scale / 2) as i32, (32 * scale) as i32);
    area.draw_text(&text, &style.pos(Pos::new(HPos::Center, VPos::Center)), middle)?;
    Ok(area.split_vertically(HEIGHT * scale).1)
}

/// Makes the title fit by using a smaller font, and if that is not enough, by cutting letters out
/// of it.
fn fitted<B: DrawingBackend>(
    area: &DrawingArea<B, Shift>,
    title: &str,
    scale: u32,
) -> (String, TextStyle<'static>) {
    let fits = |text: &str, size: u32| {
        let (width, _) = area.estimate_text_size(text, &font(size, scale)).unwrap_or_default();
        // A viewer sets Chinese, Japanese and Korean in a font of its own, wider than we measure.
        let wide_letters = text.chars().filter(|&letter| letter >= '\u{2e80}').count() as u32;
        width + wide_letters * size * scale / 3 <= (WIDTH - 2 * MARGIN) * scale
    };
    if let Some(size) = SIZES.into_iter().find(|&size| fits(title, size)) {
        return (title.into(), font(size, scale));
    }
    let smallest: u32 = SIZES[SIZES.len() - 1];
    let head: String = title.chars().take(HEAD).collect();
    let mut cuts =
        title.char_indices().skip(HEAD).map(|(at, _)| format!("{head}…{}", &title[at..]));
    (cuts.find(|text| fits(text, smallest)).unwrap_or_default(), font(smallest, scale))
}
