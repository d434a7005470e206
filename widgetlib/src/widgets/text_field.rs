mod buffer;
mod visible_text;

use std::{borrow::Cow, ops::Range};

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Area, Color, Direction, Point, Rect},
    text::ShapingOptions,
    tree::{
        Event, EventContext, Handled, Id, Key, Modifiers, Painter, Refusal, Sense, TextInput,
        TextStyle, Typeface, Widget, WidgetInput,
    },
    widgets::palette,
};
pub(crate) use buffer::Buffer;
use buffer::TextUnit;
pub(crate) use visible_text::PADDING;
use visible_text::{FieldView, VisibleText};

const FONT_SIZE: f64 = 14.0;

/// The colours of a field's contents.
#[derive(Clone, Copy)]
pub(crate) struct FieldColors {
    pub(crate) text: Color,
    pub(crate) placeholder: Color,
    pub(crate) selection: Color,
}

/// A widget for editing one line of text, in any script. It sends [`TextChanged`] when the user
/// changes the text.
#[derive(Clone, Debug, Encapsulated)]
pub struct TextField {
    id: Id,
    bounds: Rect,
    pub(crate) buffer: Buffer,
    /// The font size, which is the length of an em.
    size: f64,
    face: Typeface,
    /// The unfinished text of an input method. It is shown at the caret, but is not yet in the
    /// buffer.
    composing: String,
    composing_caret: usize,
    /// The bytes that a browser is composing. A browser puts them in the buffer at once.
    pub(crate) underlined: Range<usize>,
    scroll: f64,
    /// Whether the field scrolls to keep the caret in view. This is off until the user acts, so
    /// that a long text first shows its start.
    follows_caret: bool,
    placeholder: String,
    is_invalid: bool,
}

/// The message from a [`TextField`] whose text has changed. Refusing it undoes the change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextChanged {
    /// The field's id.
    pub id: Id,
    /// The field's new text.
    pub text: String,
}

impl TextField {
    /// Creates a field that holds `text` on one line, with the caret at its end. A good height is
    /// 32.
    pub fn new(id: impl Into<Id>, bounds: Rect, text: &str) -> Self {
        Self {
            id: id.into(),
            bounds,
            buffer: Buffer::with_text(text, false),
            size: FONT_SIZE,
            face: Typeface::REGULAR,
            composing: String::new(),
            composing_caret: 0,
            underlined: 0..0,
            scroll: if ShapingOptions::of(text, Typeface::REGULAR).right_to_left {
                f64::INFINITY
            } else {
                0.0
            },
            follows_caret: false,
            placeholder: String::new(),
            is_invalid: false,
        }
    }

    /// Sets the text that is shown faintly while the field is empty.
    #[must_use]
    pub fn placeholder(self, placeholder: &str) -> Self {
        Self { placeholder: placeholder.into(), ..self }
    }

    /// Sets whether the field is marked in red as invalid. An invalid field can still be edited.
    #[must_use]
    pub fn invalid(self, is_invalid: bool) -> Self {
        Self { is_invalid, ..self }
    }

    /// Returns the field's text.
    pub fn text(&self) -> &str {
        self.buffer.text()
    }

    pub(crate) fn set_size(&mut self, bounds: Rect, em: f64, face: Typeface) {
        self.bounds = bounds;
        self.size = em;
        self.face = face;
    }

    /// Returns the text with any composition inserted, the bytes of the composition, and the
    /// caret's byte offset.
    pub(crate) fn with_composition(&self) -> (Cow<'_, str>, Range<usize>, usize) {
        let at = self.buffer.caret();
        let mut text = Cow::from(self.text());
        if !self.is_composing() {
            return (text, self.underlined.clone(), at);
        }
        text.to_mut().insert_str(at, &self.composing);
        (text, at..at + self.composing.len(), at + self.composing_caret)
    }

    /// Returns whether an input method is composing, during which it controls the keys and the
    /// caret.
    pub(crate) fn is_composing(&self) -> bool {
        !self.composing.is_empty()
    }

    /// Returns the byte offset that is nearest to `x`.
    pub(crate) fn byte_at(&self, x: f64) -> usize {
        self.visible_text().byte_at(x)
    }

    /// Paints all but the background: the text or the placeholder, the selection and the caret.
    pub(crate) fn paint_text(&self, painter: &mut Painter, colors: FieldColors) {
        let visible = self.visible_text();
        let window = self.inner(PADDING - 2);
        if visible.text.is_empty() {
            let faint = TextStyle::new(self.size, colors.placeholder);
            painter.text(self.inner(PADDING), &self.placeholder, faint);
        }
        for selected in visible.covered(self.buffer.selection(), window) {
            painter.fill(selected, colors.selection);
        }
        let style = TextStyle { face: self.face, ..TextStyle::new(self.size, colors.text) };
        let start = Point::new(visible.left, Area::from(window).center().y);
        painter.line(window, start, &visible.text, style);
        for composed in visible.covered(visible.composed.clone(), window) {
            let underline = composed.moved(Direction::Down, composed.height - 1);
            painter.fill(underline.sized(composed.width, 1), colors.text);
        }
        painter.caret(visible.caret());
    }

    pub(crate) fn handle_input(&mut self, input: WidgetInput<'_>) -> Handled {
        match input {
            WidgetInput::FocusGained => {
                self.buffer.select_all();
                self.follows_caret = false;
                return Handled::Yes;
            }
            WidgetInput::FocusLost => return self.edit(input, false),
            WidgetInput::PointerDown(at) if !self.is_composing() => {
                self.buffer.move_to(self.byte_at(at.x), false);
            }
            WidgetInput::PointerDragged(at) if !self.is_composing() => {
                self.buffer.move_to(self.byte_at(at.x), true);
            }
            _ => {
                let right_to_left = ShapingOptions::of(self.text(), self.face).right_to_left;
                if self.edit(input, right_to_left) == Handled::No {
                    return Handled::No;
                }
            }
        }
        self.follows_caret = true;
        self.scroll = self.visible_text().scroll;
        Handled::Yes
    }

    /// Handles the inputs that depend only on the text's direction, and not on where it is shown.
    pub(crate) fn edit(&mut self, input: WidgetInput<'_>, right_to_left: bool) -> Handled {
        match input {
            WidgetInput::FocusLost => {
                self.compose("", 0);
                self.buffer.move_to(self.buffer.caret(), false);
            }
            WidgetInput::Text(TextInput::Composing(text, caret)) => self.compose(text, caret),
            WidgetInput::Text(TextInput::Commit(text)) => {
                self.compose("", 0);
                self.buffer.insert(text);
            }
            WidgetInput::Key { .. }
            | WidgetInput::PointerDown(_)
            | WidgetInput::PointerDragged(_)
                if self.is_composing() => {}
            WidgetInput::Key { key, modifiers, .. } => {
                return self.handle_key(key, modifiers, right_to_left);
            }
            _ => return Handled::No,
        }
        Handled::Yes
    }

    fn handle_key(&mut self, key: Key, modifiers: Modifiers, right_to_left: bool) -> Handled {
        let Modifiers { shift, control, alt } = modifiers;
        let unit = if control { TextUnit::Word } else { TextUnit::Grapheme };
        match key {
            _ if alt => return Handled::No,
            Key::Char('a' | 'A') if control => self.buffer.select_all(),
            Key::Char(letter) if !control => self.buffer.insert(letter.encode_utf8(&mut [0; 4])),
            Key::Backspace => self.buffer.delete(unit, false),
            Key::Delete => self.buffer.delete(unit, true),
            Key::Home => self.buffer.move_to(0, shift),
            Key::End => self.buffer.move_to(self.text().len(), shift),
            Key::Arrow(side @ (Direction::Left | Direction::Right)) => {
                self.buffer.move_by(unit, (side == Direction::Left) == right_to_left, shift);
            }
            _ => return Handled::No,
        }
        Handled::Yes
    }

    fn compose(&mut self, text: &str, caret: usize) {
        if !text.is_empty() {
            self.buffer.insert("");
        }
        self.composing = text.into();
        self.underlined = 0..0;
        self.composing_caret = text.floor_char_boundary(caret);
    }

    fn visible_text(&self) -> VisibleText {
        let (text, composed, caret) = self.with_composition();
        let Self { bounds, size, face, scroll, follows_caret, .. } = *self;
        VisibleText::new(
            text,
            composed,
            caret,
            FieldView { bounds, size, face, scroll, follows_caret },
        )
    }

    /// Returns the field's rectangle without a margin at each side, or the border above and below.
    fn inner(&self, margin: i32) -> Rect {
        let Rect { width, height, .. } = self.bounds;
        Rect::new(margin, 1, width.max(2 * margin) - 2 * margin, height.max(2) - 2)
    }
}

impl Widget for TextField {
    id_and_bounds_from_fields!();

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let Some(input) = event.input(&self.id) else { return Ok(Handled::No) };
        let before = self.text().to_owned();
        let handled = self.handle_input(input);
        if self.text() != before {
            context.send(TextChanged { id: self.id.clone(), text: self.text().into() });
        }
        Ok(handled)
    }

    fn paint(&self, painter: &mut Painter) {
        painter.sense(Sense::Pointer);
        painter.sense(Sense::Keys);
        let (border, background) = match self.is_invalid {
            true => (palette::DANGER, Color::WHITE.mix(palette::DANGER, 16)),
            false => (palette::BORDER, Color::WHITE),
        };
        painter.fill(self.bounds.at(0, 0), border);
        painter.fill(self.inner(1), background);

        let colors = FieldColors {
            text: palette::TEXT,
            placeholder: palette::FAINT_TEXT,
            selection: palette::SELECTION,
        };
        self.paint_text(painter, colors);
    }
}
