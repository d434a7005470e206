//! The layers that are laid out against the whole window: the page, and all that floats over it.

use super::{label::label, scroll::scroll};
use crate::{
    geometry::{Area, Point, Rect},
    tree::{DisplayList, Id, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{
            Backdrop, ChildOrigin, Element, ElementBuilder, ElementSetup, FrameLayer,
            LayoutContext, LayoutNode, LayoutPass, Surface, ThemeColor,
        },
        listener::{Listener, ListenerEvent, Reply},
    },
};

/// The least room between a panel and the window's edge.
const MARGIN: i32 = 6;

/// Where a layer's panel goes in the window.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Whole,
    /// The panel is in the middle, plus the offset by which the user has dragged it.
    Center(Point),
    /// The panel is under this area, or above it if there is more room there, and is at least as
    /// wide.
    Beside(Area),
}

/// Lays out the page, and returns its listeners and its natural size.
pub(in crate::ui) fn show_page<M: Clone + 'static>(
    view: Element<M>,
    pass: &mut LayoutPass<'_>,
) -> (Vec<Listener<M>>, Rect) {
    let view = view.with(|options| {
        if options.surface == Surface::None {
            options.padding.get_or_insert([1.0, 1.0]);
        }
    });
    let context = LayoutContext::of_layer(Id::new("page"), 0, pass.theme);
    let mut page = scroll(view).prepare(&context, pass);
    let width = page.widths().natural;
    let wanted =
        Rect::new(0, 0, width, if pass.is_first { page.heights(width, pass).natural } else { 0 });
    (show_layer(page, context, Anchor::Whole, pass), wanted)
}

/// Returns the context for a layer that belongs to `owner` and lies over the owner's layer.
pub(super) fn context_above(owner: &ElementSetup, pass: &mut LayoutPass<'_>) -> LayoutContext {
    let layer = pass.memory.ids.id_for(&owner.id, Some(Role::Dialog), "");
    LayoutContext::of_layer(layer, owner.context.level + 1, pass.theme)
}

/// Lays out a layer, and returns its listeners. `panel` must scroll, as it may be given less room
/// than it needs.
pub(super) fn show_layer<M: Clone + 'static>(
    mut panel: LayoutNode<M>,
    context: LayoutContext,
    anchor: Anchor,
    pass: &mut LayoutPass<'_>,
) -> Vec<Listener<M>> {
    let bounds = place(&mut panel, anchor, pass);
    let level = context.level;
    let scrolling = panel.setup.id.clone();
    let setup = ElementSetup { id: context.layer.clone(), options: Box::default(), context };
    let mut root = ElementBuilder::new(
        setup,
        pass.window,
        ChildOrigin { corner: Point::default(), clip: pass.window.into() },
    );
    root.add(panel.build(bounds, root.origin(), pass));
    if let Anchor::Beside(_) = anchor {
        root.listen(&[Sense::Pointer], move |event, memory| match event {
            ListenerEvent::Widget(WidgetInput::PointerDown(at))
                if !Area::from(bounds).contains(at) =>
            {
                memory.open_menu = None;
                Reply::Handled
            }
            _ => Reply::Ignored,
        });
    }
    let backdrop = match anchor {
        Anchor::Whole => Backdrop::None,
        Anchor::Beside(_) => Backdrop::Shadow,
        Anchor::Center(_) => Backdrop::Dimmed,
    };
    let built = root.finish(pass);
    let layer = |root| FrameLayer { root, level, backdrop, panel: bounds.into(), scrolling };
    pass.frame.layers.extend(built.widget.map(layer));
    built.listeners
}

fn place<M: Clone + 'static>(
    panel: &mut LayoutNode<M>,
    anchor: Anchor,
    pass: &mut LayoutPass<'_>,
) -> Rect {
    let window = pass.window;
    let room = |side: i32| (side - 2 * MARGIN).max(1);
    let room_across = room(window.width);
    let room_down = room(window.height);
    let minimum = match anchor {
        Anchor::Whole => return window,
        Anchor::Center(_) => 0,
        Anchor::Beside(area) => area.width() as i32,
    };
    let width = panel.widths().natural.max(minimum).min(room_across);
    let mut size = Rect::new(0, 0, width, panel.heights(width, pass).natural.min(room_down));
    let (left, top) = match anchor {
        Anchor::Beside(area) => {
            let above = area.top as i32 - MARGIN;
            let below = window.height - MARGIN - area.bottom as i32;
            // In a short window, the panel covers its owner rather than show hardly anything.
            size.height = size.height.min(above.max(below).max(room_down / 2));
            let is_below = size.height <= below || below >= above;
            (
                area.left as i32,
                if is_below { area.bottom as i32 + 2 } else { area.top as i32 - 2 - size.height },
            )
        }
        Anchor::Center(Point { x, y }) => {
            let left = (window.width - size.width) / 2;
            let top = (window.height - size.height) * 2 / 5;
            (left.saturating_add(x as i32), top.saturating_add(y as i32))
        }
        Anchor::Whole => (0, 0),
    };
    let inside = |start: i32, length: i32, side: i32| {
        start.max(MARGIN / 2).min(side - length - MARGIN / 2).max(0)
    };
    size.at(inside(left, size.width, window.width), inside(top, size.height, window.height))
}

/// Shows a notice, such as why a message was refused, along the bottom, and takes that room from
/// the window.
pub(in crate::ui) fn show_notice(text: &str, pass: &mut LayoutPass<'_>) {
    let notice = label(text)
        .with_surface(Surface::Solid(ThemeColor::Given(pass.theme.danger)))
        .padding(1.0, 0.5);
    let mut notice = prepare_overlay(notice.color(pass.theme.danger.ink()), Role::Alert, pass);
    let height = notice.heights(pass.window.width, pass).natural.min(pass.window.height / 2);
    pass.window.height -= height;
    show_overlay(notice, Rect::new(0, pass.window.height, pass.window.width, height), pass);
}

pub(in crate::ui) fn show_tooltip(text: &str, owner: Area, pass: &mut LayoutPass<'_>) {
    let tooltip = label(text).card().padding(0.6, 0.35).text_scale(0.93);
    let mut tooltip = prepare_overlay(tooltip, Role::Tooltip, pass);
    let bounds = place(&mut tooltip, Anchor::Beside(Area { right: owner.left, ..owner }), pass);
    show_overlay(tooltip, bounds, pass);
}

/// Shows the problem with a control's value in a note that floats beside the control.
pub(super) fn show_problem(text: &str, control: Area, pass: &mut LayoutPass<'_>) {
    let danger = pass.theme.danger;
    let problem =
        label(text).with_surface(Surface::Solid(ThemeColor::Given(danger))).padding(0.6, 0.35);
    let mut problem = prepare_overlay(problem.color(danger.ink()), Role::Tooltip, pass);
    let bounds = place(&mut problem, Anchor::Beside(control), pass);
    show_overlay(problem, bounds, pass);
}

fn prepare_overlay(text: Element<()>, role: Role, pass: &mut LayoutPass<'_>) -> LayoutNode<()> {
    let context = LayoutContext::of_layer(Id::new("notes"), 0, pass.theme);
    text.with(|options| options.role = Some(role)).prepare(&context, pass)
}

fn show_overlay(overlay: LayoutNode<()>, bounds: Rect, pass: &mut LayoutPass<'_>) {
    let built =
        overlay.build(bounds, ChildOrigin { corner: Point::default(), clip: bounds.into() }, pass);
    pass.frame.overlays.extend(built.widget.as_ref().map(DisplayList::draw));
}
