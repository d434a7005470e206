//! A field's text as it appears: with what is being composed, shaped, and scrolled.

use std::{borrow::Cow, ops::Range, rc::Rc};

use crate::{
    geometry::Rect,
    text::{LINE_HEIGHT, ShapedLine, editable_line},
    tree::Typeface,
};

/// The space between the field's sides and its text.
pub(crate) const PADDING: i32 = 9;

/// The properties of a field that decide where its text appears.
#[derive(Clone, Copy)]
pub(super) struct FieldView {
    pub(super) bounds: Rect,
    pub(super) size: f64,
    pub(super) face: Typeface,
    pub(super) scroll: f64,
    pub(super) follows_caret: bool,
}

/// A field's text, laid out for painting. Positions are relative to the field's top left corner.
pub(super) struct VisibleText {
    pub(super) text: String,
    /// The bytes of `text` that are being composed.
    pub(super) composed: Range<usize>,
    /// The width of the text that is scrolled out of view on the left.
    pub(super) scroll: f64,
    /// The position of the text's left end.
    pub(super) left: f64,
    line: Rc<ShapedLine>,
    caret: usize,
    size: f64,
    top: i32,
    height: i32,
}

impl VisibleText {
    pub(super) fn new(
        text: Cow<'_, str>,
        composed: Range<usize>,
        caret: usize,
        field: FieldView,
    ) -> Self {
        let line = editable_line(&text, field.face);

        let room = f64::from(field.bounds.width.saturating_sub(2 * PADDING).max(0));
        let overflow = line.width * field.size - room;
        let mut scroll = field.scroll;
        if field.follows_caret {
            let caret_x = line.caret_x(caret) * field.size;
            scroll = scroll.min(caret_x).max(caret_x - room);
        }
        let scroll = match overflow < 0.0 && line.options.right_to_left {
            true => overflow,
            false => scroll.min(overflow).max(0.0),
        };
        let height = (field.size * LINE_HEIGHT).round() as i32;
        Self {
            text: text.into_owned(),
            composed,
            scroll,
            left: f64::from(PADDING) - scroll,
            line,
            caret,
            size: field.size,
            top: field.bounds.height.saturating_sub(height) / 2,
            height,
        }
    }

    pub(super) fn byte_at(&self, x: f64) -> usize {
        self.line.byte_at(self.to_ems(x))
    }

    pub(super) fn caret(&self) -> Rect {
        Rect::new(self.to_x(self.line.caret_x(self.caret)), self.top, 1, self.height)
    }

    /// Returns the rectangles that these bytes cover inside `window`.
    pub(super) fn covered(&self, bytes: Range<usize>, window: Rect) -> Vec<Rect> {
        let in_window = |ems: f64| self.to_x(ems).max(window.left).min(window.right() as i32);
        let rect = |span: Range<f64>| {
            let left = in_window(span.start);
            let right = in_window(span.end);
            Rect::new(left, self.top, right - left, self.height)
        };
        let view = self.to_ems(window.left.into())..self.to_ems(window.right() as f64);
        self.line.spans(bytes, view).into_iter().map(rect).collect()
    }

    fn to_ems(&self, x: f64) -> f64 {
        (x - self.left) / self.size
    }

    fn to_x(&self, ems: f64) -> i32 {
        (self.left + ems * self.size).round() as i32
    }
}
