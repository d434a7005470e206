//! The features that a text area adds to a field: rows, the keys that move between them, and their
//! painting.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::{
    geometry::{Area, Direction, Point, Rect},
    text::{LINE_HEIGHT, ShapedLine, ShapingOptions, TextRow, WrappedText},
    tree::{Handled, Key, Modifiers, Painter, TextStyle, WidgetInput},
    widgets::{FieldColors, TextField, Track},
};

#[derive(Default)]
pub(super) struct Multiline {
    wrapped: WrappedText,
    /// The position of the scrolled text, relative to the control's corner. The height is that of
    /// the view.
    page: Rect,
    style: TextStyle,
    /// The horizontal position that consecutive presses of Up and Down keep the caret near.
    goal_x: Option<f64>,
    /// Whether the user has acted since the last view, so that the caret is to be scrolled to.
    follows_caret: bool,
}

pub(super) fn row_height(em: f64) -> i32 {
    (em * LINE_HEIGHT).ceil() as i32
}

impl Multiline {
    pub(super) fn handle(&mut self, field: &mut TextField, input: WidgetInput<'_>) -> Handled {
        self.wrapped.set_text(&field.with_composition().0);
        let goal_x = self.goal_x.take();
        let index = self.wrapped.row_index_of(field.buffer.caret());
        let right_to_left = self.wrapped.row(index).is_some_and(|row| row.options.right_to_left);
        match input {
            // A text area does not select all on gaining the focus, as one key would then replace
            // the whole text.
            WidgetInput::FocusGained => return Handled::Yes,
            WidgetInput::FocusLost => return field.edit(input, right_to_left),
            WidgetInput::PointerDown(at) if !field.is_composing() => {
                field.buffer.move_to(self.byte_at(at), false);
            }
            WidgetInput::PointerDragged(at) if !field.is_composing() => {
                field.buffer.move_to(self.byte_at(at), true);
            }
            WidgetInput::Key { key: Key::Enter, modifiers, .. }
                if !modifiers.control && !modifiers.alt && !field.is_composing() =>
            {
                field.buffer.insert("\n");
            }
            WidgetInput::Key { key, modifiers, .. }
                if !field.is_composing()
                    && let Some(byte) =
                        self.after_key(key, modifiers, field.buffer.caret(), goal_x) =>
            {
                field.buffer.move_to(byte, modifiers.shift);
            }
            _ if field.edit(input, right_to_left) == Handled::Yes => {}
            _ => {
                self.goal_x = goal_x;
                return Handled::No;
            }
        }
        self.follow_caret();
        Handled::Yes
    }

    pub(super) fn follow_caret(&mut self) {
        self.follows_caret = true;
    }

    /// The bytes at which lines are wrapped, as far as the text is laid out.
    pub(super) fn wraps(&self) -> Vec<usize> {
        let rows = self.wrapped.known_rows().iter();
        rows.filter(|row| row.is_wrapped).map(|row| row.bytes.end).collect()
    }

    /// Returns the byte to which a key that moves by rows takes the caret.
    fn after_key(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        caret: usize,
        goal_x: Option<f64>,
    ) -> Option<usize> {
        let index = self.wrapped.row_index_of(caret);
        let row = self.wrapped.row(index)?;
        let page = (self.page.height / row_height(self.style.size) - 1).max(1) as isize;
        let step = match key {
            _ if modifiers.control || modifiers.alt => return None,
            Key::Home => return Some(row.bytes.start),
            Key::End => return Some(self.last_caret(&row)),
            Key::Arrow(Direction::Up) => -1,
            Key::Arrow(Direction::Down) => 1,
            Key::PageUp => -page,
            Key::PageDown => page,
            _ => return None,
        };
        let x = goal_x.unwrap_or_else(|| self.x_of(&row, caret));
        self.goal_x = Some(x);
        Some(index.checked_add_signed(step).map_or(0, |index| self.byte_in_row(index, x)))
    }

    /// Returns the byte nearest to a point, which is relative to the control's corner.
    pub(super) fn byte_at(&mut self, at: Point) -> usize {
        let at = at - Area::from(self.page).corner();
        self.byte_in_row((at.y / f64::from(row_height(self.style.size))) as usize, at.x)
    }

    fn byte_in_row(&mut self, index: usize, x: f64) -> usize {
        let Some(row) = self.wrapped.row(index) else { return self.wrapped.text().len() };
        let line = self.wrapped.line(&row);
        let byte = line.byte_at((x - self.indent(&line)) / self.style.size);
        (row.bytes.start + byte).min(self.last_caret(&row))
    }

    /// Returns the last position for the caret in a row. A caret at the very end of a wrapped row
    /// would be shown at the start of the next row.
    fn last_caret(&self, row: &TextRow) -> usize {
        let last_letter = self.wrapped.text()[row.bytes.clone()].graphemes(true).next_back();
        row.bytes.end - last_letter.filter(|_| row.is_wrapped).map_or(0, str::len)
    }

    fn x_of(&self, row: &TextRow, byte: usize) -> f64 {
        let line = self.wrapped.line(row);
        self.indent(&line) + line.caret_x(byte - row.bytes.start) * self.style.size
    }

    /// Returns where a line starts. A paragraph that runs right to left is aligned to the right.
    fn indent(&self, line: &ShapedLine) -> f64 {
        let slack = f64::from(self.page.width) - line.width * self.style.size;
        if line.options.right_to_left { slack } else { 0.0 }
    }

    /// Wraps the text to `room`, and updates the vertical scroll position `down`.
    pub(super) fn lay_out(
        &mut self,
        field: &TextField,
        room: Rect,
        style: TextStyle,
        down: &mut Track,
    ) {
        let (text, _, caret) = field.with_composition();
        self.style = style;
        self.wrapped.set_text(&text);
        self.wrapped.set_width(f64::from(room.width) / style.size, style.face);
        let height = row_height(style.size);
        let pixels = |rows: usize| i32::try_from(rows).unwrap_or(i32::MAX).saturating_mul(height);
        if std::mem::take(&mut self.follows_caret) {
            let top = pixels(self.wrapped.row_index_of(caret));
            down.offset = down.offset.max(top.saturating_add(height) - room.height).min(top);
        }
        self.wrapped.row((down.offset.saturating_add(room.height) / height) as usize);
        down.view = room.height;
        down.content = pixels(self.wrapped.estimated_count());
        down.scroll_to(down.offset.into());
        self.page = room.moved(Direction::Up, down.offset);
    }

    /// Paints the rows that are in `window`, and returns the caret's bounds if it is in one of
    /// them.
    pub(super) fn paint(
        &mut self,
        field: &TextField,
        window: Rect,
        colors: FieldColors,
        painter: &mut Painter,
    ) -> Option<Rect> {
        let (_, composed, caret) = field.with_composition();
        let selection = field.buffer.selection();
        let height = row_height(self.style.size);
        let first = (window.top - self.page.top).max(0) / height;
        let cut = |rect: Rect| {
            let top = rect.top.max(window.top);
            let bottom = (rect.top + rect.height).min(window.top + window.height);
            Rect { top, height: (bottom - top).max(0), ..rect }
        };
        let mut caret_bounds = None;
        for index in first..=first + window.height / height + 1 {
            let Some(row) = self.wrapped.row(index as usize) else { break };
            let top = (i64::from(self.page.top) + i64::from(index) * i64::from(height)) as i32;
            let strip = Rect { top, height, ..window };
            for selected in self.covered(&row, selection.clone(), strip) {
                painter.fill(cut(selected), colors.selection);
            }
            let left = f64::from(self.page.left) + self.indent(&self.wrapped.line(&row));
            let start = Point::new(left, Area::from(strip).center().y);
            painter.line(window, start, &self.directed_text(&row), self.style);
            for composed in self.covered(&row, composed.clone(), strip) {
                painter
                    .fill(cut(Rect { top: top + height - 1, height: 1, ..composed }), colors.text);
            }
            if row.bytes.contains(&caret) || caret == row.bytes.end && !row.is_wrapped {
                let x = (self.x_of(&row, caret).round() as i32).min(self.page.width).max(0);
                caret_bounds = Some(cut(Rect::new(self.page.left + x, top, 1, height)));
            }
        }
        caret_bounds
    }

    /// Returns a row's text for painting. A row is painted by itself, so it may need a mark that
    /// gives it its paragraph's direction.
    fn directed_text(&self, row: &TextRow) -> String {
        let text = &self.wrapped.text()[row.bytes.clone()];
        match row.options.right_to_left {
            _ if ShapingOptions::of(text, self.style.face) == row.options => text.into(),
            true => format!("\u{200f}{text}"),
            false => format!("\u{200e}{text}"),
        }
    }

    /// Returns the rectangles that these bytes cover in a row. A line break among them is shown as
    /// wide as a space.
    fn covered(&self, row: &TextRow, bytes: Range<usize>, strip: Rect) -> Vec<Rect> {
        let line = self.wrapped.line(row);
        let within = |byte: usize| byte.clamp(row.bytes.start, row.bytes.end) - row.bytes.start;
        let mut spans = line.spans(within(bytes.start)..within(bytes.end), 0.0..line.width);
        if bytes.contains(&row.bytes.end) && !row.is_wrapped {
            let start = if row.options.right_to_left { -0.3 } else { line.width };
            spans.push(start..start + 0.3);
        }
        let to_x =
            |ems: f64| self.page.left + (self.indent(&line) + ems * self.style.size).round() as i32;
        let rect = |span: Range<f64>| Rect {
            left: to_x(span.start),
            width: to_x(span.end) - to_x(span.start),
            ..strip
        };
        spans.into_iter().map(rect).collect()
    }
}
