//! Draws a bitmap chart's text with the toolkit, because plotters neither shapes text nor falls
//! back to another font.

use std::cell::RefCell;

use capsule_widgets::{Canvas, Color, TextStyle};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    text_anchor::{HPos, VPos},
};

/// plotters sizes text by its height, which in DejaVu Sans is this many ems.
pub(super) const EMS_PER_HEIGHT: f64 = 1.164;

type BackendResult<T, B> = Result<T, DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

pub(super) struct ShapedTextBackend<B> {
    backend: B,
    /// The canvas on which each text is first drawn in black on white. It is in a `RefCell` because
    /// plotters measures text through `&self`.
    mask: RefCell<Canvas>,
}

impl<B> ShapedTextBackend<B> {
    pub(super) fn new(backend: B) -> Self {
        Self { backend, mask: RefCell::new(Canvas::new(1, 1, 1.0)) }
    }
}

fn black(style: &impl BackendTextStyle) -> TextStyle {
    TextStyle::new(style.size() / EMS_PER_HEIGHT, Color::BLACK)
}

impl<B: DrawingBackend> DrawingBackend for ShapedTextBackend<B> {
    type ErrorType = B::ErrorType;

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> BackendResult<(u32, u32), B> {
        let width = self.mask.borrow_mut().text_width(text, black(style));
        Ok((width.ceil() as u32, style.size() as u32))
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        anchor: BackendCoord,
    ) -> BackendResult<(), B> {
        let (width, height) = self.estimate_text_size(text, style)?;
        let width = width.max(1) as i32;
        let height = height as i32;
        // Accents and other marks may reach above and below the line.
        let margin = height / 2;
        let mask = self.mask.get_mut();
        mask.resize(width as u32, (height + 2 * margin) as u32, 1.0);
        mask.fill(mask.area(), Color::WHITE);
        mask.text(mask.area(), text, black(style));

        let left = match style.anchor().h_pos {
            HPos::Left => 0,
            HPos::Center => -width / 2,
            HPos::Right => -width,
        };
        let top = match style.anchor().v_pos {
            VPos::Top => 0,
            VPos::Center => -height / 2,
            VPos::Bottom => -height,
        };
        for (pixel, index) in mask.pixels().zip(0..) {
            let coverage = f64::from(255 - (pixel & 0xff)) / 255.0;
            if coverage > 0.0 {
                let x = left + index % width;
                let y = top - margin + index / width;
                let (x, y) = style.transform().transform(x, y);
                let ink = BackendColor { alpha: style.color().alpha * coverage, ..style.color() };
                self.backend.draw_pixel((anchor.0 + x, anchor.1 + y), ink)?;
            }
        }
        Ok(())
    }

    fn get_size(&self) -> (u32, u32) {
        self.backend.get_size()
    }

    fn ensure_prepared(&mut self) -> BackendResult<(), B> {
        self.backend.ensure_prepared()
    }

    fn present(&mut self) -> BackendResult<(), B> {
        self.backend.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> BackendResult<(), B> {
        self.backend.draw_pixel(point, color)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> BackendResult<(), B> {
        self.backend.draw_rect(from, to, style, fill)
    }
}

#[cfg(test)]
mod tests {
    use plotters::prelude::*;

    use super::*;

    fn drawn(text: &str) -> Vec<u8> {
        let mut rgb = vec![u8::MAX; 80 * 40 * 3];
        let style = ("sans-serif", 24.0).into_font().color(&BLACK);
        let mut backend = ShapedTextBackend::new(BitMapBackend::with_buffer(&mut rgb, (80, 40)));
        backend.draw_text(text, &style, (4, 4)).unwrap();
        drop(backend);
        rgb
    }

    #[test]
    fn arabic_is_joined_and_runs_right_to_left() {
        let joined_forms_from_the_left = "\u{202d}\u{fe96}\u{fef4}\u{fe91}";
        assert!(drawn("بيت") == drawn(joined_forms_from_the_left));
        assert!(drawn("بيت") != drawn(""));
    }
}
