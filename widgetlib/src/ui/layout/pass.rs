//! What all elements share while one frame is laid out, and the frame that results.

use foldhash::HashSet;

use super::{reuse::Widgets, setup::Context};
use crate::{
    geometry::{Area, Rect},
    render::Recorder,
    screen::{AccessNode, Cursor, Detail},
    text::{Setting, cached_line, wrap},
    tree::{Child, DisplayList, Id, Refusal},
    ui::{description::Description, memory::Memory, theme::Theme},
};

/// Text wider than this many ems is hard to read, so it wraps if it is not given more.
const WIDEST_TEXT: f64 = 36.0;

pub(in crate::ui) struct Pass<'a> {
    pub(in crate::ui) memory: &'a mut Memory,
    pub(in crate::ui) attention: &'a Attention,
    /// Those of the last view.
    pub(in crate::ui) earlier: &'a Widgets,
    pub(in crate::ui) theme: Theme,
    /// The room for the page and its dialogs.
    pub(in crate::ui) window: Rect,
    /// Whether the window has yet to open, and so needs a size.
    pub(in crate::ui) is_first: bool,
    pub(in crate::ui) frame: Frame,
}

/// Where the user's keys and pointer are.
#[derive(Clone, Default, PartialEq)]
pub(in crate::ui) struct Attention {
    pub(in crate::ui) focus: Option<Id>,
    /// The focus has a ring only once the keyboard is in use.
    pub(in crate::ui) shows_focus: bool,
    /// The reactive widgets under the pointer, from the outermost.
    pub(in crate::ui) hovered: Vec<Id>,
    pub(in crate::ui) held: Option<Id>,
}

#[derive(Default)]
pub(in crate::ui) struct Frame {
    /// From the back.
    pub(in crate::ui) layers: Vec<Layer>,
    /// All that are in those, for the next view to reuse.
    pub(in crate::ui) widgets: Widgets,
    /// What is shown over the layers, and takes no input.
    pub(in crate::ui) notes: Vec<DisplayList>,
    pub(in crate::ui) paintings: Vec<Painting>,
    /// Each finds the boxes of one editor.
    pub(in crate::ui) finders: Vec<Box<Finder>>,
    /// Each lists the boxes of the editor with this id.
    pub(in crate::ui) listers: Vec<(Id, Box<Lister>)>,
    /// In reading order, within each layer.
    pub(in crate::ui) descriptions: Vec<Description>,
    /// What a screen reader needs to know of some widgets, besides their descriptions.
    pub(in crate::ui) details: Vec<(Id, Detail)>,
    /// The widgets that look or act differently under the pointer.
    pub(in crate::ui) reactive: HashSet<Id>,
    pub(in crate::ui) tooltips: Vec<(Id, String)>,
    /// The pointer's shape while it is over a widget, or held by it, and in an area of the window.
    pub(in crate::ui) cursors: Vec<(Id, Area, Cursor)>,
    /// The editor of a table's cell whose text has yet to be offered to the model.
    pub(in crate::ui) open_entry: Option<Id>,
    /// The first layout that its box refused. It is a fault of the toolkit's.
    pub(in crate::ui) fault: Option<Refusal>,
}

pub(in crate::ui) struct Layer {
    pub(in crate::ui) root: Child,
    pub(in crate::ui) level: usize,
    pub(in crate::ui) backdrop: Backdrop,
    pub(in crate::ui) panel: Area,
    /// What the keys scroll, if no widget takes them.
    pub(in crate::ui) scrolling: Id,
}

/// In the order that layers of one level are shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::ui) enum Backdrop {
    None,
    Shadow,
    Dimmed,
}

/// What a canvas or an editor paints by itself, over its layer.
pub(in crate::ui) struct Painting {
    pub(in crate::ui) layer: Id,
    pub(in crate::ui) clip: Area,
    pub(in crate::ui) paint: Box<Paint>,
}

type Finder = dyn Fn(&Id, &Memory) -> Option<Area>;
type Lister = dyn Fn(&Memory) -> Vec<AccessNode>;
type Paint = dyn Fn(&mut Recorder<'_>, &mut Memory);

impl Frame {
    /// The only layer that the user can work.
    pub(in crate::ui) fn top_layer(&self) -> Option<&Id> {
        self.layers.last().map(|layer| layer.root.id())
    }
}

impl Pass<'_> {
    pub(in crate::ui) fn is_focused(&self, id: &Id) -> bool {
        self.attention.focus.as_ref() == Some(id)
    }

    pub(in crate::ui) fn has_ring(&self, id: &Id) -> bool {
        self.attention.shows_focus && self.is_focused(id)
    }

    /// The width that it would like, with a pixel to spare for rounding at any scale.
    pub(in crate::ui) fn text_width(&mut self, text: &str, context: &Context) -> i32 {
        let width = |line| cached_line(line, Setting::of(line, context.face)).width;
        let ems = text.lines().map(width).fold(0.0, f64::max).min(WIDEST_TEXT);
        (ems * context.em).ceil() as i32 + 2
    }

    pub(in crate::ui) fn text_height(&mut self, text: &str, context: &Context, width: i32) -> i32 {
        let ems = f64::from(width - 1) / context.em;
        if !text.contains('\n') && cached_line(text, Setting::of(text, context.face)).width <= ems {
            return context.lines(1);
        }
        context.lines(wrap(text, context.face, ems, usize::MAX).len().max(1))
    }
}
