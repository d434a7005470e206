//! The state that all elements share while one frame is laid out, and the frame that results.

use foldhash::HashSet;

use super::{reuse::WidgetCache, setup::LayoutContext};
use crate::{
    geometry::{Area, Rect},
    render::FrameRecorder,
    screen::{AccessDetail, AccessNode, Cursor},
    text::{ShapingOptions, cached_line, wrap},
    tree::{Child, DisplayList, Id, Refusal},
    ui::{description::Description, memory::Memory, theme::Theme},
};

/// Text wider than this many ems is hard to read, so it wraps unless it is given more room.
const MAX_TEXT_WIDTH: f64 = 36.0;

pub(in crate::ui) struct LayoutPass<'a> {
    pub(in crate::ui) memory: &'a mut Memory,
    pub(in crate::ui) interaction: &'a InteractionState,
    /// The widgets of the last view, which this one may reuse.
    pub(in crate::ui) earlier: &'a WidgetCache,
    pub(in crate::ui) theme: Theme,
    /// The room for the page and its dialogs.
    pub(in crate::ui) window: Rect,
    /// Whether the window has yet to open, and so needs a size.
    pub(in crate::ui) is_first: bool,
    pub(in crate::ui) frame: ViewFrame,
}

/// Which widgets have the focus and the pointer.
#[derive(Clone, Default, PartialEq)]
pub(in crate::ui) struct InteractionState {
    pub(in crate::ui) focus: Option<Id>,
    /// Whether the focus has a ring, which it has only once the keyboard is in use.
    pub(in crate::ui) shows_focus: bool,
    /// The widgets under the pointer that react to it, outermost first.
    pub(in crate::ui) hovered: Vec<Id>,
    pub(in crate::ui) pointer_capture: Option<Id>,
}

/// The result of laying out one view.
#[derive(Default)]
pub(in crate::ui) struct ViewFrame {
    /// The page and its dialogs and menus, from back to front.
    pub(in crate::ui) layers: Vec<FrameLayer>,
    /// All the widgets in the layers, for the next view to reuse.
    pub(in crate::ui) widgets: WidgetCache,
    /// The notices, tooltips and floating problems, which are shown over the layers and take no
    /// input.
    pub(in crate::ui) overlays: Vec<DisplayList>,
    pub(in crate::ui) paintings: Vec<CustomPainting>,
    /// For each editor, a function that finds one of its boxes.
    pub(in crate::ui) box_locators: Vec<Box<BoxLocator>>,
    /// For each editor, its id and a function that lists its boxes for a screen reader.
    pub(in crate::ui) box_listers: Vec<(Id, Box<BoxLister>)>,
    /// The widgets' descriptions, in reading order within each layer.
    pub(in crate::ui) descriptions: Vec<Description>,
    /// What a screen reader needs to know of some widgets, besides their descriptions.
    pub(in crate::ui) details: Vec<(Id, AccessDetail)>,
    /// The widgets that look or act differently under the pointer.
    pub(in crate::ui) hover_sensitive: HashSet<Id>,
    pub(in crate::ui) tooltips: Vec<(Id, String)>,
    /// The cursors that widgets ask for. Each applies within an area of the window, while the
    /// pointer is over its widget or captured by it.
    pub(in crate::ui) cursors: Vec<(Id, Area, Cursor)>,
    /// The editor of a table's cell whose text has yet to be offered to the model.
    pub(in crate::ui) open_entry: Option<Id>,
    /// The first layout that a box refused. Any such refusal is a bug in the toolkit.
    pub(in crate::ui) layout_error: Option<Refusal>,
}

/// The page, a dialog or a menu.
pub(in crate::ui) struct FrameLayer {
    pub(in crate::ui) root: Child,
    pub(in crate::ui) level: usize,
    pub(in crate::ui) backdrop: Backdrop,
    pub(in crate::ui) panel: Area,
    /// The area that the keys scroll, if no widget handles them.
    pub(in crate::ui) scrolling: Id,
}

/// What is painted behind a layer. The layers of one level are shown in the order of these
/// variants.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::ui) enum Backdrop {
    None,
    Shadow,
    Dimmed,
}

/// What a canvas or an editor paints by itself, over its layer.
pub(in crate::ui) struct CustomPainting {
    pub(in crate::ui) layer: Id,
    pub(in crate::ui) clip: Area,
    pub(in crate::ui) paint: Box<PaintFn>,
}

type BoxLocator = dyn Fn(&Id, &Memory) -> Option<Area>;
type BoxLister = dyn Fn(&Memory) -> Vec<AccessNode>;
type PaintFn = dyn Fn(&mut FrameRecorder<'_>, &mut Memory);

impl ViewFrame {
    /// Returns the top layer, which is the only one that the user can operate.
    pub(in crate::ui) fn top_layer(&self) -> Option<&Id> {
        self.layers.last().map(|layer| layer.root.id())
    }
}

impl LayoutPass<'_> {
    pub(in crate::ui) fn is_focused(&self, id: &Id) -> bool {
        self.interaction.focus.as_ref() == Some(id)
    }

    pub(in crate::ui) fn has_ring(&self, id: &Id) -> bool {
        self.interaction.shows_focus && self.is_focused(id)
    }

    /// Returns the natural width of some text, with a pixel to spare for rounding at any scale.
    pub(in crate::ui) fn text_width(&mut self, text: &str, context: &LayoutContext) -> i32 {
        let width = |line| cached_line(line, ShapingOptions::of(line, context.face)).width;
        let ems = text.lines().map(width).fold(0.0, f64::max).min(MAX_TEXT_WIDTH);
        (ems * context.em).ceil() as i32 + 2
    }

    pub(in crate::ui) fn text_height(
        &mut self,
        text: &str,
        context: &LayoutContext,
        width: i32,
    ) -> i32 {
        let ems = f64::from(width - 1) / context.em;
        if !text.contains('\n')
            && cached_line(text, ShapingOptions::of(text, context.face)).width <= ems
        {
            return context.lines(1);
        }
        context.lines(wrap(text, context.face, ems, usize::MAX).len().max(1))
    }
}
