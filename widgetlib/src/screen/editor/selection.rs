//! The editor's selection: what the pointer would grab, the order of Tab, and the selection's
//! handles.

use crate::{
    geometry::{Area, Color, Point, Rect, View},
    render::Canvas,
    screen::Cursor,
    tree::{DisplayList, Drawn, Id},
};

/// The side of the handle that resizes a widget, in logical pixels.
const HANDLE: f64 = 12.0;

/// The thing that the primary button would grab.
pub(super) enum PointerTarget<'a> {
    Background,
    Button,
    Widget { route: &'a [Id], bounds: Rect, part: DragPart },
}

/// The part of a widget that is dragged.
#[derive(Clone, Copy)]
pub(super) enum DragPart {
    Body,
    /// The bottom right corner, which resizes the widget.
    Corner,
}

impl DragPart {
    pub(super) fn cursor(self) -> Cursor {
        match self {
            Self::Body => Cursor::Move,
            Self::Corner => Cursor::Resize,
        }
    }
}

/// Returns what would be grabbed at a `point` on screen, which is over the widget at `hovered`.
pub(super) fn pointer_target<'a>(
    display: &DisplayList,
    view: View,
    point: Point,
    hovered: &'a [Id],
    selected: &'a [Id],
) -> PointerTarget<'a> {
    let under = display.find(hovered).map(|(drawn, _)| drawn);
    if under.is_some_and(Drawn::is_button) {
        return PointerTarget::Button;
    }
    for route in [selected, hovered] {
        if let Some((drawn, area)) = display.find(route)
            && around_handle(view.to_screen(area)).contains(point)
        {
            return PointerTarget::Widget { route, bounds: drawn.bounds(), part: DragPart::Corner };
        }
    }
    match under {
        // The root has nothing to move within, so dragging it pans.
        Some(drawn) if hovered.len() > 1 => {
            PointerTarget::Widget { route: hovered, bounds: drawn.bounds(), part: DragPart::Body }
        }
        _ => PointerTarget::Background,
    }
}

/// Returns the route after `current` or before it, visiting parents first and skipping buttons. The
/// root comes between the last widget and the first, because it is the least likely to be wanted.
pub(super) fn next(display: &DisplayList, current: &[Id], forwards: bool) -> Vec<Id> {
    let root = display.root();
    let mut path: Vec<&Drawn> = vec![root];
    if display.find(current).is_some() {
        for id in &current[1..] {
            path.extend(path[path.len() - 1].children().find(|child| child.id() == id));
        }
    } else if !forwards {
        return vec![root.id().clone()];
    }
    if forwards {
        step_forwards(&mut path);
    } else {
        step_backwards(&mut path);
    }
    path.into_iter().map(|drawn| drawn.id().clone()).collect()
}

fn step_forwards(path: &mut Vec<&Drawn>) {
    if let Some(first) = selectable_children(path[path.len() - 1]).next() {
        return path.push(first);
    }
    while let [.., parent, last] = path[..] {
        path.pop();
        if let Some(sibling) = after(selectable_children(parent), last) {
            return path.push(sibling);
        }
    }
}

fn step_backwards(path: &mut Vec<&Drawn>) {
    if let [.., parent, last] = path[..] {
        path.pop();
        let Some(sibling) = after(selectable_children(parent).rev(), last) else { return };
        path.push(sibling);
    }
    while let Some(innermost) = selectable_children(path[path.len() - 1]).next_back() {
        path.push(innermost);
    }
}

fn selectable_children(parent: &Drawn) -> impl DoubleEndedIterator<Item = &Drawn> {
    parent.children().filter(|child| !child.is_button())
}

fn after<'a>(siblings: impl Iterator<Item = &'a Drawn>, one: &Drawn) -> Option<&'a Drawn> {
    siblings.skip_while(|sibling| sibling.id() != one.id()).nth(1)
}

/// Returns the side of a widget's handle. The handle shrinks on a small widget, so that the rest of
/// the widget can still be dragged.
fn handle_side(area: Area) -> f64 {
    HANDLE.min(area.width().min(area.height()) / 4.0)
}

fn around_handle(area: Area) -> Area {
    let inside = handle_side(area);
    let side = inside + HANDLE / 2.0;
    Area::new(area.right - inside, area.bottom - inside, side, side)
}

/// Paints a square at each corner of the selection. The larger one, at the bottom right, is the
/// handle.
pub(super) fn paint(canvas: &mut Canvas, area: Area) {
    let handle = handle_side(area).max(5.0);
    let corners = [
        (area.left, area.top, 0.6),
        (area.right, area.top, 0.6),
        (area.left, area.bottom, 0.6),
        (area.right, area.bottom, 1.0),
    ];
    for (x, y, share) in corners {
        let square = Area::new(x, y, 0.0, 0.0).inset(-(handle * share / 2.0).max(2.5));
        canvas.fill(square, Color::WHITE);
        canvas.outline(square, 1.0, Color::BLACK);
    }
}
