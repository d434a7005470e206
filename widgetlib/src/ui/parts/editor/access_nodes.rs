//! The accessibility nodes of an editor's boxes and buttons.

use std::{collections::VecDeque, iter::successors, slice};

use super::layout::PlannedLayout;
use crate::{
    geometry::{Area, Point, Rect},
    screen::{AccessAction, AccessNode, Change, Edit, EditorCore, EditorResponse, Role},
    tree::{Drawn, Id},
    ui::description::key_of,
};

/// Only this many of the outermost boxes are listed, besides those on the route to the selected
/// box.
const MAX_LISTED_BOXES: usize = 500;

/// A box or a button that a screen reader is told of.
struct ListedBox<'a> {
    drawn: &'a Drawn,
    key: u64,
    /// The parent's index in the list.
    parent: Option<usize>,
    /// The box's area, in the scene's coordinates.
    area: Area,
    is_selected: bool,
}

/// Returns a node for each listed box. `id` is the editor's id, and `corner` is where its scene
/// starts in the window.
pub(super) fn boxes(core: &EditorCore<PlannedLayout>, id: &Id, corner: Point) -> Vec<AccessNode> {
    let view = core.view().panned(corner);
    let list = list(core, id);
    let node = |listed: &ListedBox<'_>| {
        let drawn = listed.drawn;
        let parent = listed.parent.map_or_else(|| key_of(id), |index| list[index].key);
        let role = if drawn.is_button() { Role::Button } else { Role::Box };
        AccessNode {
            name: name_of(drawn),
            is_selected: listed.is_selected,
            can_focus: role == Role::Box,
            can_click: true,
            ..AccessNode::new(listed.key, Some(parent), role, view.to_screen(listed.area))
        }
    };
    list.iter().map(node).collect()
}

/// Selects the box with this key, or asks for a press of the button.
pub(super) fn perform(
    core: &mut EditorCore<PlannedLayout>,
    id: &Id,
    key: u64,
    action: &AccessAction,
) -> EditorResponse {
    let list = list(core, id);
    let Some(target) = list.iter().find(|listed| listed.key == key) else {
        return EditorResponse::Ignored;
    };
    let outwards = successors(Some(target), |listed| Some(&list[listed.parent?]));
    let mut route: Vec<Id> = outwards.map(|listed| listed.drawn.id().clone()).collect();
    route.reverse();
    match (action, target.drawn.is_button()) {
        (AccessAction::Click, true) => EditorResponse::Change(Change::new(route, Edit::Press)),
        (AccessAction::Click | AccessAction::Focus, false) => {
            core.select(&route);
            EditorResponse::Repaint
        }
        _ => EditorResponse::Ignored,
    }
}

fn name_of(drawn: &Drawn) -> String {
    if drawn.is_button() {
        return drawn.id().to_string();
    }
    let Rect { left, top, width, height } = drawn.bounds();
    format!("{}, at {left}, {top}, size {width} by {height}", drawn.id())
}

/// Lists the boxes breadth first, so that each comes after its parent.
fn list<'a>(core: &'a EditorCore<PlannedLayout>, id: &Id) -> Vec<ListedBox<'a>> {
    let selected = core.selection().unwrap_or_default();
    let mut pending = VecDeque::from([(core.display().root(), None, Some(selected))]);
    let mut list: Vec<ListedBox<'_>> = Vec::new();
    while let Some((drawn, parent, route)) = pending.pop_front() {
        let around: Option<&ListedBox<'_>> = parent.map(|index: usize| &list[index]);
        let key = key_of(&(around.map_or_else(|| key_of(id), |around| around.key), drawn.id()));
        let origin = around.map(|around| around.area.corner()).unwrap_or_default();
        let area = Area::from(drawn.bounds()).shifted(origin);
        let rest = route.and_then(|route| route.strip_prefix(slice::from_ref(drawn.id())));
        let is_selected = rest.is_some_and(<[Id]>::is_empty);
        let index = list.len();
        list.push(ListedBox { drawn, key, parent, area, is_selected });
        for child in drawn.children() {
            let is_on_route = rest.and_then(<[Id]>::first) == Some(child.id());
            if is_on_route || list.len() + pending.len() < MAX_LISTED_BOXES {
                pending.push_back((child, Some(index), rest));
            }
        }
    }
    list
}
