use std::rc::Rc;

use capsule_protocol::Encapsulated;
use smallvec::SmallVec;

use crate::{
    geometry::{Area, Color, Direction, Point, Rect},
    tree::{Id, Image, Sense, Senses},
};

/// Records how one widget looks, from back to front, relative to its own top left corner.
/// Nothing is painted outside the widget's bounds, or outside those of any widget around it.
#[derive(Debug)]
pub struct Painter {
    pub(crate) shapes: Shapes,
    pub(crate) senses: Senses,
}

/// A widget's shapes. One is stored inline, because most widgets have only one.
pub(crate) type Shapes = SmallVec<[Shape; 1]>;

/// One thing that a widget paints: `Frame` is a box, and `Key` is a button. The large variants are
/// behind an `Rc`, because each draw of a view clones them.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) enum Shape {
    Frame { color: Color, label: Id },
    Key { color: Color, face: Face, enabled: bool },
    Fill { rect: Rect, color: Color },
    Text(Rc<(Rect, String, TextStyle)>),
    Line(Rc<Unwrapped>),
    Caret(Rect),
    Figure(Rc<Figure>),
    Image(Rc<ScaledImage>),
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct ScaledImage {
    pub(crate) image: Image,
    pub(crate) area: Area,
    pub(crate) opacity: f32,
}

/// A shape with smooth edges.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum Figure {
    /// A rounded rectangle. With a `border`, only a band of that width inside its edge is painted.
    Rounded {
        area: Area,
        radius: f64,
        border: Option<f64>,
        color: Color,
    },
    Stroke {
        from: Point,
        to: Point,
        width: f64,
        color: Color,
    },
}

/// One line of text that is not wrapped, and is clipped to `window`.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct Unwrapped {
    pub(crate) window: Rect,
    /// The position of the middle of the text's left end.
    pub(crate) start: Point,
    pub(crate) text: String,
    pub(crate) style: TextStyle,
}

/// The content that a button shows.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) enum Face {
    Id,
    Text(Rc<str>),
    Arrow(Direction),
}

impl Painter {
    /// Fills the whole widget, draws a border, and writes `label` where no child hides it.
    pub fn frame(&mut self, color: Color, label: &Id) {
        self.shapes.push(Shape::Frame { color, label: label.clone() });
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, rect: Rect, color: Color) {
        self.shapes.push(Shape::Fill { rect, color });
    }

    /// Writes text, wrapped to `rect` and centred in it from top to bottom.
    pub fn text(&mut self, rect: Rect, text: &str, style: TextStyle) {
        self.owned_text(rect, text.into(), style);
    }

    /// Asks for a kind of [input](crate::Event::input), until the widget is next painted.
    pub fn sense(&mut self, sense: Sense) {
        self.senses = self.senses.union(sense.into());
    }

    /// Marks where text would be entered. While the widget has the focus, a caret is shown there
    /// and the input method is on.
    pub fn caret(&mut self, rect: Rect) {
        self.shapes.push(Shape::Caret(rect));
    }

    pub(crate) fn owned_text(&mut self, rect: Rect, text: String, style: TextStyle) {
        self.shapes.push(Shape::Text(Rc::new((rect, text, style))));
    }

    pub(crate) fn line(&mut self, window: Rect, start: Point, text: &str, style: TextStyle) {
        self.shapes.push(Shape::Line(Rc::new(Unwrapped {
            window,
            start,
            text: text.into(),
            style,
        })));
    }

    pub(crate) fn blank() -> Self {
        Self { shapes: Shapes::new(), senses: Senses::default() }
    }

    pub(crate) fn rounded(&mut self, area: Area, radius: f64, color: Color) {
        self.figure(Figure::Rounded { area, radius, border: None, color });
    }

    pub(crate) fn border(&mut self, area: Area, radius: f64, width: f64, color: Color) {
        self.figure(Figure::Rounded { area, radius, border: Some(width), color });
    }

    /// Draws a line from each point to the next.
    pub(crate) fn strokes(&mut self, points: &[Point], width: f64, color: Color) {
        for &[from, to] in points.array_windows() {
            self.figure(Figure::Stroke { from, to, width, color });
        }
    }

    pub(crate) fn image(&mut self, image: Image, area: Area, opacity: f32) {
        self.shapes.push(Shape::Image(Rc::new(ScaledImage { image, area, opacity })));
    }

    fn figure(&mut self, figure: Figure) {
        // A control has a few figures and its text, so one allocation is then enough.
        if self.shapes.is_empty() {
            self.shapes.reserve(4);
        }
        self.shapes.push(Shape::Figure(Rc::new(figure)));
    }

    pub(crate) fn button(&mut self, color: Color, face: Face, enabled: bool) {
        self.shapes.push(Shape::Key { color, face, enabled });
    }
}

/// The choice of built-in font for some text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Encapsulated)]
pub(crate) struct Typeface {
    pub(crate) is_bold: bool,
    pub(crate) is_monospaced: bool,
}

impl Typeface {
    pub(crate) const REGULAR: Self = Self { is_bold: false, is_monospaced: false };
}

/// The size, colour, font and alignment of text.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub struct TextStyle {
    pub(crate) size: f64,
    pub(crate) color: Color,
    pub(crate) face: Typeface,
    pub(crate) align: Align,
}

impl TextStyle {
    /// Returns a regular, left-aligned style. `size` is the font's em, in the units of the text's
    /// rectangle.
    pub const fn new(size: f64, color: Color) -> Self {
        Self { size, color, face: Typeface::REGULAR, align: Align::Left }
    }

    /// Returns the same style in bold.
    #[must_use]
    pub const fn bold(self) -> Self {
        Self { face: Typeface { is_bold: true, ..self.face }, ..self }
    }

    /// Returns the same style with another alignment.
    #[must_use]
    pub const fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }
}

impl Default for TextStyle {
    fn default() -> Self {
        Self::new(14.0, Color::BLACK)
    }
}

/// The horizontal position of a line of text in its rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
#[non_exhaustive]
pub enum Align {
    /// The text is against the left side.
    Left,
    /// The text is in the middle.
    Center,
    /// The text is against the right side.
    Right,
}
