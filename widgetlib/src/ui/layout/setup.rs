//! The options that an element was given, and the context that it inherits.

use std::{
    cell::{OnceCell, RefCell},
    rc::Rc,
};

use super::extent::{Extent, MAX_LENGTH};
use crate::{
    geometry::Color,
    text::LINE_HEIGHT,
    tree::{Align, Id, TextStyle, Typeface},
    ui::{chord::Chord, description::Role, theme::Theme},
};

/// The alignment of something that has more room than it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// At the left, or the top.
    Start,
    /// In the middle.
    Center,
    /// At the right, or the bottom.
    End,
}

impl Place {
    pub(in crate::ui) fn text_align(self) -> Align {
        match self {
            Self::Start => Align::Left,
            Self::Center => Align::Center,
            Self::End => Align::Right,
        }
    }

    pub(in crate::ui) fn offset(self, slack: i32) -> i32 {
        match self {
            Self::Start => 0,
            Self::Center => slack.max(0) / 2,
            Self::End => slack.max(0),
        }
    }
}

/// What is painted behind an element's content.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::ui) enum Surface {
    #[default]
    None,
    Button,
    Card,
    Cell,
    /// A row of a list or of a menu.
    Item,
    Tab,
    MenuTitle,
    /// A plain fill that reaches the element's edges.
    Solid(ThemeColor),
}

/// A colour, which may depend on the theme.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::ui) enum ThemeColor {
    Quiet,
    Border,
    Given(Color),
}

impl ThemeColor {
    pub(super) fn in_theme(self, theme: Theme) -> Color {
        match self {
            Self::Quiet => theme.quiet,
            Self::Border => theme.border,
            Self::Given(color) => color,
        }
    }
}

/// Holds the problem of a form's control. The form fills the slot in once it knows all its
/// controls.
pub(crate) type ProblemSlot = Rc<OnceCell<String>>;

/// Collects the problems of the captionless controls in one line of a form.
pub(crate) type ProblemNotes = Rc<RefCell<Vec<String>>>;

/// The settings that the methods of `Element` make.
#[derive(Clone, Default)]
pub(in crate::ui) struct ElementOptions {
    pub(in crate::ui) id: Option<String>,
    /// Tells the element from its siblings as an id does, but cannot be used to find it.
    pub(in crate::ui) key: Option<u64>,
    pub(in crate::ui) role: Option<Role>,
    pub(in crate::ui) name: String,
    /// Whether the element's name stands before it, lined up with the other captions of its column.
    pub(in crate::ui) has_caption: bool,
    pub(in crate::ui) hides_name: bool,
    pub(in crate::ui) tooltip: Option<String>,
    pub(in crate::ui) shortcut: Option<Box<Chord>>,
    pub(in crate::ui) problem: Option<ProblemSlot>,
    pub(in crate::ui) problem_notes: Option<ProblemNotes>,
    pub(in crate::ui) grows: bool,
    /// Whether a column gives the element its natural width, and does not stretch it.
    pub(in crate::ui) fits_content: bool,
    pub(in crate::ui) width: Option<f64>,
    pub(in crate::ui) height: Option<f64>,
    pub(in crate::ui) gap: Option<f64>,
    /// The horizontal and the vertical padding, in ems.
    pub(in crate::ui) padding: Option<[f64; 2]>,
    /// Whether the element, once scrolled to its end, stays at the end as it grows.
    pub(in crate::ui) follows_end: bool,
    pub(in crate::ui) wraps: bool,
    pub(in crate::ui) place: Option<Place>,
    pub(in crate::ui) surface: Surface,
    pub(in crate::ui) is_selected: bool,
    /// Whether the button stands out, as the one that Enter presses does.
    pub(in crate::ui) is_primary: bool,
    /// Whether Enter presses the button from anywhere in its layer.
    pub(in crate::ui) is_default: bool,
    pub(in crate::ui) is_disabled: bool,
    pub(in crate::ui) text_scale: Option<f64>,
    pub(in crate::ui) is_bold: bool,
    pub(in crate::ui) is_monospaced: bool,
    pub(in crate::ui) ink: Option<ThemeColor>,
}

/// The settings that an element passes on to the elements inside it.
#[derive(Clone)]
pub(in crate::ui) struct LayoutContext {
    /// The id of the enclosing element within which elements are told apart.
    pub(in crate::ui) scope: Id,
    pub(in crate::ui) layer: Id,
    /// How many layers are under the element's layer.
    pub(in crate::ui) level: usize,
    /// The enclosing widget that holds the focus for its options, or the enclosing menu bar.
    pub(in crate::ui) group: Option<Id>,
    pub(in crate::ui) em: f64,
    pub(in crate::ui) face: Typeface,
    pub(in crate::ui) ink: Color,
    pub(in crate::ui) is_enabled: bool,
    /// Whether the element is in a cell of a table, where controls are compact.
    pub(in crate::ui) is_in_cell: bool,
    /// The width of the widest caption in the column, so that the column's controls line up.
    pub(in crate::ui) caption_width: i32,
}

impl LayoutContext {
    pub(in crate::ui) fn of_layer(layer: Id, level: usize, theme: Theme) -> Self {
        Self {
            scope: layer.clone(),
            layer,
            level,
            group: None,
            em: theme.em(),
            face: Typeface::REGULAR,
            ink: theme.ink,
            is_enabled: true,
            is_in_cell: false,
            caption_width: 0,
        }
    }

    #[inline]
    pub(in crate::ui) fn pixels(&self, ems: f64) -> i32 {
        // Adding 0.5 avoids `round`, which would be a library call for each of a view's many
        // lengths.
        ((ems * self.em + 0.5) as i32).clamp(0, MAX_LENGTH / 1000)
    }

    /// Returns an extent that grows, from a minimum and a natural length in ems.
    pub(in crate::ui) fn growing(&self, minimum: f64, natural: f64) -> Extent {
        Extent::between(self.pixels(minimum), self.pixels(natural)).growing()
    }

    /// Returns the height of `count` lines, with a pixel to spare for rounding at any scale.
    #[inline]
    pub(in crate::ui) fn lines(&self, count: usize) -> i32 {
        (self.em * LINE_HEIGHT * count as f64 + 1.0).ceil().min(MAX_LENGTH.into()) as i32
    }

    /// The height of a button or a field.
    #[inline]
    pub(in crate::ui) fn control_height(&self) -> i32 {
        let padding = if self.is_in_cell { CONTROL_PADDING / 2.0 } else { CONTROL_PADDING };
        self.lines(1) + 2 * self.pixels(padding)
    }

    pub(in crate::ui) fn text_style(&self) -> TextStyle {
        TextStyle { face: self.face, ..TextStyle::new(self.em, self.ink) }
    }
}

/// The room above and below a control's text, in ems.
pub(super) const CONTROL_PADDING: f64 = 0.42;

/// All that is settled about an element before it is measured.
pub(in crate::ui) struct ElementSetup {
    pub(in crate::ui) id: Id,
    pub(in crate::ui) options: Box<ElementOptions>,
    pub(in crate::ui) context: LayoutContext,
}

impl ElementSetup {
    #[inline]
    pub(in crate::ui) fn gap(&self) -> i32 {
        self.context.pixels(self.options.gap.unwrap_or(0.6))
    }

    /// Returns the horizontal and the vertical padding, in pixels.
    #[inline]
    pub(in crate::ui) fn padding(&self) -> [i32; 2] {
        let usual = match self.options.surface {
            Surface::None if self.options.padding.is_none() => return [0, 0],
            Surface::None | Surface::Solid(_) => [0.0, 0.0],
            Surface::Button if self.context.is_in_cell => [0.6, CONTROL_PADDING / 2.0],
            Surface::Button => [0.9, CONTROL_PADDING],
            Surface::Card => [0.9, 0.75],
            Surface::Cell => [0.45, 0.25],
            Surface::Item => [0.6, 0.3],
            Surface::MenuTitle => [0.7, CONTROL_PADDING],
            Surface::Tab => [0.8, 0.55],
        };
        let [across, down] = self.options.padding.unwrap_or(usual);
        [self.context.pixels(across), self.context.pixels(down)]
    }
}
